import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { embeddedFiles } from "./embedded.ts";

export function runsAsExecutable(): boolean {
  return Object.keys(embeddedFiles).length > 0;
}

/** Whether this is the bundled JavaScript of the npm package. */
export function runsAsPackage(): boolean {
  return !runsAsExecutable() && import.meta.url.endsWith(".js");
}

/** Where a shipped file is in the repository, or in the npm package. */
export function sourcePath(path: string): string {
  return join(fileURLToPath(new URL("../..", import.meta.url)), path);
}

/** The file of the command line, or of the library. The executable has neither. */
export function entryPath(entry: "main" | "index"): string {
  return sourcePath(runsAsPackage() ? `dist/package/${entry}.js` : `src/${entry}.ts`);
}

/** Reads a file that ships with roadcast. `path` is relative to the repository, with forward slashes. */
export function readAsset(path: string): Buffer<ArrayBuffer> {
  return readFileSync(embeddedFiles[path] ?? sourcePath(path));
}

/** The paths of all shipped files below a folder, sorted. */
export function listAssets(folder: string): string[] {
  if (runsAsExecutable()) {
    return Object.keys(embeddedFiles)
      .filter((path) => path.startsWith(`${folder}/`))
      .sort();
  }
  if (!existsSync(sourcePath(folder))) return [];
  return readdirSync(sourcePath(folder), { recursive: true, encoding: "utf8" })
    .map((file) => `${folder}/${file.replaceAll("\\", "/")}`)
    .filter((path) => statSync(sourcePath(path)).isFile())
    .sort();
}
