// The library: define an app or a federate, load a scenario, run it, sweep it.
export type { Run, RunOptions } from "./library/run.ts";
export { loadScenario, type Scenario } from "./library/scenario.ts";
export { sweep } from "./library/sweep.ts";
export type { Summary } from "./results/summary.ts";
export type { LoadOptions } from "./scenario/options.ts";
export * from "./sdk/index.ts";
export { InputError, type Problem, RunError } from "./support/errors.ts";
export type { SweepOptions, SweepResult } from "./sweep/sweep.ts";
