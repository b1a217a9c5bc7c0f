import type { PlainLane } from "./plain.ts";

/** An arrow that is further than this from every exit is for a later junction. */
const MAX_MISS_DEG = 70;

/**
 * The lanes for each exit, by the arrows on them; undefined if there are none to go by. `exitsDeg` are the exits' turns
 * and `usable` the lanes to share out, both from right to left. An exit without an arrow stays open, from the nearest
 * lane: only a restriction bans a turn.
 */
export function lanesByArrows(
  lanes: readonly PlainLane[],
  usable: readonly number[],
  exitsDeg: readonly number[],
): number[][] | undefined {
  const arrowsOf = (lane: number): readonly number[] => lanes[lane]!.arrowsDeg ?? [];
  if (exitsDeg.length < 2 || usable.every((lane) => arrowsOf(lane).length === 0)) return undefined;
  const miss = (exit: number, deg: number): number => Math.abs(exitsDeg[exit]! - deg);
  const nearest = (deg: number): number => [...exitsDeg.keys()].sort((a, b) => miss(a, deg) - miss(b, deg))[0]!;
  const unmarked = usable.filter((lane) => arrowsOf(lane).length === 0);
  const goesOn = miss(nearest(0), 0) <= MAX_MISS_DEG;
  const meant = (lane: number): readonly number[] => (goesOn && unmarked.includes(lane) ? [0] : arrowsOf(lane));
  // At a fork all exits are nearly straight, and only their order tells them apart.
  const kinds = [...new Set(usable.flatMap(meant))].sort((a, b) => a - b);
  const isInOrder = kinds.length === exitsDeg.length && kinds.every((deg, exit) => miss(exit, deg) <= MAX_MISS_DEG);
  const exitOf = (deg: number): number =>
    isInOrder ? kinds.indexOf(deg) : nearest(miss(nearest(deg), deg) <= MAX_MISS_DEG ? deg : 0);
  const marked = exitsDeg.map((_, exit) => usable.filter((lane) => meant(lane).some((deg) => exitOf(deg) === exit)));
  return marked.map((own, exit) => {
    if (own.length > 0) return own;
    if (!goesOn && unmarked.length > 0) return unmarked;
    return [marked.slice(0, exit).flat().at(-1) ?? usable[0]!];
  });
}
