import { classMask, PASSENGER } from "../permissions.ts";
import { type Arm, type End, turnDeg } from "./arms.ts";
import { lanesByArrows } from "./arrows.ts";
import { byImportance, type PlainEdge, type PlainNode } from "./plain.ts";

/** The way from one edge to another across a node. */
export interface Movement {
  readonly from: End;
  readonly to: End;
  readonly turnDeg: number;
  /** SUMO's letter, as for right-hand traffic. */
  readonly direction: string;
  /** Pairs of a lane of `from` and a lane of `to`. */
  lanes: [from: number, to: number][];
}

const ON_WHEELS = ~classMask("pedestrian")!;
export const STRAIGHT_DEG = 44;
const U_TURN_DEG = 160;

const usersOf = ({ lanes }: PlainEdge): number => lanes.reduce((mask, lane) => mask | lane.permissions, 0) & ON_WHEELS;

/** For each incoming edge in turn, its movements from right to left, with their lanes. */
export function movementsAt(node: PlainNode, arms: readonly Arm[], ringEdges: ReadonlySet<number>): Movement[] {
  const ends = arms.flat();
  const movements: Movement[] = [];
  const fromLanes = new Map<Movement, number[]>();
  for (const from of ends) {
    if (!from.isIncoming) continue;
    const own = movementsFrom(node, arms, ends, from, ringEdges);
    divideLanes(own, fromLanes);
    movements.push(...own);
  }
  for (const to of ends) {
    if (to.isIncoming) continue;
    const joining = movements.filter((movement) => movement.to === to && fromLanes.has(movement));
    // Seen from the target, the rightmost source is the next one clockwise.
    const clockwise = ({ from }: Movement): number => (to.place - from.place + ends.length) % ends.length;
    joinLanes(
      joining.sort((a, b) => clockwise(a) - clockwise(b)),
      fromLanes,
    );
  }
  for (const movement of movements) {
    if (fromLanes.has(movement)) connectReservedLanes(movement);
    const banned = movement.from.plain.bannedTurns?.filter(({ to }) => to === movement.to.edge);
    if (!banned?.length) continue;
    movement.lanes = movement.lanes.filter(
      ([from, to]) => !banned.some(({ lanes }) => lanes?.from === from && lanes.to === to),
    );
  }
  return movements.filter(({ lanes }) => lanes.length > 0);
}

function movementsFrom(
  node: PlainNode,
  arms: readonly Arm[],
  ends: readonly End[],
  from: End,
  ringEdges: ReadonlySet<number>,
): Movement[] {
  const { turns, bannedTurns } = from.plain;
  const exits = [...ends.slice(from.place + 1), ...ends.slice(0, from.place)].filter((end) => !end.isIncoming);
  const twin = arms.find((arm) => arm[1] === from)?.[0];
  const last = exits.length > 1 ? exits.at(-1) : undefined;
  const back =
    twin ??
    (last && Math.abs(turnDeg(from, last)) > U_TURN_DEG && (node.isWide || turnDeg(from, last) > 0) ? last : undefined);
  const allowsUTurn = node.allowsUTurn ?? (arms.length !== 2 || exits.length === 1);
  // At a roundabout the way back leads around it, unless the input says otherwise: its routes may rely on that.
  const isOnRing = turns === undefined && !node.allowsUTurn && exits.some(({ edge }) => ringEdges.has(edge));
  return exits
    .filter((to) => to !== back || !isOnRing)
    .filter((to) => (turns ? turns.some((turn) => turn.to === to.edge) : to !== back || allowsUTurn))
    .filter((to) => !bannedTurns?.some((turn) => turn.to === to.edge && turn.lanes === undefined))
    .filter((to) => (usersOf(from.plain) & usersOf(to.plain)) !== 0)
    .map((to) => {
      const given = turns?.flatMap(({ to: edge, lanes }) => (edge === to.edge && lanes ? [lanes] : [])) ?? [];
      return {
        from,
        to,
        turnDeg: to === back ? 180 : turnDeg(from, to),
        direction: to === back ? "t" : directionOf(from, to, exits, ringEdges),
        lanes: given.map((lanes): [number, number] => [lanes.from, lanes.to]),
      };
    });
}

function directionOf(from: End, to: End, exits: readonly End[], ringEdges: ReadonlySet<number>): string {
  if (ringEdges.has(from.edge) && ringEdges.has(to.edge)) return "s";
  const turn = turnDeg(from, to);
  if (Math.abs(turn) >= STRAIGHT_DEG) return turn > 0 ? "l" : "r";
  const straighter = exits.find((other) => Math.abs(turnDeg(from, other)) < Math.abs(turn) - 5);
  if (straighter === undefined) return "s";
  return turn > turnDeg(from, straighter) ? "L" : "R";
}

/** The lanes for general traffic, or failing that for anything on wheels, from right to left. */
function generalLanes({ lanes }: PlainEdge): number[] {
  const wanted = lanes.some(({ permissions }) => permissions & PASSENGER) ? PASSENGER : ON_WHEELS;
  return [...lanes.keys()].filter((index) => lanes[index]!.permissions & wanted);
}

/**
 * Shares out an edge's lanes. The main movement gets as many as it can use; spare ones become turning lanes, first to
 * the left; a turn without a lane of its own shares the nearest. Lanes that nobody can use end, from the right.
 */
function divideLanes(movements: readonly Movement[], fromLanes: Map<Movement, number[]>): void {
  const open = movements.filter(({ lanes }) => lanes.length === 0);
  if (open.length === 0) return;
  const lanes = generalLanes(open[0]!.from.plain);
  const onward = open.filter(({ direction }) => direction !== "t");
  for (const movement of open) if (movement.direction === "t") fromLanes.set(movement, lanes.slice(-1));
  if (onward.length === 0) return;
  const marked = lanesByArrows(
    open[0]!.from.plain.lanes,
    lanes,
    onward.map((movement) => movement.turnDeg),
  );
  if (marked !== undefined) {
    for (const [at, movement] of onward.entries()) fromLanes.set(movement, marked[at]!);
    return;
  }
  const ahead = onward.filter((movement) => "sLR".includes(movement.direction));
  const [main] = (ahead.length > 0 ? ahead : onward.slice()).sort(
    (a, b) => byImportance(a.to.plain, b.to.plain) || Math.abs(a.turnDeg) - Math.abs(b.turnDeg),
  );
  const room = onward.map(({ to }) => generalLanes(to.plain).length);
  const mainAt = onward.indexOf(main!);
  const counts = onward.map((_, at) => (at === mainAt ? Math.min(lanes.length, room[at]!) : 0));
  let spare = lanes.length - counts[mainAt]!;
  while (spare > 0 && counts.some((count, at) => count < room[at]!)) {
    for (let at = onward.length - 1; at >= 0 && spare > 0; at--) {
      if (counts[at] === room[at]) continue;
      counts[at]!++;
      spare--;
    }
  }
  let next = spare;
  onward.forEach((movement, at) => {
    const shared = at < mainAt ? next : next - 1;
    fromLanes.set(movement, counts[at] === 0 ? [lanes[shared]!] : lanes.slice(next, next + counts[at]!));
    next += counts[at]!;
  });
}

/** Gives the movements onto one edge, from right to left, their lanes there: side by side where there is room. */
function joinLanes(movements: readonly Movement[], fromLanes: ReadonlyMap<Movement, number[]>): void {
  if (movements.length === 0) return;
  const lanes = generalLanes(movements[0]!.to.plain);
  const onward = movements.filter(({ direction }) => direction !== "t");
  let taken = 0;
  for (const movement of movements) {
    const sources = fromLanes.get(movement)!;
    const spare = Math.max(0, lanes.length - sources.length);
    const keepsLeft = movement.direction === "t" || (onward.length > 1 && movement === onward.at(-1));
    const first = keepsLeft ? spare : Math.min(taken, spare);
    movement.lanes = sources.map((source, at) => [source, lanes[Math.min(first + at, lanes.length - 1)]!]);
    taken += sources.length;
  }
  // A lane that begins here branches off the nearest lane of the straightest movement.
  const [straightest] = onward.toSorted((a, b) => Math.abs(a.turnDeg) - Math.abs(b.turnDeg));
  for (const lane of lanes) {
    if (straightest === undefined || onward.some((movement) => movement.lanes.some(([, to]) => to === lane))) continue;
    const [nearest] = straightest.lanes.toSorted((a, b) => Math.abs(a[1] - lane) - Math.abs(b[1] - lane));
    straightest.lanes.push([nearest![0], lane]);
  }
  if (lanes.at(-1)! - lanes[0]! >= lanes.length) for (const movement of movements) reachAcross(movement, lanes);
}

/** Cars cannot change across a reserved lane, so each lane that leads to its road has a link to either side of it. */
function reachAcross(movement: Movement, lanes: readonly number[]): void {
  const sides = Map.groupBy(lanes, (lane, at) => lane - at);
  for (const [from, to] of movement.lanes.slice()) {
    for (const side of sides.values()) {
      if (movement.lanes.some((link) => link[0] === from && side.includes(link[1]))) continue;
      movement.lanes.push([from, to < side[0]! ? side[0]! : side.at(-1)!]);
    }
  }
}

/** Adds links for the vehicles that the general lanes leave out, such as those on a cycle or bus lane. */
function connectReservedLanes(movement: Movement): void {
  const [sources, targets] = [movement.from.plain.lanes, movement.to.plain.lanes];
  const usersBetween = (from: number, to: number): number =>
    sources[from]!.permissions & targets[to]!.permissions & ON_WHEELS;
  movement.lanes = movement.lanes.filter(([from, to]) => usersBetween(from, to) !== 0);
  let served = movement.lanes.reduce((mask, [from, to]) => mask | usersBetween(from, to), 0);
  for (let from = 0; from < sources.length; from++) {
    const isReserved = (sources[from]!.permissions & PASSENGER) === 0 && movement.direction === "s";
    let needsLink = isReserved && !movement.lanes.some(([lane]) => lane === from);
    for (const to of needsLink ? targetsOfReserved(movement, from) : targets.keys()) {
      if ((usersBetween(from, to) & (needsLink ? ON_WHEELS : ~served)) === 0) continue;
      movement.lanes.push([from, to]);
      served |= usersBetween(from, to);
      needsLink = false;
    }
  }
}

/** The best first: reserved lanes, and of those or the others the ones on its own side. */
function targetsOfReserved({ to, lanes }: Movement, from: number): number[] {
  const isGeneral = (lane: number): number => Number((to.plain.lanes[lane]!.permissions & PASSENGER) !== 0);
  const side = lanes.some(([source, target]) => source < from && isGeneral(target)) ? -1 : 1;
  return [...to.plain.lanes.keys()].sort((a, b) => isGeneral(a) - isGeneral(b) || side * (a - b));
}
