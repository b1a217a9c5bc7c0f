import type { ExactMath, RandomStream } from "../../core/random.ts";
import type { Mapping, Spawner, SpawningMode } from "../../scenario/model/mapping.ts";
import { NS_PER_HOUR, NS_PER_MS, NS_PER_SECOND } from "../../support/time.ts";

const MIN_RAMP_GAP_NS = 50 * NS_PER_MS;
const START_JITTER_SECONDS = 20;

/** A part of a spawner's span, over which the level goes from one value to another. Level 0 is a tenth of the flow. */
interface Ramp {
  readonly tenths: number;
  readonly from: number;
  readonly to: number;
}

function rampsOf(mode: SpawningMode): Ramp[] {
  if (mode.startsWith("SHRINK")) return [{ tenths: 10, from: 1, to: 0 }];
  if (!mode.startsWith("GROW_AND_SHRINK")) return [{ tenths: 10, from: 0, to: 1 }];
  return [
    { tenths: 6, from: 0, to: 1 },
    { tenths: 1, from: 1, to: 1 },
    { tenths: 3, from: 1, to: 0 },
  ];
}

/** As in MOSAIC, each ramp begins with a vehicle, and a gap follows the flow at the time of the vehicle before it. */
function* rampTimesNs(
  { mode, flowPerHour }: Spawner,
  startNs: number,
  endNs: number,
  noise: () => number,
  math: ExactMath,
): Generator<number, undefined> {
  let [beginNs, previousNs] = [startNs, startNs];
  for (const { tenths, from, to } of rampsOf(mode)) {
    const spanNs = Math.floor((endNs - startNs) / 10) * tenths;
    for (let timeNs = beginNs; timeNs < beginNs + spanNs; ) {
      yield timeNs;
      const level = from + ((to - from) * (previousNs - beginNs)) / spanNs;
      const share = mode.endsWith("EXPONENTIAL") ? Math.min(1, math.exp(Math.LN10 * (level - 1))) : 0.1 + 0.9 * level;
      previousNs = timeNs;
      timeNs += Math.max(MIN_RAMP_GAP_NS, Math.round((NS_PER_HOUR / flowPerHour / share) * noise()));
    }
    beginNs += spanNs;
  }
}

function* modeTimesNs(
  spawner: Spawner,
  mapping: Mapping,
  startNs: number,
  random: RandomStream,
  math: ExactMath,
): Generator<number, undefined> {
  const { mode, flowPerHour, maxVehicles } = spawner;
  const gapNs = NS_PER_HOUR / flowPerHour;
  const countedEndNs = Number.isFinite(spawner.endNs) ? spawner.endNs : startNs + maxVehicles * gapNs;
  const noise = (): number => (mapping.randomizeFlows ? 0.9 + 0.2 * random.uniform() : 1);
  while (mode === "INSTANT") yield startNs;
  if (mode !== "CONSTANT" && mode !== "POISSON") return yield* rampTimesNs(spawner, startNs, countedEndNs, noise, math);
  // Adding up a gap that is cut to nanoseconds would let one vehicle too many in before the end.
  for (let count = 0; mode === "CONSTANT" && !mapping.randomizeFlows; count++)
    yield startNs + Math.floor((count * NS_PER_HOUR) / flowPerHour);
  for (let timeNs = startNs; !spawner.endsByCount || timeNs < countedEndNs; ) {
    yield timeNs;
    timeNs += Math.floor(mode === "POISSON" ? random.exponential(gapNs) : gapNs * noise());
  }
}

/** The times at which a spawner's vehicles are due, in order. */
export function* spawnTimesNs(
  spawner: Spawner,
  mapping: Mapping,
  random: RandomStream,
  math: ExactMath,
): Generator<number, undefined> {
  let { startNs } = spawner;
  if (
    mapping.randomizeStartingTimes &&
    spawner.mode === "CONSTANT" &&
    !spawner.fromDistribution &&
    !spawner.isMatrixCell
  ) {
    const shiftSeconds = Math.round((2 * random.uniform() - 1) * START_JITTER_SECONDS);
    startNs = Math.max(0, startNs + shiftSeconds * NS_PER_SECOND);
  }
  let count = 0;
  for (const timeNs of modeTimesNs(spawner, mapping, startNs, random, math)) {
    if (count++ >= spawner.maxVehicles || !(timeNs < spawner.endNs)) return;
    yield timeNs;
  }
}
