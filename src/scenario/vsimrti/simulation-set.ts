import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import * as v from "valibot";
import { LOG_LEVELS } from "../../results/logger.ts";
import { ConfigFiles } from "../input/config-files.ts";
import { Findings } from "../input/findings.ts";
import { defineFormat, ignored, optional, required } from "../input/keys.ts";
import { resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { wholeNumber } from "../input/quantities.ts";
import type { Dimension, SimulationSet } from "../model/simulation-set.ts";

const integer = v.pipe(v.number(), v.safeInteger());

const parameter = v.object({
  name: optional(v.string(), "Heads its column in `runs.csv`. By default, file and item."),
  file: required(v.string(), "Relative to the scenario."),
  fileFormat: ignored("The file's ending tells."),
  item: required(v.string(), "An XPath, or a path like `vehicles[1].targetDensity`."),
  type: optional(v.picklist(["ValueList", "IntegerGenerator"]), "Where the values come from.", "ValueList"),
  value: optional(v.array(v.string()), "The values of a `ValueList`."),
  offset: optional(integer, "The first value of an `IntegerGenerator`.", 0),
  step: optional(integer, "Its step. It is endless, so it needs a `ValueList` beside it in a dimension.", 1),
});
type WrittenParameter = v.InferOutput<typeof parameter>;

const installation = v.object({
  location: optional(v.string(), "The installation whose `scenarios/` folder holds the scenario."),
  executable: ignored("roadcast runs them itself."),
  username: ignored("There is no licence."),
  parallelSimulations: optional(wholeNumber(1), "Like `--jobs`, which wins. By default, all cores."),
});

const scenario = v.object({
  name: optional(v.string(), "The scenario's name. By default, the scenario that this file lies in."),
  config: optional(v.string(), "The path of its main file. It wins over the name."),
  persistent: ignored("No copies are made. Each run's folder holds the command that repeats it."),
  repetitions: optional(wholeNumber(1), "Above 1, it is like `--seeds`, which wins.", 1),
  argument: optional(v.array(v.string()), "`-w` and `-o` for each run."),
});

const dimension = v.object({
  name: ignored("A label."),
  parameter: required(v.pipe(v.array(parameter), v.minLength(1)), "They advance together."),
});

export const SIMRUN_CONFIG = defineFormat(
  "simrun_config.xml",
  "A simulation set of VSimRTI, for `roadcast sweep`. Its runs are the cross product of dimensions and loose parameters.",
  v.object({
    vsimrti: optional(installation, "Where and how to run."),
    scenario: optional(scenario, "What to run."),
    dimension: optional(v.array(dimension), "Groups of parameters."),
    parameter: optional(v.array(parameter), "Each is a dimension of its own."),
  }),
);
type Written = v.InferOutput<typeof SIMRUN_CONFIG.schema>;

export function isSimulationSetFile(reference: string): boolean {
  return /simrun.*\.xml$/i.test(basename(reference));
}

function dimensionOf(members: readonly (readonly [WrittenParameter, Place])[]): Dimension {
  const lists = members.filter(([{ type }]) => type === "ValueList");
  const count = lists[0]?.[0].value?.length ?? 0;
  if (lists.length === 0)
    members[0]![1].error("an IntegerGenerator is endless. Put it in a dimension with a ValueList.");
  for (const [{ value = [] }, place] of lists) {
    if (value.length === 0) place.error("has no <value>.");
    else if (value.length !== count)
      place.error(`has ${value.length} values, but the first of its dimension has ${count}.`);
  }
  return {
    parameters: members.map(([{ name, file, item, type, value = [], offset, step }, place]) => ({
      name: name ?? `${file}:${item}`,
      setting: `${file}:${item}`,
      values: type === "ValueList" ? value : Array.from({ length: count }, (_, index) => String(offset + index * step)),
      origin: place.origin,
    })),
  };
}

function scenarioOf(file: string, { scenario: written, vsimrti }: Written): string {
  const folder = dirname(file);
  const home = /^vsimrti$/i.test(basename(folder)) ? dirname(folder) : folder;
  // VSimRTI took paths from its installation, which is two folders above a scenario.
  const bases = [
    ...(vsimrti?.location ? [resolvePath(folder, vsimrti.location)] : []),
    ".",
    folder,
    resolve(home, "../.."),
  ];
  const find = (path: string): string | undefined =>
    bases.map((base) => resolvePath(base, path)).find((each) => existsSync(each));
  if (written?.config) return find(written.config) ?? written.config;
  if (!written?.name || written.name.toLowerCase() === basename(home).toLowerCase()) return home;
  return find(`scenarios/${written.name}`) ?? written.name;
}

function runArgumentsOf(texts: readonly string[], place: Place): Pick<SimulationSet, "watchdogSeconds" | "logLevel"> {
  const words = texts.flatMap((text) => text.trim().split(/[\s=]+/));
  let watchdogSeconds: number | undefined;
  let logLevel: SimulationSet["logLevel"];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const value = words[0]?.startsWith("-") ? "" : (words.shift() ?? "");
    const level = LOG_LEVELS.find((name) => name === value.toLowerCase().replace(/trace|all/, "debug"));
    if (["-w", "--watchdog-interval"].includes(word) && /^\d+$/.test(value)) watchdogSeconds = Number(value);
    else if (["-o", "--loggingLevelOverride"].includes(word) && level !== undefined) logLevel = level;
    else if (!["-u", "--user", "--userid"].includes(word))
      place.warn(`"${`${word} ${value}`.trim()}" has no effect in a study.`);
  }
  return { watchdogSeconds, logLevel };
}

/** Throws one InputError with every problem. */
export function readSimulationSet(path: string): SimulationSet {
  const file = resolve(path);
  const findings = new Findings();
  const config = new ConfigFiles(dirname(file), [], findings).require(file, SIMRUN_CONFIG);
  if (config === undefined) throw findings.toError();
  const { values, place } = config;
  const grouped = (values.dimension ?? []).map((group, index) =>
    group.parameter.map((each, position) => [each, place.at("dimension", index, "parameter", position)] as const),
  );
  const loose = (values.parameter ?? []).map((each, index) => [[each, place.at("parameter", index)] as const]);
  const dimensions = [...grouped, ...loose].map(dimensionOf);
  const runArguments = runArgumentsOf(values.scenario?.argument ?? [], place.at("scenario", "argument"));
  if (findings.hasErrors) throw findings.toError();
  return {
    scenario: scenarioOf(file, values),
    // In the order of the file, as the last varies fastest.
    dimensions: dimensions.sort((a, b) => (a.parameters[0]!.origin.line ?? 0) - (b.parameters[0]!.origin.line ?? 0)),
    repetitions: values.scenario?.repetitions ?? 1,
    parallelRuns: values.vsimrti?.parallelSimulations,
    ...runArguments,
    warnings: findings.warnings(),
  };
}
