import type { RandomStream } from "../../core/random.ts";
import type { Spawner } from "../../scenario/model/mapping.ts";

/** Shares that differ by less are a tie: 1/3 chosen must equal a weight of 1/3 however each was rounded. */
const TIE = 1e-12;

/** The endless sequence of indices into a spawner's choices. */
export function* typeOrder(
  weights: readonly number[],
  order: Spawner["order"],
  random: RandomStream,
): Generator<number, never> {
  while (order === "random") yield random.weighted(weights);

  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const chosen = weights.map(() => 0);
  // In the order that wins ties: the file's for VSimRTI; for MOSAIC, that of being first chosen.
  const candidates = [...weights.keys()].filter((index) => weights[index]! > 0);
  if (order === "patterned") candidates.sort((a, b) => weights[b]! - weights[a]!);

  let next = order === "patterned" ? candidates[0]! : random.weighted(weights);
  for (let count = 1; ; count++) {
    yield next;
    chosen[next]!++;
    const surplus = (index: number): number => chosen[index]! / count - weights[index]! / total;
    next = candidates.reduce((best, index) => (surplus(index) < surplus(best) - TIE ? index : best));
  }
}

/** Each weight above 0, moved by a normal draw of 1 % of their sum. */
export function jitteredWeights(weights: readonly number[], random: RandomStream): number[] {
  const deviation = 0.01 * weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (weight > 0 ? Math.max(weight / 100, random.normal(weight, deviation)) : 0));
}
