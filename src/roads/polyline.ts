import type { Point } from "../geo/shapes.ts";
import type { Bounds, Shape } from "./network.ts";

// Only arithmetic and square roots, which every runtime rounds alike. Angles are rounded before use.

export const hypot = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** Centimetres, as in SUMO's files, so that a network is the same whether it was built or written and read. */
export const roundCm = (metres: number): number => Math.round(metres * 100) / 100 + 0;

/** Counter-clockwise from east, 0 to 360. */
export function angleDeg({ x, y }: Point): number {
  return (Math.round((Math.atan2(y, x) * 180e4) / Math.PI + 360e4) % 360e4) / 1e4;
}

export function lengthOf(shape: Shape): number {
  let lengthM = 0;
  for (let at = 2; at < shape.length; at += 2) lengthM += segmentLength(shape, at);
  return lengthM;
}

/** Of the segment that ends at this place in the list. */
function segmentLength(shape: Shape, at: number): number {
  return hypot(shape[at]! - shape[at - 2]!, shape[at + 1]! - shape[at - 1]!);
}

export const firstPoint = (shape: Shape): Point => ({ x: shape[0]!, y: shape[1]! });
export const lastPoint = (shape: Shape): Point => ({ x: shape[shape.length - 2]!, y: shape[shape.length - 1]! });

/** Of length 1; east if the points are the same. */
export function directionBetween(from: Point, to: Point): Point {
  const lengthM = hypot(to.x - from.x, to.y - from.y);
  return lengthM === 0 ? { x: 1, y: 0 } : { x: (to.x - from.x) / lengthM, y: (to.y - from.y) / lengthM };
}

export function pointAt(shape: Shape, positionM: number): Point {
  let restM = Math.max(0, positionM);
  for (let at = 2; at < shape.length; at += 2) {
    const lengthM = segmentLength(shape, at);
    if (restM < lengthM) {
      const [x, y, share] = [shape[at - 2]!, shape[at - 1]!, restM / lengthM];
      return { x: x + (shape[at]! - x) * share, y: y + (shape[at + 1]! - y) * share };
    }
    restM -= lengthM;
  }
  return lastPoint(shape);
}

/** The part between two positions. Corners closer than 10 cm to the one before or to the end are dropped. */
export function partOf(shape: Shape, fromM: number, toM: number): number[] {
  const [start, end] = [pointAt(shape, fromM), pointAt(shape, toM)];
  const part = [start.x, start.y];
  for (let at = 2, positionM = 0, keptM = fromM; at < shape.length - 2; at += 2) {
    positionM += segmentLength(shape, at);
    if (positionM < keptM + 0.1 || positionM > toM - 0.1) continue;
    part.push(shape[at]!, shape[at + 1]!);
    keptM = positionM;
  }
  part.push(end.x, end.y);
  return part;
}

/** The parallel line at this distance to the left; a negative one is to the right. */
export function shiftedLeft(shape: Shape, distanceM: number): number[] {
  const directionTo = (at: number): Point =>
    directionBetween({ x: shape[at - 2]!, y: shape[at - 1]! }, { x: shape[at]!, y: shape[at + 1]! });
  const shifted = shape.slice();
  let before = directionTo(2);
  for (let at = 0; at < shape.length; at += 2) {
    const after = at + 2 < shape.length ? directionTo(at + 2) : before;
    // The mitre of a hairpin would reach far out, so it is capped.
    const scale = distanceM / Math.max(0.5, 1 + before.x * after.x + before.y * after.y);
    shifted[at] = shape[at]! - (before.y + after.y) * scale;
    shifted[at + 1] = shape[at + 1]! + (before.x + after.x) * scale;
    before = after;
  }
  return shifted;
}

/** Where on the line a point is nearest, and how far away it is. */
export function nearestOn(shape: Shape, { x, y }: Point): { positionM: number; distanceM: number } {
  const nearest = { positionM: 0, distanceM: Number.POSITIVE_INFINITY };
  for (let at = 2, startM = 0; at < shape.length; at += 2) {
    const fromX = shape[at - 2]!;
    const fromY = shape[at - 1]!;
    const dx = shape[at]! - fromX;
    const dy = shape[at + 1]! - fromY;
    const lengthM = hypot(dx, dy);
    const along = lengthM === 0 ? 0 : ((x - fromX) * dx + (y - fromY) * dy) / (lengthM * lengthM);
    const share = Math.max(0, Math.min(1, along));
    const distanceM = hypot(fromX + dx * share - x, fromY + dy * share - y);
    if (distanceM < nearest.distanceM) {
      nearest.positionM = startM + share * lengthM;
      nearest.distanceM = distanceM;
    }
    startM += lengthM;
  }
  return nearest;
}

export function boundsOf(shapes: Iterable<Shape>): Bounds {
  const bounds = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const shape of shapes) {
    for (let at = 0; at < shape.length; at += 2) {
      bounds.minX = Math.min(bounds.minX, shape[at]!);
      bounds.maxX = Math.max(bounds.maxX, shape[at]!);
      bounds.minY = Math.min(bounds.minY, shape[at + 1]!);
      bounds.maxY = Math.max(bounds.maxY, shape[at + 1]!);
    }
  }
  return bounds.minX === Infinity ? { minX: 0, minY: 0, maxX: 0, maxY: 0 } : bounds;
}
