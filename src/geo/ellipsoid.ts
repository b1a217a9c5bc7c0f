import type { GeoPoint, Point } from "./shapes.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
/** Long enough for coordinates that are rounded to 0.1 mm, and too short for a projection to bend. */
const PROBE_M = 10;

/** The length of a degree on the WGS 84 ellipsoid, for offsets of some kilometres at most. */
export function metresPerDegree(latDeg: number): { readonly east: number; readonly north: number } {
  const [equatorM, eccentricitySquared] = [6_378_137, 0.00669437999014];
  const flattening = 1 - eccentricitySquared * Math.sin(latDeg * RADIANS_PER_DEGREE) ** 2;
  const normalM = (RADIANS_PER_DEGREE * equatorM) / Math.sqrt(flattening);
  return {
    east: normalM * Math.cos(latDeg * RADIANS_PER_DEGREE),
    north: (normalM * (1 - eccentricitySquared)) / flattening,
  };
}

export function displaced({ lat, lon }: GeoPoint, eastM: number, northM: number): GeoPoint {
  const scale = metresPerDegree(lat);
  return { lat: lat + northM / scale.north, lon: lon + eastM / scale.east };
}

/** Metres towards true east and north, from which a map's axes are turned by up to some degrees. */
export function offsetBetween(from: GeoPoint, to: GeoPoint): Point {
  const scale = metresPerDegree(from.lat);
  const eastDeg = to.lon - from.lon;
  return { x: scale.east * (eastDeg - 360 * Math.round(eastDeg / 360)), y: scale.north * (to.lat - from.lat) };
}

function probeTowards(headingDeg: number): Point {
  const radians = headingDeg * RADIANS_PER_DEGREE;
  return { x: PROBE_M * Math.sin(radians), y: PROBE_M * Math.cos(radians) };
}

function headingOf({ x, y }: Point): number {
  return (Math.atan2(x, y) / RADIANS_PER_DEGREE + 360) % 360;
}

/** A heading from the map's north as one from true north. A map that has no place on the globe has no other north. */
export function trueHeadingDeg(mapDeg: number, at: Point, toGeo: (point: Point) => GeoPoint | undefined): number {
  const { x, y } = probeTowards(mapDeg);
  const [from, to] = [toGeo(at), toGeo({ x: at.x + x, y: at.y + y })];
  return from === undefined || to === undefined ? mapDeg : headingOf(offsetBetween(from, to));
}

export function mapHeadingDeg(trueDeg: number, at: GeoPoint, toLocal: (point: GeoPoint) => Point): number {
  const { x, y } = probeTowards(trueDeg);
  const [from, to] = [toLocal(at), toLocal(displaced(at, x, y))];
  return headingOf({ x: to.x - from.x, y: to.y - from.y });
}
