import type { RandomStream } from "../../../core/random.ts";
import type { Spread } from "../../../roads/demand/vehicle-types.ts";

const MOST_DRAWS = 1000;

export function drawSpeedFactor({ mean, deviation, least, most }: Spread, random: RandomStream): number {
  if (deviation === 0) return mean;
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const factor = random.normal(mean, deviation);
    if (factor >= least && factor <= most && factor > 0) return factor;
  }
  return Math.min(Math.max(mean, least), most);
}
