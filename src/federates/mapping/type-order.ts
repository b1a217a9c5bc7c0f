import type { RandomStream } from "../../core/random.ts";
import type { Spawner } from "../../scenario/model/mapping.ts";
import { typePattern } from "../../scenario/model/type-pattern.ts";

const DECK_SIZE = 100;

/** The endless sequence of indices into a spawner's choices. */
export function* typeOrder(
  weights: readonly number[],
  order: Spawner["order"],
  random: RandomStream,
): Generator<number, never> {
  while (order === "random") yield random.weighted(weights);
  const pattern = typePattern(weights, order === "patterned" ? undefined : random.weighted(weights));
  // Shuffled, or spawners that take turns would each get the same part of the pattern every time.
  while (order === "dealt") {
    const deck = Array.from({ length: DECK_SIZE }, () => pattern.next().value);
    while (deck.length > 0) yield* deck.splice(random.below(deck.length), 1);
  }
  return yield* pattern;
}

/** Each weight above 0, moved by a normal draw of 1 % of their sum, and by no more than that. */
export function jitteredWeights(weights: readonly number[], random: RandomStream): number[] {
  const deviation = 0.01 * weights.reduce((sum, weight) => sum + weight, 0);
  const shift = (): number => deviation * Math.max(-1, Math.min(1, random.normal(0, 1)));
  return weights.map((weight) => (weight > 0 ? Math.max(weight / 100, weight + shift()) : 0));
}
