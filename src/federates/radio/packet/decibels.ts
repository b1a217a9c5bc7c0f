import type { ExactMath } from "../../../core/random.ts";

export function fromDecibels(math: ExactMath, decibels: number): number {
  return math.exp((decibels * Math.LN10) / 10);
}

export function toDecibels(math: ExactMath, ratio: number): number {
  return (10 * math.log(ratio)) / Math.LN10;
}
