import * as v from "valibot";
import type { FederateReader } from "./context.ts";
import { delay, delayWithLoss, NO_DELAY, transmission } from "./input/delay.ts";
import { defineFormat, ignored, optional } from "./input/keys.ts";
import type { Place } from "./input/place.ts";
import { distance, limitedCount } from "./input/quantities.ts";
import type { Hop } from "./model/adhoc.ts";

const DEFAULT_RANGE_M = 509.4;
const IDEAL_HOP: Hop = { delay: NO_DELAY, lossProbability: 0, maxRetries: 0 };
const SIMPLE = "SimpleAdhocTransmissionModel";

const transmissionModel = v.object({
  type: optional(
    v.picklist([SIMPLE, "SophisticatedAdhocTransmissionModel"]),
    "The simple model makes one draw for a way of several hops. The other forwards hop by hop.",
    SIMPLE,
  ),
  simpleMultihopDelay: optional(delay, "The simple model's delay over several hops. None if absent."),
  simpleMultihopTransmission: optional(transmission, "The simple model's loss over several hops."),
});

export const SNS_CONFIG = defineFormat(
  "sns_config.json",
  "The simple radio, in `sns/`. It takes the keys of MOSAIC and those of VSimRTI (`singlehop`, `multihop`).",
  v.object({
    singlehopRadius: optional(distance, `The range, unless an app sets its radio's. ${DEFAULT_RANGE_M} m if absent.`),
    maximumTtl: optional(limitedCount(1, 255), "The most hops that a message may take.", 10),
    singlehopDelay: optional(delay, "Drawn for each receiver. None if absent."),
    singlehopTransmission: optional(transmission, "The loss on one hop."),
    adhocTransmissionModel: optional(transmissionModel, "How messages travel over several hops."),
    singlehop: optional(
      v.object({
        radius: optional(distance, "The range."),
        delay: optional(delayWithLoss, "Drawn once for all receivers. Loss is drawn for each."),
      }),
      "VSimRTI's form of the `singlehop` keys.",
    ),
    multihop: optional(v.object({ delay: optional(delayWithLoss, "Drawn for each receiver.") }), "VSimRTI's geocast."),
    version: ignored("The keys tell the dialect."),
  }),
);

/** Of one setting in both dialects, the one from `--set` wins, and then MOSAIC's. */
function either<T>(newer: T | undefined, newerPlace: Place, older: T | undefined, olderPlace: Place): T | undefined {
  if (newer === undefined || older === undefined) return newer ?? older;
  if (olderPlace.isOverridden && !newerPlace.isOverridden) return older;
  if (!newerPlace.isOverridden) olderPlace.warn(`has no effect, as ${newerPlace.origin.key} sets the same.`);
  return newer;
}

export const readSimpleRadio: FederateReader = ({ files }, { configFile }) => {
  const config = files.read(configFile, SNS_CONFIG);
  if (config === undefined) return {};
  const { values, place } = config;
  const hop = (
    older: Hop | undefined,
    olderPlace: Place,
    newer: Partial<Hop>,
    delayPlace: Place,
    lossPlace: Place,
  ): Hop => {
    const pick = <K extends keyof Hop>(key: K, newerPlace: Place, olderKey: Place): Hop[K] =>
      either(newer[key], newerPlace, older?.[key], olderKey) ?? IDEAL_HOP[key];
    const lossKey = (key: "lossProbability" | "maxRetries", olderKey: string): number =>
      lossPlace.at(key).isGiven ? pick(key, lossPlace.at(key), olderPlace.at(olderKey)) : (older ?? IDEAL_HOP)[key];
    return {
      delay: pick("delay", delayPlace, olderPlace),
      lossProbability: lossKey("lossProbability", "prpl"),
      maxRetries: lossKey("maxRetries", "retries"),
    };
  };
  const model = values.adhocTransmissionModel;
  const [delayPlace, lossPlace] = ["simpleMultihopDelay", "simpleMultihopTransmission"].map((key) =>
    place.at("adhocTransmissionModel", key),
  ) as [Place, Place];
  const isSimple = (model?.type ?? SIMPLE) === SIMPLE;
  for (const unused of isSimple ? [] : [delayPlace, lossPlace, place.at("multihop")]) {
    if (unused.isGiven) unused.warn("has no effect, as this transmission model forwards hop by hop.");
  }
  const multiHop = { ...model?.simpleMultihopTransmission, delay: model?.simpleMultihopDelay };
  const singleHop = { ...values.singlehopTransmission, delay: values.singlehopDelay };
  const { singlehop, multihop } = values;
  const rangeM = either(
    values.singlehopRadius,
    place.at("singlehopRadius"),
    singlehop?.radius,
    place.at("singlehop", "radius"),
  );
  return {
    adhoc: {
      kind: "simple",
      rangeM: rangeM ?? DEFAULT_RANGE_M,
      singleHop: hop(
        singlehop?.delay,
        place.at("singlehop", "delay"),
        singleHop,
        place.at("singlehopDelay"),
        place.at("singlehopTransmission"),
      ),
      sharedSingleHopDelay: singlehop?.delay !== undefined,
      multiHop: isSimple
        ? hop(multihop?.delay, place.at("multihop", "delay"), multiHop, delayPlace, lossPlace)
        : undefined,
      maxHops: values.maximumTtl,
    },
  };
};
