import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileNameFor } from "../../results/escape.ts";
import { isFolder, readPart } from "../../support/files.ts";
import type { LogLine } from "../protocol.ts";

const WINDOW_BYTES = 1 << 14;
const SHOWN_LINES = 50;
const ENTRY_START = /^(\d+(?:\.\d+)?) s /m;

/** The path of a file among the results; undefined if there is none, or a link leads out of the folder. */
export function resultFile(resultsDirectory: string, ...steps: string[]): string | undefined {
  try {
    const path = realpathSync(join(resultsDirectory, ...steps));
    return path.startsWith(realpathSync(resultsDirectory) + sep) && statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

/** The text around the last entry up to that time. A log is in time order, so a long one is bisected. */
function textAround(path: string, seconds: number): string {
  const textAt = (position: number, length: number): string => {
    const text = readPart(path, position, length).toString();
    return position === 0 ? text : text.slice(text.indexOf("\n") + 1);
  };
  let [low, high] = [0, statSync(path).size];
  while (high - low > WINDOW_BYTES) {
    const middle = Math.floor((low + high) / 2);
    if (Number(ENTRY_START.exec(textAt(middle, WINDOW_BYTES))?.[1]) <= seconds) low = middle;
    else high = middle;
  }
  return textAt(Math.max(0, low - WINDOW_BYTES), 3 * WINDOW_BYTES);
}

/** The last entries of a unit's apps up to a time, oldest first. */
export function readUnitLog(resultsDirectory: string, unitName: string, untilSeconds: number): LogLine[] {
  const folder = join("apps", fileNameFor(unitName));
  if (!isFolder(join(resultsDirectory, folder))) return [];
  return readdirSync(join(resultsDirectory, folder))
    .flatMap((name) => {
      const path = name.endsWith(".log") ? resultFile(resultsDirectory, folder, name) : undefined;
      const entries = path === undefined ? [] : textAround(path, untilSeconds).split(/\n(?! {2})/);
      return entries.flatMap((entry) => {
        const [start, seconds] = ENTRY_START.exec(entry) ?? [];
        if (start === undefined || Number(seconds) > untilSeconds) return [];
        const text = entry.slice(start.length).replace(/^INFO /, "");
        return [{ seconds: Number(seconds), app: name.slice(0, -".log".length), text }];
      });
    })
    .sort((a, b) => a.seconds - b.seconds)
    .slice(-SHOWN_LINES);
}
