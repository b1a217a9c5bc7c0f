// Fading is drawn by inverting its distribution, which costs the same for every model.
import type { Curve, FadingZone } from "../../../core/packet-radio-setup.ts";
import type { ExactMath } from "../../../core/random.ts";
import type { Fading } from "../../../scenario/model/packet-radio.ts";
import { fromDecibels } from "./decibels.ts";

type Quantiles = Omit<FadingZone, "endM">;

const INTEGRATION_STEPS = 2048;
/** The distribution is cut where its density has fallen by so many nepers, far below the rarest draw. */
const TAIL_DEPTH = 24;

export function fadingZones(math: ExactMath, fading: Fading): FadingZone[] {
  if (fading.model === "none") return [];
  if (fading.model === "rice") {
    return [{ endM: Number.POSITIVE_INFINITY, ...riceQuantiles(math, fromDecibels(math, fading.kFactorDb)) }];
  }
  return fading.m.flatMap((m, zone) =>
    m === fading.m[zone + 1]
      ? []
      : { endM: fading.distancesM[zone] ?? Number.POSITIVE_INFINITY, ...nakagamiQuantiles(math, m) },
  );
}

/** The power gain is gamma-distributed, with shape m and mean 1. */
function nakagamiQuantiles(math: ExactMath, m: number): Quantiles {
  if (m === 1) return { lowGain: (chance) => -math.log(1 - chance), highGain: (chance) => -math.log(chance) };
  return quantilesOf(math, (logGain) => m * (logGain - math.exp(logGain)));
}

/** `k` is the ratio of the direct path's power to that of all others. */
function riceQuantiles(math: ExactMath, k: number): Quantiles {
  return quantilesOf(math, (logGain) => {
    const gain = math.exp(logGain);
    return logGain - (k + 1) * gain + logBesselI0(math, 2 * Math.sqrt(k * (k + 1) * gain));
  });
}

function logBesselI0(math: ExactMath, x: number): number {
  if (x > 40) return x - math.log(2 * Math.PI * x) / 2 + 1 / (8 * x) + 1 / (16 * x * x);
  let sum = 1;
  for (let order = 1, term = 1; term > 1e-12 * sum; order++) {
    term *= (x * x) / (4 * order * order);
    sum += term;
  }
  return math.log(sum);
}

/** From the logarithm of the density of the gain's logarithm, which need not be normalised and peaks near 0. */
function quantilesOf(math: ExactMath, logDensity: Curve): Quantiles {
  const peak = logDensity(0);
  const tailEnd = (direction: number): number => {
    let logGain = direction / 1024;
    while (logDensity(logGain) > peak - TAIL_DEPTH) logGain *= 1.1;
    return logGain;
  };
  const [lowest, highest] = [tailEnd(-1), tailEnd(1)];
  const step = (highest - lowest) / INTEGRATION_STEPS;
  const masses = Array.from({ length: INTEGRATION_STEPS }, (_, index) =>
    math.exp(logDensity(lowest + (index + 0.5) * step) - peak),
  );
  // Each tail is summed from its own end, which keeps small chances exact.
  const tail = (from: number, stride: number, orderedMasses: number[]): Curve => {
    const sums = [0];
    for (const mass of orderedMasses) sums.push(sums[sums.length - 1]! + mass);
    return (chance) => {
      const wanted = chance * sums[INTEGRATION_STEPS]!;
      let index = 0;
      for (let jump = INTEGRATION_STEPS / 2; jump >= 1; jump /= 2) if (sums[index + jump]! <= wanted) index += jump;
      return math.exp(from + stride * (index + (wanted - sums[index]!) / orderedMasses[index]!));
    };
  };
  return { lowGain: tail(lowest, step, masses), highGain: tail(highest, -step, masses.toReversed()) };
}
