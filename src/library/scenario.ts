import type { Summary } from "../results/summary.ts";
import { loadScenario as readScenario } from "../scenario/load.ts";
import type { LoadOptions } from "../scenario/options.ts";
import { checkOptions, LOAD_RULES } from "./options.ts";
import { type Run, type RunOptions, startRun } from "./run.ts";

/** A scenario that was read and found valid. It never changes, and can be run any number of times, also at once. */
export interface Scenario {
  readonly id: string;
  readonly directory: string;
  /** Undefined if each run draws one. */
  readonly seed: number | undefined;
  readonly warnings: readonly string[];
  /** The same with further changes. `overrides` and `apps` add to those that it has. */
  with(changes: LoadOptions): Promise<Scenario>;
  /** Starts the simulators, and stands at the begin before any unit exists. */
  start(options?: RunOptions): Promise<Run>;
  /** Runs to the end. */
  run(options?: RunOptions): Promise<Summary>;
}

/**
 * `reference` is a scenario's folder or main file, a `.sumocfg`, or a bundled scenario's name. Throws one InputError
 * with every problem that was found.
 */
export async function loadScenario(reference: string, options: LoadOptions = {}): Promise<Scenario> {
  checkOptions(options, LOAD_RULES);
  const scenario = await readScenario(reference, options);
  const { id, directory, seed, warnings } = scenario;
  return {
    id,
    directory,
    seed,
    warnings,
    async with(changes) {
      checkOptions(changes, LOAD_RULES);
      return loadScenario(reference, {
        ...options,
        ...changes,
        overrides: [...(options.overrides ?? []), ...(changes.overrides ?? [])],
        apps: [...(options.apps ?? []), ...(changes.apps ?? [])],
      });
    },
    start: (runOptions = {}) => startRun(scenario, runOptions),
    run: async (runOptions = {}) => (await startRun(scenario, runOptions)).finish(),
  };
}
