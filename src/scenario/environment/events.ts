import { type Area, type GeoPoint, isOnGlobe } from "../../geo/shapes.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import type { Place } from "../input/place.ts";
import type { EnvironmentEvent, EventExtent } from "../model/environment.ts";
import type { EventsFile, Feature, WrittenEvent } from "./format.ts";

/** MOSAIC 25.1 files these under one type each, and names the event itself in the value. */
const UMBRELLA_TYPES = ["TractionHazard", "VisibilityHazard", "Event"];

/** `PARKING_LOT` and `parking lot` give `ParkingLot`. */
function spelling(name: string): string {
  const words = name.split(/[\s_-]+/).map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

function typeOf(written: string, value: unknown): string {
  const isUmbrella = UMBRELLA_TYPES.includes(spelling(written)) && typeof value === "string";
  const type = spelling(isUmbrella ? value : written);
  return type === "ObstacleOnRoad" ? "Obstacle" : type;
}

type Properties = Omit<Feature["properties"], "radius">;

function eventOf(properties: Properties, extent: EventExtent, endPlace: Place): EnvironmentEvent {
  const { type, value, strength, maxSpeed, start = 0, end = Number.POSITIVE_INFINITY } = properties;
  if (end <= start) endPlace.warn("is not after the start, so this event never happens.");
  return {
    type: typeOf(type, value),
    strength: strength ?? (typeof value === "number" ? value : 1),
    value,
    extent,
    startNs: start,
    endNs: end,
    maxSpeedMps: maxSpeed,
  };
}

function roadsOf({ catalog }: ReadContext, id: string, place: Place): EventExtent {
  const known = catalog?.roadIds();
  if (known === undefined || known.includes(id)) return { kind: "roads", roads: new Set([id]) };
  // Older networks cut a connection into one road for each of its nodes.
  const segments = known.filter((road) => road.startsWith(`${id}_`) && !road.includes("_", id.length + 1));
  if (segments.length === 0) {
    place.warn(`the network has no road "${id}", so nobody meets this event.${didYouMean(id, known)}`);
  }
  return { kind: "roads", roads: new Set(segments) };
}

function extentOf(context: ReadContext, { rectangle, location }: WrittenEvent, place: Place): EventExtent {
  const { area, connectionId } = location ?? {};
  const [used, idle] = Object.entries({ rectangle, area, connectionId }).flatMap(([key, value]) => (value ? key : []));
  if (idle !== undefined) place.at("location", idle).warn(`has no effect, as ${used} is given too.`);
  if (rectangle) return { kind: "area", area: context.site.area(rectangle, place.at("rectangle")), holes: [] };
  if (area) return { kind: "area", area: context.site.area(area, place.at("location", "area")), holes: [] };
  if (connectionId !== undefined) return roadsOf(context, connectionId, place.at("location", "connectionId"));
  if (location === undefined || place.at("location", "area").isRefused) return { kind: "everywhere" };
  place
    .at("location")
    .warn("has no area and no connectionId, so nobody meets this event. Leave it out for everywhere.");
  return { kind: "roads", roads: new Set() };
}

function writtenEvent(context: ReadContext, event: WrittenEvent, place: Place): EnvironmentEvent {
  const { type, time, ...effect } = event;
  const named = typeof type === "string" ? { type } : { type: type.sensorType, value: type.value ?? effect.value };
  return eventOf({ ...effect, ...time, ...named }, extentOf(context, event, place), place.at("time", "end"));
}

function featureEvents({ site }: ReadContext, { geometry, properties }: Feature, place: Place): EnvironmentEvent[] {
  const coordinates = place.at("geometry", "coordinates");
  const geoPoint = ([lon = 0, lat = 0]: readonly number[]): GeoPoint => {
    if (isOnGlobe(lat, lon)) return { lat, lon };
    coordinates.refuse(`expected a longitude and a latitude in degrees, found ${lon}, ${lat}.`);
    return { lat: 0, lon: 0 };
  };
  const toEvent = ([area, ...holes]: readonly Area[]): EnvironmentEvent =>
    eventOf(properties, { kind: "area", area: area!, holes }, place.at("properties", "end"));

  const radiusPlace = place.at("properties", "radius");
  if (geometry.type === "Point") {
    if (properties.radius === undefined) radiusPlace.error("is missing, and a point needs one.");
    return [
      toEvent([site.circle({ center: geoPoint(geometry.coordinates), radius: properties.radius ?? 0 }, coordinates)]),
    ];
  }
  if (properties.radius !== undefined) radiusPlace.warn("has no effect on a polygon.");
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  return polygons.map((rings) =>
    toEvent(rings.map((ring) => site.area({ vertices: ring.map(geoPoint) }, coordinates))),
  );
}

/** The events of one file, in any of its forms, placed on the map. */
export function eventsOf(context: ReadContext, { values, place }: Config<EventsFile>): EnvironmentEvent[] {
  if (Array.isArray(values)) return values.map((event, index) => writtenEvent(context, event, place.at(index)));
  const { events = [], features = [] } = values;
  return [
    ...events.map((event, index) => writtenEvent(context, event, place.at("events", index))),
    ...features.flatMap((feature, index) => featureEvents(context, feature, place.at("features", index))),
  ];
}
