import { sep } from "node:path";

const CLEAR_LINE = "\r\x1b[K";

/** Paths below the working folder are shown relative to it. */
export function shortenPaths(text: string): string {
  let folder: string;
  try {
    folder = process.cwd();
  } catch {
    // It was removed, which may be the very thing to report.
    return text;
  }
  return folder.endsWith(sep)
    ? text
    : text.replaceAll(new RegExp(`(?<![\\w./-])${escapeRegExp(folder + sep)}`, "g"), "");
}

function escapeRegExp(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}

function printLabelled(label: string, colorCode: number, text: string): void {
  const { isTTY } = process.stderr;
  const shownLabel = isTTY && !process.env.NO_COLOR ? `\x1b[${colorCode}m${label}\x1b[0m` : label;
  // Names from a scenario must not be able to steer the terminal.
  const plain = shortenPaths(text).replace(/(?![\n\t])\p{Cc}/gu, "?");
  process.stderr.write(`${isTTY ? CLEAR_LINE : ""}${shownLabel} ${plain}\n`);
}

/** Unlike `console.log`, it lets a failure to write be noticed. */
export function printLine(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printWarning(text: string): void {
  printLabelled("warning:", 33, text);
}

export function printError(text: string): void {
  printLabelled("error:", 31, text);
}

/** On a terminal it replaces the line before; in a log it is a line of its own. */
export function printStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  else if (text !== "") process.stderr.write(`${text}\n`);
}

/** Rows of cells as aligned text. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** "1 run", "2 runs". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
