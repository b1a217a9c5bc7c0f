import * as v from "valibot";
import type { Delay } from "../../core/delay-model.ts";
import { NS_PER_MS } from "../../support/time.ts";
import type { Hop } from "../model/adhoc.ts";
import { alsoSpelt, optional, required } from "./keys.ts";
import { share, type TimeUnit, time, wholeNumber } from "./quantities.ts";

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
  const minNs = written.minDelay;
  if (written.type === "SimpleRandomDelay") {
    return { kind: "stepped", minNs, maxNs: written.maxDelay, steps: Math.max(1, written.steps) };
  }
  return { kind: "gamma", minNs, meanNs: written.expDelay, growsWithSpeed: written.type === "GammaSpeedDelay" };
}

function ordered<W extends Written>() {
  return v.rawCheck<W>(({ dataset, addIssue }) => {
    if (!dataset.typed || dataset.issues !== undefined) return;
    const model = toDelay(dataset.value);
    const [key, upperNs] = model.kind === "gamma" ? ["expDelay", model.meanNs] : ["maxDelay", model.maxNs];
    if (upperNs >= model.minNs) return;
    const [minMs, upperMs] = [model.minNs / NS_PER_MS, upperNs / NS_PER_MS];
    addIssue({ message: `expected ${key} to be at least minDelay (${minMs} ms), found ${upperMs} ms.` });
  });
}

/** MOSAIC's delay object, in which a number without a unit is nanoseconds. */
export const delay = v.pipe(models("ns", {}), ordered(), v.transform(toDelay));

const lossProbability = optional(share, "The chance that one attempt fails.", 0);
const maxRetries = optional(wholeNumber(0, MAX_RETRIES), "Further attempts after a failed one.", 0);

/** MOSAIC's `transmission` object. With a delay, it makes a Hop. */
export const transmission = v.object({ lossProbability, maxRetries: alsoSpelt(maxRetries, "retries") });

/** VSimRTI's delay object, which holds the loss too, and in which a number without a unit is milliseconds. */
export const delayWithLoss = v.pipe(
  models("ms", { prpl: lossProbability, retries: maxRetries }),
  ordered(),
  v.transform(
    (written): Hop => ({ delay: toDelay(written), lossProbability: written.prpl, maxRetries: written.retries }),
  ),
);
