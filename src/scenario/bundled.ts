import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { listAssets, readAsset, runsAsExecutable, runsAsPackage, sourcePath } from "../platform/assets.ts";

/** File contents by their path inside the scenario. */
type Contents = ReadonlyMap<string, Uint8Array>;

export function bundledScenarioNames(): string[] {
  const parts = listAssets("scenarios").map((path) => path.split("/"));
  return [...new Set(parts.filter(({ length }) => length > 2).map(([, name]) => name!))];
}

function holds(folder: string, contents: Contents): boolean {
  return [...contents].every(
    ([path, bytes]) => existsSync(join(folder, path)) && readFileSync(join(folder, path)).equals(bytes),
  );
}

/** Writes the files once, into a folder below `cache` that is named after their size. Runs may do so at once. */
export function unpack(name: string, contents: Contents, cache: string): string {
  const label = `${name}-${[...contents.values()].reduce((sum, { length }) => sum + length, 0)}`;
  // A copy that was edited, or is another version's, may be in use, so it is passed over and not repaired.
  for (let copy = 0; ; copy++) {
    const target = join(cache, copy === 0 ? label : `${label}-${copy}`);
    if (!existsSync(target)) publish(target, name, contents);
    if (holds(join(target, name), contents)) return join(target, name);
  }
}

/** The rename makes the folder appear whole or not at all. */
function publish(target: string, name: string, contents: Contents): void {
  mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  const staging = mkdtempSync(`${target}.part-`);
  try {
    for (const [path, bytes] of contents) {
      mkdirSync(dirname(join(staging, name, path)), { recursive: true });
      writeFileSync(join(staging, name, path), bytes);
    }
    renameSync(staging, target);
  } catch (error) {
    if (!existsSync(target)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * The folder of a bundled scenario. It is unpacked first where it cannot be used in place: SUMO cannot read inside the
 * executable, and Deno loads no TypeScript app from node_modules.
 */
export function bundledScenarioFolder(name: string): string {
  const prefix = `scenarios/${name}`;
  if (!runsAsExecutable() && !runsAsPackage()) return sourcePath(prefix);
  const contents = new Map(listAssets(prefix).map((path) => [path.slice(prefix.length + 1), readAsset(path)]));
  try {
    const caches = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache");
    return unpack(name, contents, join(caches, "roadcast", "scenarios"));
  } catch {
    // No home that can be written to, as in some containers and batch jobs.
    const cache = mkdtempSync(join(tmpdir(), "roadcast-scenario-"));
    process.once("exit", () => rmSync(cache, { recursive: true, force: true }));
    return unpack(name, contents, cache);
  }
}
