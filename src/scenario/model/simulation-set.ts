import type { Problem } from "../../support/errors.ts";

interface Parameter {
  /** Heads its column in the results. */
  readonly name: string;
  /** FILE:PATH as for `--set`, or the name of an option such as `equip`. */
  readonly setting: string;
  readonly values: readonly string[];
  readonly origin: Omit<Problem, "message">;
}

/** Its parameters, of which there is at least one, have equally many values and advance together. */
export interface Dimension {
  readonly parameters: readonly Parameter[];
}

/** What a `simrun_config.xml` asks for. */
export interface SimulationSet {
  readonly scenario: string;
  readonly dimensions: readonly Dimension[];
  readonly repetitions: number;
  readonly parallelRuns: number | undefined;
  readonly watchdogSeconds: number | undefined;
  readonly logLevel: "debug" | "info" | "warn" | "error" | "off" | undefined;
  readonly warnings: readonly string[];
}
