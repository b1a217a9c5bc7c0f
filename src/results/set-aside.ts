import { renameSync } from "node:fs";
import { entryAt } from "../support/files.ts";

/** Renames a file that is in the way and may be a user's. Gives the ending that its name has gained. */
export function setAside(path: string): string {
  let ending = ".kept";
  for (let count = 2; entryAt(path + ending); count++) ending = `.kept-${count}`;
  renameSync(path, path + ending);
  return ending;
}
