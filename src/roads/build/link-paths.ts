import type { Lane, Shape } from "../network.ts";
import { directionBetween, firstPoint, hypot, lastPoint, lengthOf, nearestOn, pointAt } from "../polyline.ts";
import { type Movement, STRAIGHT_DEG } from "./movements.ts";

const CURVE_PIECES = 4;
/** netconvert's limit on the sideways acceleration in a turn, and the part of any turn that it does not count. */
const TURN_MPS2 = 5.5;
const FREE_TURN_DEG = 15;
const PROBE_STEP_M = 0.5;

/** A smooth path from the end of one lane to the start of another. */
export function pathBetween(from: Shape, to: Shape, isUTurn: boolean): number[] {
  const [start, end] = [lastPoint(from), firstPoint(to)];
  const leaving = directionBetween({ x: from[from.length - 4]!, y: from[from.length - 3]! }, start);
  const arriving = directionBetween(end, { x: to[2]!, y: to[3]! });
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const gapM = hypot(dx, dy);
  const sine = leaving.x * arriving.y - leaving.y * arriving.x;
  const [aheadM, asideM] = [leaving.x * dx + leaving.y * dy, leaving.x * dy - leaving.y * dx];
  const isStraight = Math.abs(sine) < 0.1 && Math.abs(asideM) < 0.5;
  if (!isUTurn && (gapM < 2 || isStraight || aheadM <= 0)) return [start.x, start.y, end.x, end.y];
  // A cubic Bezier curve. Where the two lanes' lines cross between them, it is the parabola around that corner.
  const toCornerM = (dx * arriving.y - dy * arriving.x) / sine;
  const fromCornerM = asideM / sine;
  const hasCorner = toCornerM > 0 && fromCornerM > 0 && toCornerM + fromCornerM < 2 * gapM;
  const plainM = isUTurn ? Math.min(gapM, 6) : gapM / 2;
  const outM = ((hasCorner ? toCornerM : plainM) * 2) / 3;
  const inM = ((hasCorner ? fromCornerM : plainM) * 2) / 3;
  const path: number[] = [];
  for (let piece = 0; piece <= CURVE_PIECES; piece++) {
    const t = piece / CURVE_PIECES;
    const [early, late] = [3 * (1 - t) * (1 - t) * t, 3 * (1 - t) * t * t];
    const share = late + t * t * t;
    path.push(
      start.x + dx * share + early * outM * leaving.x - late * inM * arriving.x,
      start.y + dy * share + early * outM * leaving.y - late * inM * arriving.y,
    );
  }
  return path;
}

export function speedAcross(from: Lane, to: Lane, { turnDeg, direction }: Movement, lengthM: number): number {
  const meanMps = (from.speedMps + to.speedMps) / 2;
  const turnRad = ((Math.abs(turnDeg) - FREE_TURN_DEG) * Math.PI) / 180;
  if (turnRad <= 0 || lengthM <= 1 || (direction === "s" && Math.abs(turnDeg) < STRAIGHT_DEG)) return meanMps;
  return Math.min(meanMps, Math.sqrt(TURN_MPS2 * (lengthM / turnRad + from.widthM / 4)));
}

/** Whether two vehicles would touch on these paths. A vehicle takes up about two thirds of its lane. */
export function comeTooClose(path: Shape, other: Shape, widthM: number): boolean {
  return path.some((x, at) => at % 2 === 0 && nearestOn(other, { x, y: path[at + 1]! }).distanceM < (2 * widthM) / 3);
}

/** How far a turning vehicle can drive into the junction and still leave the foes' paths free. 0 if not at all. */
export function waitingPositionM(path: Shape, foes: readonly Shape[], widthM: number): number {
  // Neighbouring lanes are one width apart, and vehicles are narrower than their lanes.
  const clearanceM = 0.8 * widthM;
  const lengthM = lengthOf(path);
  for (let positionM = PROBE_STEP_M; positionM < lengthM; ) {
    const point = pointAt(path, positionM);
    const freeM = foes.reduce((least, foe) => Math.min(least, nearestOn(foe, point).distanceM), Infinity) - clearanceM;
    if (freeM < 0) return positionM - PROBE_STEP_M >= 1 ? positionM - PROBE_STEP_M : 0;
    positionM += Math.max(PROBE_STEP_M, freeM);
  }
  return 0;
}
