import * as v from "valibot";
import type { Delay } from "../../core/delay-model.ts";
import type { Hop } from "../model/adhoc.ts";
import { alsoSpelt, noted, optional, required } from "./keys.ts";
import { limitedCount, share, type TimeUnit, time, wholeNumber } from "./quantities.ts";

export const NO_DELAY: Delay = { kind: "stepped", minNs: 0, maxNs: 0, steps: 1 };

const MAX_RETRIES = 1000;

function models<E extends v.ObjectEntries>(bare: TimeUnit, further: E) {
  const minDelay = optional(time(bare), "The shortest delay.", 0);
  return v.variant("type", [
    v.object({ ...further, type: v.literal("ConstantDelay"), delay: optional(time(bare), "The delay.", 0) }),
    v.object({
      ...further,
      type: v.literal("SimpleRandomDelay"),
      steps: required(wholeNumber(), "How many equally likely values there are. With 1, the delay is the midpoint."),
      minDelay,
      maxDelay: required(time(bare), "The longest delay."),
    }),
    v.object({
      ...further,
      type: v.picklist(["GammaRandomDelay", "GammaSpeedDelay"]),
      minDelay,
      expDelay: required(time(bare), "The mean delay."),
    }),
  ]);
}

type Written = v.InferOutput<ReturnType<typeof models<Record<never, never>>>>;

function toDelay(written: Written): Delay {
  if (written.type === "ConstantDelay")
    return { kind: "stepped", minNs: written.delay, maxNs: written.delay, steps: 1 };
  if (written.type === "SimpleRandomDelay") {
    const bounds = [written.minDelay, written.maxDelay];
    return {
      kind: "stepped",
      minNs: Math.min(...bounds),
      maxNs: Math.max(...bounds),
      steps: Math.max(1, written.steps),
    };
  }
  const minNs = Math.min(written.minDelay, written.expDelay);
  return { kind: "gamma", minNs, meanNs: written.expDelay, growsWithSpeed: written.type === "GammaSpeedDelay" };
}

/** MOSAIC runs with bounds in the wrong order. */
function doubtingOrder<S extends v.GenericSchema<unknown, Written>>(schema: S): S {
  const doubt = (value: unknown): string | undefined => {
    const { success, output } = v.safeParse(schema, value);
    if (!success || output.type === "ConstantDelay") return undefined;
    if (output.type === "SimpleRandomDelay") {
      return output.maxDelay < output.minDelay ? "maxDelay is less than minDelay, so they change places." : undefined;
    }
    return output.expDelay < output.minDelay ? "expDelay is less than minDelay, so the delay is expDelay." : undefined;
  };
  return noted(schema, { doubt });
}

/** MOSAIC's delay object, in which a number without a unit is nanoseconds. */
export const delay = v.pipe(doubtingOrder(models("ns", {})), v.transform(toDelay));

const lossProbability = optional(share, "The chance that one attempt fails.", 0);
const maxRetries = optional(limitedCount(0, MAX_RETRIES), "Further attempts after a failed one.", 0);

/** MOSAIC's `transmission` object. With a delay, it makes a Hop. */
export const transmission = v.object({ lossProbability, maxRetries: alsoSpelt(maxRetries, "retries") });

/** VSimRTI's delay object, which holds the loss too, and in which a number without a unit is milliseconds. */
export const delayWithLoss = v.pipe(
  doubtingOrder(models("ms", { prpl: lossProbability, retries: maxRetries })),
  v.transform(
    (written): Hop => ({ delay: toDelay(written), lossProbability: written.prpl, maxRetries: written.retries }),
  ),
);
