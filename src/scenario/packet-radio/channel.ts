import type { Place } from "../input/place.ts";
import type { Fading, PathLoss } from "../model/packet-radio.ts";
import { DEFAULT_SLOPES } from "../model/packet-radio.ts";
import type { Layers } from "./layers.ts";

const SLOPE_KEYS = ["d0", "d1", "d2", "n0", "n1", "n2", "referenceLoss"];

function checkRising(distancesM: readonly number[], placeOf: (index: number) => Place): void {
  for (let index = 1; index < distancesM.length; index++) {
    const [nearM, farM] = [distancesM[index - 1]!, distancesM[index]!];
    if (farM > nearM) continue;
    placeOf(placeOf(index).isGiven ? index : index - 1).error(
      `expected rising distances, found ${nearM} m and then ${farM} m.`,
    );
  }
}

export function readPathLoss(layers: Layers): PathLoss {
  const { model = "threelogdistance", ...keys } = layers.values.common?.pathloss ?? {};
  const at = (...path: (string | number)[]): Place => layers.at("common", "pathloss", ...path);
  const own = {
    freespace: ["systemLoss"],
    tworayground: ["systemLoss"],
    table: ["table"],
    threelogdistance: SLOPE_KEYS,
  };
  const foreign = [...SLOPE_KEYS, "systemLoss", "table"].filter((key) => !own[model].includes(key));
  if (!at("model").isRefused) layers.warnIfGiven(["common", "pathloss"], foreign, `the model is "${model}"`);

  if (model === "threelogdistance") {
    const distancesM = [keys.d0, keys.d1, keys.d2].map((given, index) => given ?? DEFAULT_SLOPES.distancesM[index]!);
    const exponents = [keys.n0, keys.n1, keys.n2].map((given, index) => given ?? DEFAULT_SLOPES.exponents[index]!);
    checkRising(distancesM, (index) => at(`d${index}`));
    return { model: "threeLogDistance", distancesM, exponents, referenceLossDb: keys.referenceLoss };
  }
  if (model === "table" && keys.table !== undefined) {
    const entries = keys.table.map(({ distance, loss }) => ({ distanceM: distance, lossDb: loss }));
    checkRising(
      entries.map(({ distanceM }) => distanceM),
      (index) => at("table", index, "distance"),
    );
    for (const [index, { lossDb }] of entries.entries()) {
      const nearerDb = entries[index - 1]?.lossDb ?? 0;
      if (lossDb < nearerDb)
        at("table", index, "loss").error(`expected at least the ${nearerDb} dB before it, found ${lossDb}.`);
    }
    return { model: "table", entries };
  }
  if (model === "table" && !at("table").isGiven) {
    at("model").warn(
      'the table built into SWANS is not known, so free space stands in. Give "table", a list of "distance" and "loss".',
    );
  }
  return { model: model === "tworayground" ? "twoRayGround" : "freeSpace", systemLossDb: keys.systemLoss ?? 0 };
}

export function readFading(layers: Layers): Fading {
  const { model = "rayleigh", kfactor = 1, m = [], distances = [] } = layers.values.common?.fastfading ?? {};
  const at = (...path: (string | number)[]): Place => layers.at("common", "fastfading", ...path);
  const foreign = [...(model === "rice" ? [] : ["kfactor"]), ...(model === "nakagami" ? [] : ["m", "distances"])];
  if (!at("model").isRefused) layers.warnIfGiven(["common", "fastfading"], foreign, `the model is "${model}"`);

  if (model === "none") return { model };
  if (model === "rice") return { model, kFactorDb: kfactor };
  if (model === "rayleigh") return { model: "nakagami", distancesM: [], m: [1] };
  if (m.length === 0) at("m").error("is missing, expected a shape such as 1.5, or one for each zone of distance.");
  else if (distances.length !== m.length - 1) {
    at("distances").error(`expected one entry fewer than the ${m.length} of "m", found ${distances.length}.`);
  }
  checkRising(distances, (index) => at("distances", index));
  return { model, distancesM: distances, m };
}
