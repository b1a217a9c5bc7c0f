// What values the options may have, for the command line and the library alike. Each message is what is expected.
import * as v from "valibot";
import { MAX_TIME_NS, NS_PER_SECOND } from "./time.ts";

export type NumberRule = v.GenericSchema<number>;

export const MAX_RUNS = 1_000_000;

export function numberFrom(min: number, max: number, noun: string): NumberRule {
  return v.message(v.pipe(v.number(), v.minValue(min), v.maxValue(max)), `${noun} from ${min} to ${max}`);
}

export function wholeNumberFrom(
  min: number,
  max: number,
  expected = `a whole number from ${min} to ${max}`,
): NumberRule {
  return v.message(v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max)), expected);
}

export const TRAFFIC_MODELS = ["builtin", "sumo"] as const;
export const SEED = v.message(v.pipe(v.number(), v.safeInteger()), "a whole number");
export const END_SECONDS = v.message(
  v.pipe(v.number(), v.gtValue(0), v.maxValue(MAX_TIME_NS / NS_PER_SECOND)),
  "seconds above 0, and at most 104 days",
);
export const EQUIP = numberFrom(0, 1, "a share");
export const WATCHDOG_SECONDS = v.message(v.pipe(v.number(), v.minValue(0)), "seconds, or 0 for off");
export const TIMEOUT_SECONDS = v.message(v.pipe(v.number(), v.gtValue(0)), "seconds above 0");
/** Of a study's seeds, and of its runs at once. */
export const RUN_COUNT = wholeNumberFrom(1, MAX_RUNS);
