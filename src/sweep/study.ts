import type { Dimension } from "../scenario/model/simulation-set.ts";
import type { LoadOptions } from "../scenario/options.ts";
import type { RunOptions } from "../simulation/options.ts";
import { InputError, type Problem } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { MAX_RUNS } from "../support/option-rules.ts";

/** What `--vary` takes besides FILE:PATH. Each stands for the option of that name. */
const OPTION_SETTINGS = ["equip", "traffic", "radio", "end", "app"];

/** What all runs of a study have in common, and what they differ in. */
export interface Study {
  readonly scenario: string;
  /** Without the seed. */
  readonly load: LoadOptions;
  readonly run: Pick<RunOptions, "record" | "skipMissingApps" | "strict" | "logLevel" | "watchdogSeconds">;
  readonly dimensions: readonly Dimension[];
  /** Every combination runs with each. Undefined is the scenario's own. */
  readonly seeds: readonly (number | undefined)[];
}

export interface Combination {
  /** From 0. */
  readonly index: number;
  /** For each dimension, which of its steps. */
  readonly steps: readonly number[];
  /** In the order of `parametersOf`. */
  readonly values: readonly string[];
}

export interface PlannedRun {
  /** Names its folder. It stays the same when seeds are added to the study. */
  readonly name: string;
  readonly combination: Combination;
  readonly seed: number | undefined;
}

export function parametersOf({ dimensions }: Pick<Study, "dimensions">): Dimension["parameters"] {
  return dimensions.flatMap(({ parameters }) => parameters);
}

export function stepCountOf({ parameters }: Dimension): number {
  return parameters[0]!.values.length;
}

/** Refuses a study in which a setting is unknown, or would be overruled by another. */
export function checkStudy(study: Study): void {
  const problems: Problem[] = [];
  const { equip, traffic, radio, endSeconds, overrides = [] } = study.load;
  const fixed: Record<string, unknown> = { equip, traffic, radio, end: endSeconds };
  const seen = new Set<string>();
  for (const { setting, origin } of parametersOf(study)) {
    const refuse = (message: string): number => problems.push({ ...origin, message });
    if (setting === "seed") refuse("seeds are not varied like a setting: use --seeds N.");
    else if (!setting.includes(":") && !OPTION_SETTINGS.includes(setting)) {
      refuse(
        `expected FILE:PATH or one of ${OPTION_SETTINGS.join(", ")}, found "${setting}".${didYouMean(setting, OPTION_SETTINGS)}`,
      );
    } else if (seen.has(setting)) refuse(`"${setting}" is varied twice.`);
    else if (fixed[setting] !== undefined || overrides.some((text) => text.startsWith(`${setting}=`))) {
      refuse(`"${setting}" is both varied and set to one value.`);
    } else if (isSeedSetting(setting) && study.seeds.some((seed) => seed !== undefined)) {
      refuse("the study's own seeds would overrule this one. Vary the seed in one way only.");
    }
    seen.add(setting);
  }
  const runs = study.dimensions.reduce((count, dimension) => count * stepCountOf(dimension), study.seeds.length);
  if (runs > MAX_RUNS) problems.push({ message: `The study has ${runs} runs; the limit is ${MAX_RUNS}.` });
  if (problems.length > 0) throw new InputError(problems);
}

export function isSeedSetting(setting: string): boolean {
  return /randomSeed(\/text\(\))?$/.test(setting);
}

/** The cross product of the dimensions. The last varies fastest. */
export function combinationsOf({ dimensions }: Study): Combination[] {
  const allSteps = dimensions.reduce<number[][]>(
    (sofar, dimension) =>
      sofar.flatMap((steps) => Array.from({ length: stepCountOf(dimension) }, (_, step) => [...steps, step])),
    [[]],
  );
  return allSteps.map((steps, index) => ({
    index,
    steps,
    values: dimensions.flatMap(({ parameters }, dimension) =>
      parameters.map(({ values }) => values[steps[dimension]!]!),
    ),
  }));
}

export function planRuns(study: Study, combinations: readonly Combination[]): PlannedRun[] {
  const digits = String(combinations.length).length;
  return combinations.flatMap((combination) => {
    const number = String(combination.index + 1).padStart(digits, "0");
    return study.seeds.map((seed) => ({
      name: seed === undefined ? number : `${number}-seed${seed}`,
      combination,
      seed,
    }));
  });
}

export function describeCombination(study: Study, { values }: Combination): string {
  return parametersOf(study)
    .map(({ name }, index) => `${name}=${values[index]}`)
    .join(", ");
}

function withSetting(options: LoadOptions, setting: string, value: string): LoadOptions {
  if (setting === "equip") return { ...options, equip: Number(value) };
  if (setting === "end") return { ...options, endSeconds: Number(value) };
  if (setting === "app") return { ...options, apps: [...(options.apps ?? []), value] };
  if (setting === "traffic" || setting === "radio") return { ...options, [setting]: value };
  return { ...options, overrides: [...(options.overrides ?? []), `${setting}=${value}`] };
}

export function loadOptionsFor(study: Study, { values }: Combination): LoadOptions {
  return parametersOf(study).reduce(
    (options, { setting }, index) => withSetting(options, setting, values[index]!),
    study.load,
  );
}

/** The arguments of `roadcast` that repeat the run, but for where its results go. */
export function argumentsFor(study: Study, { combination, seed }: PlannedRun): string[] {
  const load = loadOptionsFor(study, combination);
  const options = {
    seed,
    end: load.endSeconds,
    traffic: load.traffic,
    radio: load.radio,
    app: load.apps,
    equip: load.equip,
    set: load.overrides,
    defaults: load.defaultsFile,
    hosts: load.hostsFile,
    record: study.run.record,
    "log-level": study.run.logLevel,
    "watchdog-interval": study.run.watchdogSeconds,
  };
  const flags = Object.entries(options).flatMap(([name, values]) =>
    [values ?? []].flat().flatMap((value) => [`--${name}`, String(value)]),
  );
  if (study.run.skipMissingApps) flags.push("--skip-missing-apps");
  if (study.run.strict) flags.push("--strict");
  return ["run", study.scenario, ...flags];
}
