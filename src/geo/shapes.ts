/** Metres in the scenario's local frame, which is the road network's: x east, y north. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Degrees in WGS 84. */
export interface GeoPoint {
  readonly lat: number;
  readonly lon: number;
}

/** False for NaN too. */
export function isOnGlobe(lat: number, lon: number): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
}

export interface Circle {
  readonly kind: "circle";
  readonly center: Point;
  readonly radiusM: number;
}

/** A rectangle of latitudes and longitudes is a polygon too, as its sides do not follow the local axes. */
export interface Polygon {
  readonly kind: "polygon";
  readonly corners: readonly Point[];
}

export type Area = Circle | Polygon;

export function distanceM(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/** A circle that holds the whole area; not always the smallest. */
export function boundingCircle(area: Area): Circle {
  if (area.kind === "circle") return area;
  const middle = (values: number[]): number =>
    (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
  const center = { x: middle(area.corners.map(({ x }) => x)), y: middle(area.corners.map(({ y }) => y)) };
  const radiusM = area.corners.reduce((farthest, corner) => Math.max(farthest, distanceM(center, corner)), 0);
  return { kind: "circle", center, radiusM };
}

export function areaContains(area: Area, x: number, y: number): boolean {
  if (area.kind === "circle") {
    const dx = x - area.center.x;
    const dy = y - area.center.y;
    return dx * dx + dy * dy <= area.radiusM * area.radiusM;
  }
  // Even-odd rule, with a ray towards the east.
  let inside = false;
  let from = area.corners[area.corners.length - 1]!;
  for (const to of area.corners) {
    if (to.y > y !== from.y > y && x < to.x + ((y - to.y) * (from.x - to.x)) / (from.y - to.y)) inside = !inside;
    from = to;
  }
  return inside;
}
