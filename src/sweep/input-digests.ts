import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { RESULT_FILES, STUDY_FILES } from "../results/names.ts";
import { isFolder } from "../support/files.ts";

/** By a name that stays the same if the scenario is moved. */
export type Digests = Readonly<Record<string, string>>;

function digestOf(file: string, buffer: Buffer): string {
  const hash = createHash("sha256");
  const descriptor = openSync(file, "r");
  try {
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer))
      hash.update(buffer.subarray(0, size));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex").slice(0, 16);
}

function holdsResults(folder: string): boolean {
  return existsSync(join(folder, STUDY_FILES.definition)) || existsSync(join(folder, RESULT_FILES.summary));
}

/** The content of every file in these files and folders, but for hidden ones and results. */
export function digestInputs(paths: readonly string[], studyFolder: string): Digests {
  const digests: Record<string, string> = {};
  const visited = new Set(existsSync(studyFolder) ? [realpathSync(studyFolder)] : []);
  const buffer = Buffer.allocUnsafe(1 << 20);
  const visit = (path: string, name: string): void => {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (entry === undefined || visited.size === visited.add(realpathSync(path)).size) return;
    if (entry.isFile()) digests[name] = (digests[name] ?? "") + digestOf(path, buffer);
    if (!entry.isDirectory() || (name !== "" && holdsResults(path))) return;
    for (const child of readdirSync(path).sort()) {
      if (!/^(\.|node_modules$|logs$)|~$/.test(child))
        visit(join(path, child), name === "" ? child : `${name}/${child}`);
    }
  };
  for (const path of paths) visit(path, isFolder(path) ? "" : basename(path));
  return digests;
}

export function changedFiles(before: Digests, after: Digests): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
}
