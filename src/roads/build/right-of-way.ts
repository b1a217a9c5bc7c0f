import { type Arm, type End, spreadDeg } from "./arms.ts";
import type { Movement } from "./movements.ts";
import { byImportance, type PlainNode, speedOf } from "./plain.ts";

/** One lane of a movement. */
export interface Link {
  readonly movement: Movement;
  readonly fromLane: number;
  readonly toLane: number;
  /** 0 on the main road; a link yields to those of a lower rank. At a signal, it is the link's turn to have green. */
  readonly rank: number;
  /** Places in the junction's list of links. */
  readonly foes: number[];
  readonly response: number[];
}

export interface Regulation {
  readonly type: string;
  readonly links: readonly Link[];
}

const OPPOSITE_DEG = 135;
/** Equal roads that are slower than this have no main road. */
const RIGHT_BEFORE_LEFT_MPS = 49 / 3.6;

export const isSignalled = (type: string): boolean => type.startsWith("traffic_light");
export const isUnregulated = (type: string): boolean => type.endsWith("unregulated") || type === "dead_end";

export function regulate(
  node: PlainNode,
  arms: readonly Arm[],
  movements: readonly Movement[],
  ringEdges: ReadonlySet<number>,
): Regulation {
  const approaches = [...new Set(movements.map(({ from }) => from))];
  const ring = approaches.filter(({ edge }) => ringEdges.has(edge));
  const type = typeOf(node, arms, approaches, ring.length > 0);
  const ranks = ranksOf(type, approaches, ring, movements);
  const links = movements
    .flatMap((movement) =>
      movement.lanes.map(
        ([fromLane, toLane]): Link => ({
          movement,
          fromLane,
          toLane,
          rank: ranks.get(movement.from) ?? 0,
          foes: [],
          response: [],
        }),
      ),
    )
    .sort(
      (a, b) =>
        a.movement.from.place - b.movement.from.place ||
        a.fromLane - b.fromLane ||
        (a.movement === b.movement ? a.toLane - b.toLane : 0),
    );
  if (isUnregulated(type)) return { type, links };
  const places = arms.reduce((count, arm) => count + arm.length, 0);
  const byLane = type === "zipper" || ring.length > 0;
  links.forEach((link, index) => {
    for (let earlier = 0; earlier < index; earlier++) {
      const other = links[earlier]!;
      if (!conflicts(link, other, places, byLane)) continue;
      link.foes.push(earlier);
      other.foes.push(index);
      const yields = yieldsTo(link, other, places, type);
      const takesTurns = type === "allway_stop" || (type === "zipper" && link.movement.to === other.movement.to);
      if (yields || takesTurns) link.response.push(earlier);
      if (!yields || takesTurns) other.response.push(index);
    }
  });
  return { type, links };
}

/** SUMO's letter for a link's right of way. */
export function stateOf({ response, rank }: Link, type: string): string {
  if (isSignalled(type)) return response.length > 0 ? "o" : "O";
  if (type === "allway_stop") return "w";
  if (type === "priority_stop" && rank > 0) return "s";
  if (response.length === 0) return "M";
  if (type === "zipper") return "Z";
  return type === "right_before_left" ? "=" : "m";
}

function typeOf(node: PlainNode, arms: readonly Arm[], approaches: readonly End[], isOnRing: boolean): string {
  if (approaches.length === 0) return "dead_end";
  if (node.type === "dead_end" || (isOnRing && node.type === "right_before_left")) return "priority";
  if (node.type !== undefined) return node.type;
  const isEqual = ({ plain }: End): boolean =>
    speedOf(plain) < RIGHT_BEFORE_LEFT_MPS && plain.priority === approaches[0]!.plain.priority;
  return !isOnRing && arms.length > 2 && approaches.length > 1 && approaches.every(isEqual)
    ? "right_before_left"
    : "priority";
}

/** Takes the most important approach together with the one opposite, then the next pair, and so on. */
function ranksOf(
  type: string,
  approaches: readonly End[],
  ring: readonly End[],
  movements: readonly Movement[],
): Map<End, number> {
  const ranks = new Map<End, number>();
  if (type === "right_before_left" || type === "allway_stop") return ranks;
  // Of two equal roads, the one that runs straight through is the main one.
  const bend = (end: End): number =>
    movements.reduce((least, { from, turnDeg }) => (from === end ? Math.min(least, Math.abs(turnDeg)) : least), 180);
  const faces = (end: End): number =>
    Number(
      approaches.some((other) => spreadDeg(end, other) >= OPPOSITE_DEG && byImportance(end.plain, other.plain) === 0),
    );
  let waiting = approaches.toSorted(
    (a, b) => byImportance(a.plain, b.plain) || faces(b) - faces(a) || bend(a) - bend(b),
  );
  for (let rank = 0; waiting.length > 0; rank++) {
    const group = rank === 0 && ring.length > 0 ? ring : pairOf(waiting, rank === 0 && !isSignalled(type));
    for (const end of group) ranks.set(end, rank);
    waiting = waiting.filter((end) => !group.includes(end));
  }
  return ranks;
}

/** A main road may bend, but not so far that its two halves come from the same side. */
function pairOf([first, ...others]: readonly End[], mayBend: boolean): End[] {
  const bySpread = others.sort((a, b) => spreadDeg(first!, b) - spreadDeg(first!, a));
  const equal = bySpread.find(
    (end) => mayBend && byImportance(first!.plain, end.plain) === 0 && spreadDeg(first!, end) > 60,
  );
  const partner = equal ?? bySpread.find((end) => spreadDeg(first!, end) >= OPPOSITE_DEG);
  return partner === undefined ? [first!] : [first!, partner];
}

/** Whether an end lies to the right of a movement's path. */
function isRightOf({ from, to }: Movement, end: End, places: number): boolean {
  return (end.place - from.place + places) % places < (to.place - from.place + places) % places;
}

function conflicts(a: Link, b: Link, places: number, byLane: boolean): boolean {
  const [first, second] = [a.movement, b.movement];
  if (first.from === second.from) {
    if (a.fromLane === b.fromLane) return false;
    const isOnRight = first === second ? a.toLane < b.toLane : isRightOf(second, first.to, places);
    return (first === second && a.toLane === b.toLane) || isOnRight !== a.fromLane < b.fromLane;
  }
  if (first.to !== second.to) return isRightOf(first, second.from, places) !== isRightOf(first, second.to, places);
  // Two movements onto one edge pass freely if the one from the right stays to the right.
  const [right, left] = isRightOf(first, second.from, places) ? [b, a] : [a, b];
  if (byLane) return right.toLane >= left.toLane;
  return right.movement.lanes.some(([, outer]) => left.movement.lanes.some(([, inner]) => outer >= inner));
}

function yieldsTo(link: Link, other: Link, places: number, type: string): boolean {
  const [own, foe] = [link.movement, other.movement];
  if (own.from === foe.from) return link.fromLane < other.fromLane;
  if ((own.direction === "t") !== (foe.direction === "t")) return own.direction === "t";
  if (link.rank !== other.rank) return link.rank > other.rank;
  const isOncoming = type !== "right_before_left" && spreadDeg(own.from, foe.from) >= OPPOSITE_DEG;
  if (isOncoming && (own.direction === "s") !== (foe.direction === "s")) return foe.direction === "s";
  return isRightOf(own, foe.from, places);
}
