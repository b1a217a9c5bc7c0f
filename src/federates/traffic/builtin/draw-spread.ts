import type { RandomStream } from "../../../core/random.ts";
import type { Spread } from "../../../roads/demand/spread.ts";

const MOST_DRAWS = 1000;

export function drawFromSpread({ mean, deviation, least, most }: Spread, random: RandomStream): number {
  if (deviation === 0) return mean;
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const value = random.normal(mean, deviation);
    if (value >= least && value <= most && value > 0) return value;
  }
  return Math.min(Math.max(mean, least), most);
}
