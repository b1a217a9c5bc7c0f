import { CodingError } from "../../etsi/bits.ts";
import { decodePacket, type GeoArea, type Route } from "../../etsi/geonetworking.ts";
import { type Content, decodePayload } from "../../etsi/payloads.ts";
import { displaced } from "../../geo/ellipsoid.ts";
import type { Projection } from "../../geo/projection.ts";
import { type Area, distanceM, type GeoPoint, type Point } from "../../geo/shapes.ts";
import type { AdhocTransmission, Destination } from "../../interactions/messages.ts";
import { ACCESS_CATEGORIES } from "../../sdk/message.ts";
import type { Position } from "../../sdk/position.ts";

/** The most that an 802.11 frame carries, less the LLC header. */
const MAX_PACKET_BYTES = 2296;
/** Further away, a position belongs to another map, and the projection no longer holds. */
const MAX_DISTANCE_M = 1_000_000;
const MAX_DEPTH = 32;
const ELLIPSE_CORNERS = 24;

export interface Incoming extends Content, Pick<AdhocTransmission, "destination" | "maxHops" | "accessCategory"> {}

/** Where and when a packet comes in. */
interface Surroundings {
  readonly nowNs: number;
  readonly projection: Projection;
  /** Of the gateway's unit. It stands in for a position that the device does not have. */
  readonly point: Point;
  unitNamed(stationId: number): string | undefined;
}

function positionOf(geo: GeoPoint | undefined, { projection, point }: Surroundings): Position {
  if (geo === undefined) return { ...projection.toGeo(point.x, point.y), x: point.x, y: point.y };
  const local = Math.abs(geo.lat) < 90 && Math.abs(geo.lon) <= 180 ? projection.toLocal(geo) : undefined;
  if (local !== undefined && distanceM(local, point) <= MAX_DISTANCE_M) return { ...geo, ...local };
  throw new CodingError(`Its position ${geo.lat}, ${geo.lon} is more than ${MAX_DISTANCE_M / 1000} km from the unit.`);
}

function areaOf({ shape, center, alongM, acrossM, azimuthDeg }: GeoArea, surroundings: Surroundings): Area {
  if (shape === "circle") return { kind: "circle", center: positionOf(center, surroundings), radiusM: alongM };
  const count = shape === "rectangle" ? 4 : ELLIPSE_CORNERS;
  const stretch = shape === "rectangle" ? Math.SQRT2 : 1;
  const [sin, cos] = [Math.sin((azimuthDeg * Math.PI) / 180), Math.cos((azimuthDeg * Math.PI) / 180)];
  const corners = Array.from({ length: count }, (_, corner) => {
    const angle = (2 * Math.PI * (corner + 0.5)) / count;
    const [along, across] = [stretch * alongM * Math.cos(angle), stretch * acrossM * Math.sin(angle)];
    return positionOf(displaced(center, along * sin + across * cos, along * cos - across * sin), surroundings);
  });
  return { kind: "polygon", corners };
}

function destinationOf(route: Route, surroundings: Surroundings): Destination {
  if (route.kind === "broadcast") return route;
  if (route.kind === "geocast") return { kind: "geocast", area: areaOf(route.area, surroundings) };
  const { id } = route.receiver;
  return { kind: "unicast", receiver: surroundings.unitNamed(id) ?? `station ${id}` };
}

/** All receivers share a message's data. */
function freeze(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  if (depth > MAX_DEPTH) throw new CodingError(`Its data is nested more than ${MAX_DEPTH} deep.`);
  for (const item of Object.values(Object.freeze(value))) freeze(item, depth + 1);
}

/** Undefined for a beacon. Whatever the bytes are, it throws nothing but a CodingError. */
export function decodeIncoming(bytes: Uint8Array, surroundings: Surroundings): Incoming | undefined {
  if (bytes.length > MAX_PACKET_BYTES) {
    throw new CodingError(`It has ${bytes.length} bytes; a frame holds ${MAX_PACKET_BYTES} at most.`);
  }
  const packet = decodePacket(bytes);
  if (packet === undefined) return undefined;
  const place = (geo: GeoPoint | undefined): Position => positionOf(geo, surroundings);
  const content = decodePayload(packet.payload, { nowNs: surroundings.nowNs, place });
  freeze(content.data);
  return {
    ...content,
    destination: destinationOf(packet.route, surroundings),
    maxHops: packet.hopLimit,
    accessCategory: ACCESS_CATEGORIES[packet.trafficClass] ?? "background",
  };
}
