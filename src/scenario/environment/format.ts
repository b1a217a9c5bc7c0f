import * as v from "valibot";
import { geoArea, geoRectangle } from "../input/geography.ts";
import { defineFormat, ignored, optional, required } from "../input/keys.ts";
import { aboveZero, distance, finiteNumber, speed, type TimeUnit, time } from "../input/quantities.ts";

const eventType = v.pipe(v.string(), v.nonEmpty());

const effectKeys = {
  strength: optional(finiteNumber, "What sensors read. Default: `value` if that is a number, else 1."),
  value: optional(v.unknown(), "Any value, handed to apps as it is."),
  maxSpeed: optional(aboveZero(speed), "Every driver in the event slows to this, with or without apps."),
};

function windowKeys(bare: TimeUnit) {
  return {
    start: optional(time(bare), "When it begins. From the start if absent."),
    end: optional(time(bare), "When it is over. Never if absent."),
  };
}

function eventSchema(bare: TimeUnit) {
  const olderType = v.object({
    sensorType: required(eventType, "Such as `ICE`."),
    value: optional(finiteNumber, "The strength."),
  });
  const location = v.object({
    area: optional(geoArea, "A circle, rectangle or polygon."),
    connectionId: optional(v.string(), "A road."),
  });
  return v.object({
    type: required(v.union([eventType, olderType]), "Such as `Ice`, `Fog` or `Obstacle`, or a name of your own."),
    rectangle: optional(geoRectangle, "Where it is, as VSimRTI writes it."),
    location: optional(location, "Where it is, as MOSAIC writes it. With neither key, everywhere."),
    time: optional(v.object(windowKeys(bare)), "Always if absent."),
    ...effectKeys,
  });
}

const position = v.pipe(v.array(finiteNumber), v.minLength(2));
const rings = v.pipe(v.array(v.pipe(v.array(position), v.minLength(3))), v.minLength(1));
const bbox = ignored("GeoJSON's bounding box.");

const feature = v.object({
  type: ignored("`Feature`"),
  id: ignored("GeoJSON's id."),
  bbox,
  geometry: required(
    v.variant("type", [
      v.object({ type: v.literal("Point"), coordinates: required(position, "Longitude, then latitude."), bbox }),
      v.object({ type: v.literal("Polygon"), coordinates: required(rings, "The outline, then the holes."), bbox }),
      v.object({ type: v.literal("MultiPolygon"), coordinates: required(v.array(rings), "Several polygons."), bbox }),
    ]),
    "Where the event is.",
  ),
  properties: required(
    v.object({
      type: required(eventType, "Such as `Ice`."),
      name: ignored("A label."),
      radius: optional(aboveZero(distance), "For a point."),
      ...windowKeys("s"),
      ...effectKeys,
    }),
    "What the event is.",
  ),
});

/** `bare` is the unit of a time that has none. */
export function eventsSchema(bare: TimeUnit) {
  const events = v.array(eventSchema(bare));
  const file = v.object({
    events: optional(events, "The events."),
    features: optional(v.array(feature), "Events as the features of a GeoJSON collection."),
    type: ignored("`FeatureCollection`"),
    name: ignored("A label."),
    bbox,
    crs: ignored("Positions are always WGS 84."),
  });
  // The list comes first, as valibot would take a list for an object without keys.
  return v.union([events, file]);
}

export type EventsFile = v.InferOutput<ReturnType<typeof eventsSchema>>;
export type WrittenEvent = v.InferOutput<ReturnType<typeof eventSchema>>;
export type Feature = v.InferOutput<typeof feature>;

export const EVENTSERVER_CONFIG = defineFormat(
  "eventserver_config.json",
  "VSimRTI's events, in `eventserver/`: an object or a bare list. Each `.geojson` file beside it is read the same way.",
  eventsSchema("s"),
);

export const ENVIRONMENT_CONFIG = defineFormat(
  "environment_config.json",
  "MOSAIC's events, in `environment/`. A time without a unit is in nanoseconds here.",
  eventsSchema("ns"),
);
