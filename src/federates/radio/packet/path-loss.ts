import type { Curve } from "../../../core/packet-radio-setup.ts";
import type { ExactMath } from "../../../core/random.ts";
import { LIGHT_MPS, type PacketRadioSettings, type Transceiver } from "../../../scenario/model/packet-radio.ts";
import { fromDecibels, toDecibels } from "./decibels.ts";

const NEAREST_M = 0.5;

/** The mean ratio of received to sent power, over the distance on the map. */
export function meanGain(math: ExactMath, settings: PacketRadioSettings, from: Transceiver, to: Transceiver): Curve {
  const lossDb = pathLossDb(math, settings, from.antennaHeightM * to.antennaHeightM);
  const riseM = from.antennaHeightM - to.antennaHeightM;
  return (distanceM) => {
    // The models hold in the far field. Nearer, they would give more than was sent.
    const pathDb = Math.max(0, lossDb(Math.max(NEAREST_M, Math.sqrt(distanceM * distanceM + riseM * riseM))));
    return fromDecibels(math, from.txGainDb + to.rxGainDb - pathDb);
  };
}

function pathLossDb(math: ExactMath, { pathLoss, frequencyHz }: PacketRadioSettings, heightProductM2: number): Curve {
  const freeSpaceDb: Curve = (distanceM) => 2 * toDecibels(math, (4 * Math.PI * distanceM * frequencyHz) / LIGHT_MPS);
  switch (pathLoss.model) {
    case "freeSpace":
      return (distanceM) => freeSpaceDb(distanceM) + pathLoss.systemLossDb;
    case "twoRayGround":
      // The two lines cross where the ground's reflection takes over.
      return (distanceM) =>
        Math.max(freeSpaceDb(distanceM), 2 * toDecibels(math, (distanceM * distanceM) / heightProductM2)) +
        pathLoss.systemLossDb;
    case "threeLogDistance": {
      const { distancesM, exponents } = pathLoss;
      const referenceDb = pathLoss.referenceLossDb ?? freeSpaceDb(distancesM[0]!);
      return (distanceM) => {
        let lossDb = referenceDb;
        for (let slope = 0; slope < distancesM.length && distanceM > distancesM[slope]!; slope++) {
          const endM = Math.min(distanceM, distancesM[slope + 1] ?? distanceM);
          lossDb += exponents[slope]! * toDecibels(math, endM / distancesM[slope]!);
        }
        return lossDb;
      };
    }
    case "table": {
      const { entries } = pathLoss;
      return (distanceM) => {
        let next = 1;
        while (next < entries.length - 1 && entries[next]!.distanceM < distanceM) next++;
        const [near, far] = [entries[next - 1]!, entries[next]!];
        const share = math.log(distanceM / near.distanceM) / math.log(far.distanceM / near.distanceM);
        return near.lossDb + share * (far.lossDb - near.lossDb);
      };
    }
  }
}
