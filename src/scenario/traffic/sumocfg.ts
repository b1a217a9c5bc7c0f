import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname } from "node:path";
import * as v from "valibot";
import { parseFlag, parseSeconds } from "../../support/sumo-values.ts";
import { formatSeconds, MAX_TIME_NS, NS_PER_MS, NS_PER_SECOND, secondsToNs } from "../../support/time.ts";
import type { ConfigFiles } from "../input/config-files.ts";
import { parseNumber } from "../input/conform.ts";
import { defineFormat } from "../input/keys.ts";
import { explain, mismatch } from "../input/messages.ts";
import { resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { time } from "../input/quantities.ts";
import { type ScenarioLocation, SUMO_CONFIG_NAME } from "../locate.ts";
import type { LoadOptions } from "../options.ts";
import { type Plan, randomSeed } from "../plan.ts";
import { stepLength } from "./sumo-config.ts";
import { optionsInSumocfg, type SumoOption, type SumoOptions } from "./sumo-options.ts";

/** SUMO has hundreds of options and checks them itself. */
const SUMOCFG = defineFormat("sumo.sumocfg", "SUMO's own configuration.", v.looseObject({}));

export function readSumocfg(files: ConfigFiles, file: string): { options: SumoOptions; place: Place } | undefined {
  const place = files.require(file, SUMOCFG)?.place;
  return place && { options: optionsInSumocfg(place), place };
}

function checked(place: Place, schema: v.GenericSchema<unknown, number>, value: unknown): number | undefined {
  const result = v.safeParse(schema, value, { message: explain });
  for (const { message } of result.issues ?? []) place.error(message);
  return result.success ? result.output : undefined;
}

/** SUMO's clock counts whole milliseconds. What is no time to SUMO stays text, and may have one of our units. */
function clockSeconds({ value }: SumoOption): number | string {
  const seconds = parseSeconds(value);
  return Number.isFinite(seconds) ? Math.round(seconds * 1000) / 1000 || seconds : value;
}

export function stepNsOf(options: SumoOptions): number {
  const option = options.get("step-length");
  if (option === undefined) return NS_PER_SECOND;
  const stepNs = checked(option.place, v.pipe(time("s"), stepLength), clockSeconds(option)) ?? NS_PER_SECOND;
  if (Math.abs(secondsToNs(parseSeconds(option.value)) - stepNs) > 1) {
    option.place.warn(`is rounded to ${stepNs / NS_PER_MS} ms, as in SUMO.`);
  }
  return stepNs;
}

/** An end below 0 is none. */
function endNsOf(option: SumoOption | undefined, beginNs: number): number {
  if (option === undefined) return Number.POSITIVE_INFINITY;
  const { place } = option;
  const seconds = clockSeconds(option);
  if (typeof seconds === "number" && seconds * NS_PER_SECOND > MAX_TIME_NS) {
    place.warn("lies beyond the 104 days that a run can last, so the run ends when the roads are empty.");
    return Number.POSITIVE_INFINITY;
  }
  const endNs = checked(place, time("s", { isSigned: true }), seconds) ?? -1;
  if (endNs < 0) return Number.POSITIVE_INFINITY;
  if (endNs <= beginNs) {
    place.error(`expected a time after the begin at ${formatSeconds(beginNs)} s, found ${formatSeconds(endNs)} s.`);
  }
  return endNs;
}

function seedOf(options: SumoOptions): number | undefined {
  const option = options.get("seed");
  if (option === undefined || parseFlag(options.get("random")?.value)) return undefined;
  const seed = parseNumber(option.value);
  if (Number.isInteger(seed) || option.place.isOverridden)
    return checked(option.place, randomSeed, seed ?? option.value);
  option.place.warn(`${mismatch("a whole number", seed ?? option.value)} It is ignored, as in SUMO.`);
  return undefined;
}

/** The files that an option lists. SUMO reads `~` as the home folder, and `%20` as a space. */
export function listedFiles({ value }: SumoOption, folder: string): string[] {
  return value.split(",").flatMap((item) => {
    const name = item.trim().replace(/^~(?=[\\/])/, homedir);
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
export function readSumoPlan(files: ConfigFiles, { mainFile }: ScenarioLocation, given: LoadOptions): Plan | undefined {
  const config = readSumocfg(files, mainFile);
  if (config === undefined) return undefined;
  const { options, place } = config;
  const begin = options.get("begin");
  const beginNs = (begin && checked(begin.place, time("s"), clockSeconds(begin))) ?? 0;
  return {
    id: basename(mainFile).replace(SUMO_CONFIG_NAME, "") || basename(dirname(mainFile)),
    // As in SUMO, what the command line overrides is not looked at.
    seed: given.seed ?? seedOf(options),
    beginNs,
    endNs: endNsOf(given.endSeconds === undefined ? options.get("end") : undefined, beginNs),
    projection: undefined,
    federates: ["sumo", "application", "sns"].map((id) => ({ id, place })),
  };
}
