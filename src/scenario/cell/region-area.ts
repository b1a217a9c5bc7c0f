import type { Polygon } from "../../geo/shapes.ts";
import type { GeoArea } from "../input/geography.ts";
import type { Place } from "../input/place.ts";
import type { Site } from "../site.ts";

/** Puts a region's rectangle or polygon on the map. */
export function regionArea(site: Site, shape: Exclude<GeoArea, { radius: number }>, place: Place): Polygon {
  const corners = "a" in shape ? [shape.a, shape.b] : shape.vertices;
  for (const [key, name] of [
    ["lat", "latitude"],
    ["lon", "longitude"],
  ] as const) {
    if (corners.some((corner) => corner[key] !== corners[0]![key])) continue;
    place.warn(`covers no ground, as all its corners have the ${name} ${corners[0]![key]}.`);
  }
  return site.area(shape, place) as Polygon;
}
