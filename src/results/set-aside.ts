import { lstatSync, renameSync } from "node:fs";

/** Renames a file that is in the way and may be a user's. Gives the ending that its name has gained. */
export function setAside(path: string): string {
  let ending = ".kept";
  for (let count = 2; lstatSync(path + ending, { throwIfNoEntry: false }); count++) ending = `.kept-${count}`;
  renameSync(path, path + ending);
  return ending;
}
