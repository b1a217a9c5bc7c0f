import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { loadScenario } from "../../src/scenario/load.ts";
import { Simulation } from "../../src/simulation/simulation.ts";
import { resultsIn, roadcast } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";

export const PEER_COMMAND = [process.execPath, join(import.meta.dir, "peer.ts")];

/** Runs a scenario in this process. It gives `error` if the run failed. */
export async function simulate(folder, loadOptions = {}, runOptions = {}) {
  const out = join(folderWith(), "out");
  const simulation = await Simulation.create(await loadScenario(folder, loadOptions), { out, ...runOptions });
  const { error } = await simulation.run();
  return { ...resultsIn(out), error };
}

/** The text of what is wrong with a scenario's files. */
export async function problemsOf(folder, options) {
  const outcome = await loadScenario(folder, options).catch((error) => error);
  if (outcome.name !== "InputError") throw new Error("Expected an InputError.", { cause: outcome });
  return outcome.message;
}

/** `roadcast run`, which may fail. */
export async function attempt(scenario, args = [], options = undefined) {
  const out = join(folderWith(), "out");
  const ended = await roadcast(["run", scenario, "--out", out, ...args], options);
  return { ...ended, ...(existsSync(join(out, "summary.json")) && resultsIn(out)) };
}

/** A zombie has ended too: it only waits for a parent that a container may lack. */
export function isRunning(pid) {
  const state = Bun.spawnSync(["ps", "-o", "stat=", "-p", String(pid)])
    .stdout.toString()
    .trim();
  return state !== "" && !state.startsWith("Z");
}

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The bytes after a few edits: each overwrites, inserts, drops or repeats, or cuts the rest off. */
export function mutationsOf(original) {
  const bytes = [...Buffer.from(original)];
  const edit = fc.tuple(fc.nat(bytes.length), fc.nat(8), fc.oneof(fc.nat(255), fc.constantFrom(...bytes)));
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const result = [...bytes];
    for (const [at, kind, byte] of edits) {
      if (kind < 3) result.splice(at, 1, byte);
      else if (kind < 5) result.splice(at, 0, byte);
      else if (kind < 7) result.splice(at, 1 + (byte % 8));
      else if (kind < 8) result.splice(at, 0, ...result.slice(at, at + byte));
      else result.length = Math.min(at, result.length);
    }
    return Buffer.from(result);
  });
}
