import { Lane } from "./network";

/** The point that `find` found last. */
export class Place {
  static x: f64 = 0;
  static y: f64 = 0;

  /** Gives the segment. The search goes forwards or backwards from `segment`. */
  @inline
  static find(lane: Lane, positionM: f64, segment: i32): i32 {
    const points = lane.points;
    while (segment > 0 && points.at(segment).atM > positionM) segment--;
    while (segment + 2 < lane.pointCount && points.at(segment + 1).atM < positionM) segment++;
    const from = points.at(segment);
    const to = points.at(segment + 1);
    const share = to.atM > from.atM ? (positionM - from.atM) / (to.atM - from.atM) : 0;
    Place.x = from.x + share * (to.x - from.x);
    Place.y = from.y + share * (to.y - from.y);
    return segment;
  }
}

/** Clockwise from north, in [0, 360). */
export function headingDeg(eastM: f64, northM: f64): f64 {
  const degrees = Math.atan2(eastM, northM) * (180 / Math.PI);
  if (degrees >= 0) return degrees;
  return degrees + 360 < 360 ? degrees + 360 : 0;
}

export function segmentHeadingDeg(lane: Lane, segment: i32): f64 {
  const from = lane.points.at(segment);
  if (from.headingDeg < 0) {
    const to = lane.points.at(segment + 1);
    from.headingDeg = headingDeg(to.x - from.x, to.y - from.y);
  }
  return from.headingDeg;
}

export function distanceToShape(lane: Lane, x: f64, y: f64): f64 {
  let leastSquared = Infinity;
  for (let segment = 0; segment + 1 < lane.pointCount; segment++) {
    const from = lane.points.at(segment);
    const to = lane.points.at(segment + 1);
    const alongX = to.x - from.x;
    const alongY = to.y - from.y;
    const lengthSquared = alongX * alongX + alongY * alongY;
    const share = lengthSquared > 0 ? ((x - from.x) * alongX + (y - from.y) * alongY) / lengthSquared : 0;
    const offX = from.x + min(max(share, 0), 1) * alongX - x;
    const offY = from.y + min(max(share, 0), 1) * alongY - y;
    leastSquared = min(leastSquared, offX * offX + offY * offY);
  }
  return Math.sqrt(leastSquared);
}
