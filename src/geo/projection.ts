import proj4 from "proj4";
import type { GeoPoint, Point, Polygon } from "./shapes.ts";

/** Converts between WGS 84 and the local frame, which is the projected coordinate plus `offset`. What has no place gives NaN. */
export interface Projection {
  /** A PROJ string. */
  readonly definition: string;
  readonly offset: Point;
  toLocal(point: GeoPoint): Point;
  toGeo(x: number, y: number): GeoPoint;
}

// Runtimes differ in the last bit of sin and cos. Rounding to about 0.1 mm keeps that out of the results.
const roundMetres = (metres: number): number => Math.round(metres * 1e4) / 1e4;
const roundDegrees = (degrees: number): number => Math.round(degrees * 1e9) / 1e9;

/** Throws if the definition names a projection that is unknown. */
export function createProjection(definition: string, offset: Point): Projection {
  const converter = proj4(definition);
  return {
    definition,
    offset,
    toLocal({ lat, lon }) {
      if (!Number.isFinite(lat + lon)) return { x: Number.NaN, y: Number.NaN };
      const { x, y } = converter.forward({ x: lon, y: lat });
      return { x: roundMetres(x + offset.x), y: roundMetres(y + offset.y) };
    },
    toGeo(x, y) {
      if (!Number.isFinite(x - offset.x + y - offset.y)) return { lat: Number.NaN, lon: Number.NaN };
      const point = converter.inverse({ x: x - offset.x, y: y - offset.y });
      return { lat: roundDegrees(point.y), lon: roundDegrees(point.x) };
    },
  };
}

/** The UTM zone of a place. South of the equator it has the false northing of 10,000 km. */
export function utmDefinition({ lat, lon }: GeoPoint): string {
  const zone = Math.min(60, Math.floor((lon + 180) / 6) + 1);
  return `+proj=utm +zone=${zone}${lat < 0 ? " +south" : ""} +ellps=WGS84 +datum=WGS84 +units=m +no_defs`;
}

/** The rectangle of latitudes and longitudes between two opposite corners. */
export function projectRectangle(projection: Projection, a: GeoPoint, b: GeoPoint): Polygon {
  const corners = [a, { lat: a.lat, lon: b.lon }, b, { lat: b.lat, lon: a.lon }];
  // Parallels bend under the projection, by tens of metres over a side of 50 km, so long sides get more corners.
  const maxPieceDegrees = 0.02;
  const outline = corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length]!;
    const spanDegrees = Math.abs(to.lat - from.lat) + Math.abs(to.lon - from.lon);
    const pieces = Math.min(64, Math.max(1, Math.ceil(spanDegrees / maxPieceDegrees)));
    return Array.from({ length: pieces }, (_, piece) => ({
      lat: from.lat + ((to.lat - from.lat) * piece) / pieces,
      lon: from.lon + ((to.lon - from.lon) * piece) / pieces,
    }));
  });
  return { kind: "polygon", corners: outline.map((corner) => projection.toLocal(corner)) };
}
