// Bun and Deno run TypeScript unchecked, so a misspelt option would otherwise be ignored without a word.

import { inspect } from "node:util";
import * as v from "valibot";
import { LOG_LEVELS } from "../results/logger.ts";
import { expectation } from "../scenario/input/messages.ts";
import type { LoadOptions } from "../scenario/options.ts";
import { RECORDINGS, type RunOptions } from "../simulation/options.ts";
import { InputError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { RUN_COUNT, TIMEOUT_SECONDS, WATCHDOG_SECONDS } from "../support/option-rules.ts";
import type { SweepOptions } from "../sweep/sweep.ts";

type Rules<Options> = Readonly<Record<keyof Options, v.GenericSchema>>;

const OBJECT = v.custom((value) => typeof value === "object" && value !== null && !Array.isArray(value), "an object");

/** Only their types: loading checks the values, together with the scenario's files. */
export const LOAD_RULES: Rules<LoadOptions> = {
  defaultsFile: v.string(),
  hostsFile: v.string(),
  overrides: v.array(v.string()),
  traffic: v.string(),
  radio: v.string(),
  seed: v.number(),
  endSeconds: v.number(),
  apps: v.array(v.string()),
  equip: v.number(),
  gateways: v.array(v.string()),
};

const SHARED_RULES = {
  out: v.string(),
  force: v.boolean(),
  record: v.array(v.picklist(RECORDINGS)),
  skipMissingApps: v.boolean(),
  strict: v.boolean(),
  logLevel: v.picklist(LOG_LEVELS),
  watchdogSeconds: WATCHDOG_SECONDS,
  signal: OBJECT,
  onWarning: v.function(),
};

export const RUN_RULES: Rules<Omit<RunOptions, "pacer" | "onView">> = {
  ...SHARED_RULES,
  federates: OBJECT,
  realtime: v.message(v.pipe(v.number(), v.finite(), v.gtValue(0)), "a factor above 0"),
  onGateway: v.function(),
};

export const SWEEP_RULES: Rules<SweepOptions> = {
  ...LOAD_RULES,
  ...SHARED_RULES,
  gateways: v.custom((value) => String(value) === "", "none, as the runs of a study cannot share a port"),
  vary: v.intersect([OBJECT, v.record(v.string(), v.array(v.unknown(), "a list of values for each setting"))]),
  seeds: RUN_COUNT,
  jobs: RUN_COUNT,
  timeoutSeconds: TIMEOUT_SECONDS,
  slurm: OBJECT,
  dryRun: v.boolean(),
  onProgress: v.function(),
};

export function checkOptions<Options extends object>(options: Options, rules: Rules<Options>): void {
  const problems = Object.entries(options).flatMap(([key, value]) => {
    if (!Object.hasOwn(rules, key)) {
      const known = Object.keys(rules);
      return { key, message: `There is no such option.${didYouMean(key, known) || ` There are ${known.join(", ")}.`}` };
    }
    const { issues } = v.safeParse(v.optional(rules[key as keyof Options]), value, { message: expectation });
    return issues ? { key, message: `Found ${inspect(value)}; expected ${issues[0].message}.` } : [];
  });
  if (problems.length > 0) throw new InputError(problems);
}
