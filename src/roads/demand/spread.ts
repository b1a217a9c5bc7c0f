/** A normal distribution that is cut off at both ends. */
export interface Spread {
  readonly mean: number;
  readonly deviation: number;
  readonly least: number;
  readonly most: number;
}

export const SPREAD_FORMS = "norm(mean,deviation) or normc(mean,deviation,min,max)";

/** SUMO takes either name with two to four numbers. Undefined for other text. */
export function parseSpread(text: string, usualLeast: number): Spread | undefined {
  const numbers = /^\s*normc?\((.*)\)\s*$/.exec(text)?.[1]?.split(",").map(Number) ?? [];
  if (numbers.length < 2 || numbers.length > 4 || !numbers.every(Number.isFinite)) return undefined;
  const [mean = 0, deviation = 0, least = Math.min(usualLeast, mean), most = Number.MAX_VALUE] = numbers;
  return mean > 0 && deviation >= 0 && least <= most && most > 0 ? { mean, deviation, least, most } : undefined;
}
