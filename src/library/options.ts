// Bun and Deno run TypeScript unchecked, so a misspelt option would otherwise be ignored without a word.
import { inspect } from "node:util";
import { LOG_LEVELS } from "../results/logger.ts";
import type { LoadOptions } from "../scenario/options.ts";
import { RECORDINGS } from "../simulation/options.ts";
import { InputError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import type { SweepOptions } from "../sweep/sweep.ts";
import type { RunOptions } from "./run.ts";

interface Rule {
  readonly expected: string;
  fits(value: unknown): boolean;
}
type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

const ofType = (type: string): Rule => ({ expected: `a ${type}`, fits: (value) => typeof value === type });
const oneOf = (choices: readonly string[]): Rule => ({
  expected: `one of ${choices.join(", ")}`,
  fits: (value) => choices.includes(value as string),
});
const listOf = (item: Rule): Rule => ({
  expected: `a list, each ${item.expected}`,
  fits: (value) => Array.isArray(value) && value.every(item.fits),
});
const [TEXT, NUMBER, FLAG, FUNCTION] = [ofType("string"), ofType("number"), ofType("boolean"), ofType("function")];
const OBJECT: Rule = {
  expected: "an object",
  fits: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
};

export const LOAD_RULES: Rules<LoadOptions> = {
  defaultsFile: TEXT,
  hostsFile: TEXT,
  overrides: listOf(TEXT),
  traffic: TEXT,
  radio: TEXT,
  seed: NUMBER,
  endSeconds: NUMBER,
  apps: listOf(TEXT),
  equip: NUMBER,
  gateways: listOf(TEXT),
};

const SHARED_RULES = {
  out: TEXT,
  force: FLAG,
  record: listOf(oneOf(RECORDINGS)),
  skipMissingApps: FLAG,
  strict: FLAG,
  logLevel: oneOf(LOG_LEVELS),
  watchdogSeconds: { expected: "0 or more", fits: (value: unknown) => typeof value === "number" && value >= 0 },
  signal: OBJECT,
  onWarning: FUNCTION,
};

export const RUN_RULES: Rules<RunOptions> = {
  ...SHARED_RULES,
  federates: OBJECT,
  realtime: NUMBER,
  onGateway: FUNCTION,
};

export const SWEEP_RULES: Rules<SweepOptions> = {
  ...LOAD_RULES,
  ...SHARED_RULES,
  gateways: { expected: "none, as the runs of a study cannot share a port", fits: (value) => String(value) === "" },
  vary: {
    expected: "a list of values for each setting",
    fits: (value) => OBJECT.fits(value) && Object.values(value as object).every(Array.isArray),
  },
  seeds: NUMBER,
  jobs: NUMBER,
  timeoutSeconds: { expected: "seconds above 0", fits: (value) => typeof value === "number" && value > 0 },
  slurm: OBJECT,
  dryRun: FLAG,
  onProgress: FUNCTION,
};

export function checkOptions<Options extends object>(options: Options, rules: Rules<Options>): void {
  const problems = Object.entries(options).flatMap(([key, value]) => {
    if (!Object.hasOwn(rules, key)) {
      const known = Object.keys(rules);
      return { key, message: `There is no such option.${didYouMean(key, known) || ` There are ${known.join(", ")}.`}` };
    }
    const { expected, fits } = rules[key as keyof Options];
    return value === undefined || fits(value) ? [] : { key, message: `Found ${inspect(value)}; expected ${expected}.` };
  });
  if (problems.length > 0) throw new InputError(problems);
}
