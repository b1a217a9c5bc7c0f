import * as v from "valibot";
import type { GeoPoint } from "../../geo/shapes.ts";
import { alsoSpelt, ignored, optional, required } from "./keys.ts";
import { distance } from "./quantities.ts";

const latitudeRange = ({ input }: v.GenericIssue): string =>
  `expected a latitude from -90 to 90, found ${input}.${Math.abs(Number(input)) <= 180 ? " Are latitude and longitude swapped?" : ""}`;

export const latitude = v.pipe(v.number(), v.minValue(-90, latitudeRange), v.maxValue(90, latitudeRange));
export const longitude = v.pipe(v.number(), v.minValue(-180), v.maxValue(180));

/** `{latitude, longitude}` or `{lat, lon}`. `Site.point` puts it on the map. */
export const geoPoint = v.pipe(
  v.object({
    latitude: alsoSpelt(required(latitude, "Degrees north."), "lat"),
    longitude: alsoSpelt(required(longitude, "Degrees east."), "lon"),
    altitude: alsoSpelt(ignored("The map is flat."), "alt"),
  }),
  v.transform((point): GeoPoint => ({ lat: point.latitude, lon: point.longitude })),
);

/** An area in degrees. `Site.area` puts it on the map. */
export type GeoArea =
  | { readonly center: GeoPoint; readonly radius: number }
  | { readonly a: GeoPoint; readonly b: GeoPoint }
  | { readonly vertices: readonly GeoPoint[] };

export const geoCircle = v.object({
  center: required(geoPoint, "The centre."),
  radius: optional(distance, "The radius.", 0),
});

export const geoRectangle = v.object({
  a: alsoSpelt(required(geoPoint, "One corner."), "nw"),
  b: alsoSpelt(required(geoPoint, "The opposite corner."), "se"),
});

export const geoPolygon = v.object({
  vertices: alsoSpelt(required(v.pipe(v.array(geoPoint), v.minLength(3)), "The corners, in order."), "coordinates"),
});

/** MOSAIC's area, which names its shape. */
export const geoArea = v.variant("type", [
  v.object({ type: v.literal("Circle"), ...geoCircle.entries }),
  v.object({ type: v.literal("Rectangle"), ...geoRectangle.entries }),
  v.object({ type: v.literal("Polygon"), ...geoPolygon.entries }),
]);
