import type { Point } from "../../geo/shapes.ts";
import { angleDeg, directionBetween, firstPoint, hypot, lastPoint, lengthOf, pointAt } from "../polyline.ts";
import {
  DEFAULT_LANE_WIDTH_M,
  type Incidence,
  type PlainEdge,
  type PlainNetwork,
  type PlainNode,
  widthOf,
} from "./plain.ts";

// Left-hand traffic is laid out in a mirror, so throughout the builder "right" is the kerb's side.

/** Where an edge meets a node. */
export interface End {
  readonly edge: number;
  readonly plain: PlainEdge;
  readonly isIncoming: boolean;
  /** Away from the node. */
  readonly direction: Point;
  readonly angleDeg: number;
  /** Where it lies, seen from the node. That differs from its direction only at a wide node. */
  readonly bearingDeg: number;
  /** Counts counter-clockwise around the node. */
  place: number;
}

/** A road that leaves a node: one edge, or the outgoing and the incoming edge of a two-way road. */
export type Arm = readonly End[];

/** An edge's direction is taken over this distance, as its first metres are often crooked. */
const LOOKAHEAD_M = 10;
const CORNER_RADIUS_M = 4;
/** Ramps overlap their motorway for a long way, and a junction that long would be slow to cross. */
const MAX_OVERLAP_M = 12;
/** Gives even the link of a straight road a direction. */
const MIN_SETBACK_M = 0.15;

function endOf({ nodes, edges, leftHand }: PlainNetwork, edge: number, isIncoming: boolean): End {
  const plain = edges[edge]!;
  const lengthM = lengthOf(plain.shape);
  const reachM = Math.min(LOOKAHEAD_M, lengthM / 2);
  const node = nodes[isIncoming ? plain.to : plain.from]!;
  const tip = isIncoming ? lastPoint(plain.shape) : firstPoint(plain.shape);
  const ahead = pointAt(plain.shape, isIncoming ? lengthM - reachM : reachM);
  const mirrored = ({ x, y }: Point): Point => ({ x, y: leftHand ? -y : y });
  const direction = mirrored(directionBetween(tip, ahead));
  const ownDeg = angleDeg(direction);
  const bearingDeg = node.isWide ? angleDeg(mirrored(directionBetween(node, ahead))) : ownDeg;
  return { edge, plain, isIncoming, direction, angleDeg: ownDeg, bearingDeg, place: 0 };
}

/** From -180 to 180; to the left is positive. */
export function turnDeg(from: End, to: End): number {
  return ((to.angleDeg - from.angleDeg + 360) % 360) - 180;
}

/** The angle between two ends, 0 to 180. */
export function spreadDeg(a: End, b: End): number {
  return 180 - Math.abs(turnDeg(a, b));
}

/** Counter-clockwise. */
export function armsAt(network: PlainNetwork, incidence: Incidence, node: number): Arm[] {
  const arms = incidence.outgoing(node).map((edge) => [endOf(network, edge, false)]);
  for (const edge of incidence.incoming(node)) {
    const end = endOf(network, edge, true);
    const twin = arms.find(
      ([other, taken]) =>
        !taken && !other!.isIncoming && other!.plain.to === end.plain.from && spreadDeg(other!, end) < 5,
    );
    if (twin === undefined) arms.push([end]);
    else twin.push(end);
  }
  arms.sort((a, b) => a[0]!.bearingDeg - b[0]!.bearingDeg);
  let place = 0;
  for (const arm of arms) for (const end of arm) end.place = place++;
  return arms;
}

/** How far an arm's lanes reach to one side of its line, looking away from the node. */
function reachM(arm: Arm, toLeft: boolean): number {
  let reach = 0;
  for (const { plain, isIncoming } of arm) {
    if (plain.isCentered) reach = Math.max(reach, widthOf(plain) / 2);
    else if (isIncoming === toLeft) reach = Math.max(reach, widthOf(plain));
  }
  return reach;
}

/** How far from the node the borders of two arms cross, along the first. */
function overlapM(arm: Arm, other: Arm): number {
  const [a, b] = [arm[0]!.direction, other[0]!.direction];
  const cross = a.x * b.y - a.y * b.x;
  const [sine, cosine] = [Math.max(1e-3, Math.abs(cross)), a.x * b.x + a.y * b.y];
  const [own, facing] = [reachM(arm, cross > 0), reachM(other, cross <= 0)];
  // Nearly opposite borders at different distances cross far away, which says nothing about the junction.
  if (cosine < -0.7) return (Math.max(own, facing) * sine) / (1 - cosine);
  return Math.min(Math.max(MAX_OVERLAP_M, facing), (facing + own * cosine) / sine);
}

/** How far before the node an arm's lanes end, to leave room for the junction. */
export function setbackM(
  arm: Arm,
  arms: readonly Arm[],
  { cornerRadiusM = CORNER_RADIUS_M, isWide }: PlainNode,
): number {
  if (isWide) return cornerRadiusM + DEFAULT_LANE_WIDTH_M;
  let overlap = 0;
  for (const other of arms) if (other !== arm) overlap = Math.max(overlap, overlapM(arm, other));
  const keepsItsLanes = (from: Arm, to: Arm): boolean =>
    from.find((end) => end.isIncoming)?.plain.lanes.length === to.find((end) => !end.isIncoming)?.plain.lanes.length;
  const [first, second = first] = arms as [Arm, Arm?];
  const goesOn =
    arms.length === 1 || (arms.length === 2 && keepsItsLanes(first, second) && keepsItsLanes(second, first));
  return overlap + (goesOn ? MIN_SETBACK_M : cornerRadiusM);
}

/** The corners of an end's lanes, counter-clockwise, from the shapes of its outermost and innermost lane. */
export function cornersOf(end: End, outer: readonly number[], inner: readonly number[], leftHand: boolean): number[] {
  const corner = (shape: readonly number[], toLeftM: number): number[] => {
    const [at, towards] = end.isIncoming ? [shape.length - 2, shape.length - 4] : [0, 2];
    const [dx, dy] = [shape[towards]! - shape[at]!, shape[towards + 1]! - shape[at + 1]!];
    const scale = (leftHand ? -toLeftM : toLeftM) / (hypot(dx, dy) || 1);
    return [shape[at]! - dy * scale, shape[at + 1]! + dx * scale];
  };
  const [outerM, innerM] = [end.plain.lanes[0]!.widthM / 2, end.plain.lanes.at(-1)!.widthM / 2];
  return end.isIncoming
    ? corner(inner, -innerM).concat(corner(outer, outerM))
    : corner(outer, -outerM).concat(corner(inner, innerM));
}
