// The library: define an app, load a scenario, run it.
export type { Summary } from "./results/summary.ts";
export { type LoadOptions, loadScenario } from "./scenario/load.ts";
export type { Scenario } from "./scenario/model/scenario.ts";
export * from "./sdk/index.ts";
export type { RunOptions } from "./simulation/options.ts";
export { type RunResult, Simulation } from "./simulation/simulation.ts";
export { InputError, RunError } from "./support/errors.ts";
