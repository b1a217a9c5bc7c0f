import { csvField } from "../../../results/escape.ts";

const MAX_DECIMALS = 15;

/** A property's value. Undefined is written as `null`. */
export type Value = number | string | boolean | readonly string[] | undefined;

/** Java's `#.0##############`: 1 to 15 decimals, rounded half to even, with no exponent. */
export function formatDecimal(value: number): string {
  const shortest = String(value);
  const point = shortest.indexOf(".");
  if (!shortest.includes("e")) {
    if (point < 0) return Number.isFinite(value) ? `${shortest}.0` : shortest;
    if (shortest.length - point - 1 <= MAX_DECIMALS) return shortest;
  }
  if (Math.abs(value) >= 1e21) return `${BigInt(value)}.0`;
  // Only an odd multiple of 2^-16 lies exactly between two results. It ends in 25 or 75, and toFixed rounds both up.
  const exact = Number.isInteger(value * 65_536) ? value.toFixed(MAX_DECIMALS + 1) : "";
  const rounded = exact.endsWith("25") ? exact.slice(0, -1) : value.toFixed(MAX_DECIMALS);
  return rounded.replace(/(?<=\.\d+?)0+$/, "");
}

/** The originals quote nothing. Here only a text that would break its row or run as a formula is changed. */
export function formatText(text: string, separator: string): string {
  const field = csvField(text);
  return field.includes(separator) && !field.startsWith('"') ? `"${field}"` : field;
}

export function formatList(texts: readonly string[], separator: string): string {
  const list = `[${texts.join(", ")}]`;
  const breaksRow = texts.some((text) => text.includes(separator) || /[\r\n]/.test(text));
  return breaksRow ? formatText(list, separator) : list;
}
