// The numbers that wasm/traffic has too.

/** The leading fields of the core's `VehicleType`, in its order. wasm/traffic/vehicle-type.ts explains them. */
export const DRIVER_FIELDS = [
  "lengthM",
  "minGapM",
  "maxSpeedMps",
  "desiredSpeedMps",
  "accelMps2",
  "decelMps2",
  "emergencyDecelMps2",
  "sigma",
  "tauSeconds",
  "impatience",
  "minorGapSeconds",
  "strategic",
  "cooperative",
  "speedGain",
  "keepRight",
  "assertive",
] as const;

export type Driver = Readonly<Record<(typeof DRIVER_FIELDS)[number], number>>;

/** The leading fields of the core's `Detector`. */
export const DETECTOR_FIELDS = [
  "vehicles",
  "passed",
  "halting",
  "reached",
  "speedSumMps",
  "busySeconds",
  "drivenM",
  "coveredM",
  "lengthM",
] as const;

export type DetectorCounts = Readonly<Record<(typeof DETECTOR_FIELDS)[number], number>>;

export const LANE_CODES = { first: -1, random: -2, free: -3, allowed: -4, best: -5, best_prob: -5 } as const;
export const POSITION_CODES = { base: -1, random: -2, free: -3, random_free: -4, last: -5 } as const;
export const SPEED_CODES = { max: -1, random: -2, desired: -3, speedLimit: -4, last: -5, avg: -6 } as const;

/** SUMO's letters for the state of a link, by the core's `Rule`. */
const RULE_LETTERS = ["GMO", "gm=", "s", "w", "Z", "yY", "ru-", "o"];

/** -1 for a letter that is none of SUMO's. */
export function ruleOf(letter: string): number {
  return RULE_LETTERS.findIndex((letters) => letters.includes(letter));
}

/** x, y, the position on the lane, and -1 in place of a heading. */
export const NUMBERS_PER_POINT = 4;

export function foeCode(foeLink: number, yields: boolean, foeYields: boolean): number {
  return 4 * foeLink + (foeYields ? 2 : 0) + (yields ? 1 : 0);
}
