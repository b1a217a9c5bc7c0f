import { createProjection, utmDefinition } from "../geo/projection.ts";
import type { GeoPoint, Point } from "../geo/shapes.ts";
import { InputError } from "../support/errors.ts";
import { locationAtOrigin, shiftedBy } from "./build/plain.ts";
import type { RoadMap } from "./map.ts";
import { MAX_COORDINATE_M, type NetworkLocation } from "./network.ts";
import { boundsOf } from "./polyline.ts";

/** A map's place in metres: the UTM zone of its middle, also for what lies beyond that zone, moved to the origin. */
export interface MapFrame {
  readonly location: NetworkLocation;
  readonly center: GeoPoint;
  /** x and y of each node. */
  readonly points: readonly number[];
}

export function frameOf({ nodes }: RoadMap): MapFrame {
  const reference = nodes[0]?.lon ?? 0;
  // A map across the date line is measured on one side of it.
  const unwrapped = (lon: number): number => lon - 360 * Math.round((lon - reference) / 360);
  const degrees = boundsOf([flatten(nodes, ({ lat, lon }) => ({ x: unwrapped(lon), y: lat }))]);
  const middle = (degrees.minX + degrees.maxX) / 2;
  const center = { lat: (degrees.minY + degrees.maxY) / 2, lon: middle - 360 * Math.round(middle / 360) };
  const projection = createProjection(utmDefinition(center), { x: 0, y: 0 });
  const projected = flatten(nodes, projection.toLocal);
  const lost = projected.findIndex((metres) => !(Math.abs(metres) <= MAX_COORDINATE_M));
  if (lost !== -1) {
    const [{ id, lat, lon }, span] = [nodes[lost >> 1]!, Math.round(degrees.maxX - degrees.minX)];
    throw new InputError({
      key: `node ${id}`,
      message: `lies at ${lat}, ${lon} on a map that spans ${span} degrees of longitude, which no UTM zone can hold. Is a node misplaced?`,
    });
  }
  const location = locationAtOrigin(boundsOf([projected]), degrees, projection.definition);
  return { location, center, points: shiftedBy(projected, location.offset) };
}

function flatten(places: readonly GeoPoint[], pointOf: (place: GeoPoint) => Point): number[] {
  const shape: number[] = [];
  for (const place of places) {
    const { x, y } = pointOf(place);
    shape.push(x, y);
  }
  return shape;
}
