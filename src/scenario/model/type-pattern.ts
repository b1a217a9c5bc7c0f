/** Shares that differ by less are a tie: 1/3 chosen must equal a weight of 1/3 however each was rounded. */
const TIE = 1e-12;

/**
 * Indices into the weights, without end: each time the one that is furthest below its share. It begins with `first`,
 * or else with the heaviest.
 */
export function* typePattern(weights: readonly number[], first?: number): Generator<number, never> {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const chosen = weights.map(() => 0);
  // In the order that wins ties: the file's for VSimRTI; for MOSAIC, that of being first chosen.
  const candidates = [...weights.keys()].filter((index) => weights[index]! > 0);
  if (first === undefined) candidates.sort((a, b) => weights[b]! - weights[a]!);

  let next = first ?? candidates[0]!;
  for (let count = 1; ; count++) {
    yield next;
    chosen[next]!++;
    const surplus = (index: number): number => chosen[index]! / count - weights[index]! / total;
    next = candidates.reduce((best, index) => (surplus(index) < surplus(best) - TIE ? index : best));
  }
}
