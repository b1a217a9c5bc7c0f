import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import * as v from "valibot";
import { parseFlag, parseSeconds } from "../../support/sumo-values.ts";
import { formatSeconds } from "../../support/time.ts";
import type { ConfigFiles } from "../input/config-files.ts";
import { parseNumber } from "../input/conform.ts";
import { defineFormat } from "../input/keys.ts";
import { explain } from "../input/messages.ts";
import { TEXT_KEY } from "../input/node.ts";
import { resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { time } from "../input/quantities.ts";
import { type ScenarioLocation, SUMO_CONFIG_NAME } from "../locate.ts";
import { type Plan, randomSeed } from "../plan.ts";
import { stepLength } from "./sumo-config.ts";

/** SUMO has hundreds of options and checks them itself. */
const SUMOCFG = defineFormat("sumo.sumocfg", "SUMO's own configuration.", v.looseObject({}));

const LONG_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    n: "net-file",
    net: "net-file",
    r: "route-files",
    routes: "route-files",
    a: "additional-files",
    additional: "additional-files",
    b: "begin",
    e: "end",
    srand: "seed",
    v: "verbose",
    W: "no-warnings",
    l: "log",
    S: "start",
    Q: "quit-on-end",
    d: "delay",
    g: "gui-settings-file",
  }),
);

export interface SumoOption {
  readonly value: string;
  readonly place: Place;
}

/** By long name. */
export type SumoOptions = Map<string, SumoOption>;

function collect(content: object, place: Place, options: SumoOptions): void {
  for (const [name, written] of Object.entries(content)) {
    for (const [index, entry] of [written].flat().entries()) {
      const at = Array.isArray(written) ? place.at(name, index) : place.at(name);
      const value = typeof entry === "object" ? (entry?.value ?? entry?.v ?? entry?.[TEXT_KEY]) : entry;
      const longName = LONG_NAMES.get(name) ?? name;
      if (value === undefined) collect(entry ?? {}, at, options);
      else if (value !== "" && name !== TEXT_KEY && !options.get(longName)?.place.isOverridden) {
        options.set(longName, { value: String(value), place: at.at("value").isOverridden ? at.at("value") : at });
      }
    }
  }
}

/** Sections mean nothing to SUMO, so the options come in one list. */
export function readSumocfg(files: ConfigFiles, file: string): { options: SumoOptions; place: Place } | undefined {
  const config = files.require(file, SUMOCFG);
  if (config === undefined) return undefined;
  const options: SumoOptions = new Map();
  collect(config.values, config.place, options);
  return { options, place: config.place };
}

/** Reads a command line such as `--time-to-teleport 5 --no-warnings`. */
export function parseSumoArguments(text: string, place: Place): SumoOptions {
  const options: SumoOptions = new Map();
  let open: string | undefined;
  for (const [written] of text.matchAll(/(?:[^\s"]|"[^"]*")+/g)) {
    const word = written.replaceAll('"', "");
    const [, name, value] = /^--?([a-zA-Z][^=]*)(?:=(.*))?$/.exec(word) ?? [];
    const longName = name === undefined ? open : (LONG_NAMES.get(name) ?? name);
    if (longName === undefined) place.error(`expected an option that starts with a dash, found "${word}".`);
    else options.set(longName, { value: name === undefined ? word : (value ?? "true"), place });
    open = name !== undefined && value === undefined ? longName : undefined;
  }
  return options;
}

function optionValue(
  option: SumoOption | undefined,
  schema: v.GenericSchema<unknown, number>,
  read: (text: string) => unknown,
) {
  if (option === undefined) return undefined;
  const result = v.safeParse(schema, read(option.value) ?? option.value, { message: explain });
  for (const { message } of result.issues ?? []) option.place.error(message);
  return result.success ? result.output : undefined;
}

function clockSeconds(text: string): number | undefined {
  const seconds = parseSeconds(text);
  return Number.isFinite(seconds) ? seconds : undefined;
}

/** Undefined where the option is absent. An end below 0 is none. */
export function sumoTimes(options: SumoOptions): Record<"beginNs" | "endNs" | "stepNs", number | undefined> {
  const endNs = optionValue(options.get("end"), time("s", { isSigned: true }), clockSeconds);
  return {
    beginNs: optionValue(options.get("begin"), time("s"), clockSeconds),
    endNs: endNs !== undefined && endNs >= 0 ? endNs : undefined,
    stepNs: optionValue(options.get("step-length"), v.pipe(time("s"), stepLength), clockSeconds),
  };
}

/** The files that an option lists. SUMO fills in `${VARIABLES}` and reads `%20` as a space. */
export function listedFiles({ value }: SumoOption, folder: string): string[] {
  const expanded = value.replace(/\$\{(\w+)\}/g, (whole, name: string) => process.env[name] ?? whole);
  return expanded.split(",").flatMap((item) => {
    const name = item.trim();
    if (name === "") return [];
    const decoded = name.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
    // Old versions also split at spaces and semicolons.
    const readings = [[name], [decoded], name.split(/[;\s]+/)].map((names) =>
      names.map((each) => resolvePath(folder, each)),
    );
    return readings.find((paths) => paths.every((path) => existsSync(path))) ?? readings[0]!;
  });
}

/** A bare `.sumocfg` as a scenario: its own times and seed, with the simple radio and room for apps. */
export function readSumoPlan(files: ConfigFiles, { mainFile }: ScenarioLocation): Plan | undefined {
  const config = readSumocfg(files, mainFile);
  if (config === undefined) return undefined;
  const { options, place } = config;
  const { beginNs = 0, endNs = Number.POSITIVE_INFINITY } = sumoTimes(options);
  if (endNs <= beginNs) {
    const found = formatSeconds(endNs);
    options
      .get("end")!
      .place.error(`expected a time after the begin at ${formatSeconds(beginNs)} s, found ${found} s.`);
  }
  const isRandom = parseFlag(options.get("random")?.value);
  return {
    id: basename(mainFile).replace(SUMO_CONFIG_NAME, "") || basename(dirname(mainFile)),
    seed: isRandom ? undefined : optionValue(options.get("seed"), randomSeed, parseNumber),
    beginNs,
    endNs,
    projection: undefined,
    federates: ["sumo", "application", "sns"].map((id) => ({ id, place })),
  };
}
