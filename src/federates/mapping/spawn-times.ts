import type { ExactMath, RandomStream } from "../../core/random.ts";
import type { Mapping, Spawner, SpawningMode } from "../../scenario/model/mapping.ts";
import { NS_PER_HOUR, NS_PER_MS, NS_PER_SECOND } from "../../support/time.ts";

const MIN_RAMP_GAP_NS = 50 * NS_PER_MS;
const START_JITTER_SECONDS = 20;

/** How far up its ramp a mode is, from 0 to 1, when that share of the spawner's span has passed. */
function rampLevel(mode: SpawningMode, elapsed: number): number {
  if (mode === "GROW" || mode === "GROW_EXPONENTIAL") return elapsed;
  if (mode === "SHRINK" || mode === "SHRINK_EXPONENTIAL") return 1 - elapsed;
  // It grows for 60 % of the span, holds for 10 % and shrinks for 30 %.
  return Math.min(elapsed / 0.6, 1, (1 - elapsed) / 0.3);
}

/** The times at which a spawner's vehicles are due, in order. */
export function* spawnTimesNs(
  spawner: Spawner,
  mapping: Mapping,
  random: RandomStream,
  math: ExactMath,
): Generator<number, undefined> {
  const { mode, flowPerHour, maxVehicles } = spawner;
  let { startNs } = spawner;
  if (mapping.randomizeStartingTimes && mode === "CONSTANT" && !spawner.fromDistribution && !spawner.isMatrixCell) {
    const shiftSeconds = Math.round((2 * random.uniform() - 1) * START_JITTER_SECONDS);
    startNs = Math.max(0, startNs + shiftSeconds * NS_PER_SECOND);
  }
  if (flowPerHour <= 0 && mode !== "INSTANT") return;

  const fullGapNs = NS_PER_HOUR / flowPerHour;
  const ramps = mode !== "CONSTANT" && mode !== "POISSON" && mode !== "INSTANT";
  const evenlySpaced = mode === "CONSTANT" && !mapping.randomizeFlows;
  const endsByCount = ramps || (spawner.endsByCount && !evenlySpaced && mode !== "INSTANT");
  const endNs = endsByCount && !Number.isFinite(spawner.endNs) ? startNs + maxVehicles * fullGapNs : spawner.endNs;
  const gapNs = (timeNs: number): number => {
    if (mode === "INSTANT") return 0;
    if (mode === "POISSON") return random.exponential(fullGapNs);
    if (mode === "CONSTANT") return fullGapNs;
    const level = rampLevel(mode, (timeNs - startNs) / (endNs - startNs));
    const share = mode.endsWith("EXPONENTIAL") ? math.exp(Math.LN10 * (level - 1)) : 0.1 + 0.9 * level;
    return Math.max(MIN_RAMP_GAP_NS, fullGapNs / share);
  };

  for (let count = 1, timeNs = startNs; count <= maxVehicles && timeNs < endNs; count++) {
    yield timeNs;
    // Adding up a gap that is cut to nanoseconds would let one vehicle too many in before the end.
    if (evenlySpaced) timeNs = startNs + Math.floor((count * NS_PER_HOUR) / flowPerHour);
    else timeNs += Math.floor(gapNs(timeNs) * (mapping.randomizeFlows ? 0.9 + 0.2 * random.uniform() : 1));
  }
}
