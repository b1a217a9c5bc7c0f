import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { didYouMean } from "../../support/nearest-name.ts";

/** The names in a folder, sorted. None if it is not there. Leaves out hidden files, such as macOS's `._name`. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith("."))
      .sort();
  } catch {
    return [];
  }
}

export function filesIn(folder: string, pattern: RegExp): string[] {
  return namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
}

function matchCase(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = matchCase(dirname(path));
  const simplified = (name: string): string => name.normalize().toLowerCase();
  const wanted = simplified(basename(path));
  return join(folder, namesIn(folder).find((name) => simplified(name) === wanted) ?? basename(path));
}

/** A path as it was written on any system: with backslashes, or in another case than the file's own. */
export function resolvePath(folder: string, written: string): string {
  // In JSON, the lone backslash of "maps\\town.net.xml" has become a tab.
  const unescaped = written.replace(/[\b\f\n\r\t]/g, (control) => JSON.stringify(control).slice(1, -1));
  const path = resolve(folder, unescaped.replaceAll("\\", "/").replaceAll("\0", ""));
  return path.length > 4096 ? path : matchCase(path);
}

/** ` Did you mean "x"?` for a file that is not there. */
export function suggestFile(path: string): string {
  return didYouMean(basename(path), namesIn(dirname(path)));
}

/** Relative if the file lies below the working directory. */
export function displayPath(file: string): string {
  const nearby = relative(process.cwd(), file);
  return nearby === "" || nearby.startsWith("..") || isAbsolute(nearby) ? file : nearby;
}
