// GeoNetworking (ETSI EN 302 636-4-1) with BTP (EN 302 636-5-1). A packet is:
//   basic header 4 | common header 8 | extended header 28 to 48 | BTP header 4 | payload
import type { GeoPoint } from "../geo/shapes.ts";
import { BitReader, BitWriter, CodingError } from "./bits.ts";
import type { Payload } from "./payloads.ts";
import { coordinatesOf, headingUnits, roundedInto, UNITS_PER_DEGREE } from "./quantities.ts";
import { ROADSIDE_UNIT, type Station } from "./station.ts";

const AREA_SHAPES = ["circle", "rectangle", "ellipse"] as const;

export interface GeoArea {
  readonly shape: (typeof AREA_SHAPES)[number];
  readonly center: GeoPoint;
  /** From the centre to the edge, along the azimuth and across it. A circle has only the first. */
  readonly alongM: number;
  readonly acrossM: number;
  readonly azimuthDeg: number;
}

export type Route =
  | { readonly kind: "broadcast" }
  | { readonly kind: "geocast"; readonly area: GeoArea }
  | { readonly kind: "unicast"; readonly receiver: Pick<Station, "id" | "type" | "position"> };

interface Packet {
  readonly route: Route;
  readonly hopLimit: number;
  /** 0 to 3 stand for the access categories, from voice to background. */
  readonly trafficClass: number;
  readonly payload: Payload;
}

interface Source {
  readonly station: Station;
  /** ITS time. */
  readonly timeMs: number;
  /** Tells the station's multi-hop packets apart, modulo 65,536. */
  readonly sequenceNumber: number;
}

const VERSION = 1;
const NextHeader = { common: 1, secured: 2, btpA: 1, btpB: 2 } as const;
const HeaderType = { unicast: 2, geobroadcast: 4, broadcast: 5 } as const;
/** A multiplier of six bits and a base of two: 1 × 1 s for a single hop, and 6 × 10 s. */
const Lifetime = { singleHop: 0b000001_01, multiHop: 0b000110_10 } as const;
const BTP_HEADER_BYTES = 4;
const POSITION_VECTOR_BITS = 192;
const ETHERTYPE = 0x8947;
/** A MAC address is these two bytes, which mark it as locally administered, and the station id. */
const MAC_PREFIX = 0x0200;

function writePoint(bits: BitWriter, point: GeoPoint): BitWriter {
  const { latitude, longitude } = coordinatesOf(point);
  return bits.write(32, latitude >>> 0).write(32, longitude >>> 0);
}

function readPoint(bits: BitReader): GeoPoint {
  return { lat: (bits.read(32) | 0) / UNITS_PER_DEGREE, lon: (bits.read(32) | 0) / UNITS_PER_DEGREE };
}

function writeShortVector(bits: BitWriter, station: Pick<Station, "id" | "type" | "position">, timeMs: number): void {
  bits.flag(false).write(5, station.type).write(10, 0).write(16, MAC_PREFIX).write(32, station.id);
  writePoint(bits.write(32, timeMs % 2 ** 32), station.position);
}

export function encodePacket({ route, hopLimit, trafficClass, payload }: Packet, source: Source): Uint8Array {
  const { station, timeMs, sequenceNumber } = source;
  const isSingleHop = route.kind === "broadcast" && hopLimit === 1;
  const bits = new BitWriter().write(4, VERSION).write(4, NextHeader.common).write(8, 0);
  bits.write(8, isSingleHop ? Lifetime.singleHop : Lifetime.multiHop).write(8, hopLimit);

  bits.write(4, NextHeader.btpB).write(4, 0);
  if (route.kind === "geocast") bits.write(4, HeaderType.geobroadcast).write(4, AREA_SHAPES.indexOf(route.area.shape));
  else bits.write(4, HeaderType[route.kind]).write(4, route.kind === "broadcast" && !isSingleHop ? 1 : 0);
  bits
    .write(8, trafficClass)
    .flag(station.type !== ROADSIDE_UNIT)
    .write(7, 0);
  bits
    .write(16, BTP_HEADER_BYTES + payload.bytes.length)
    .write(8, hopLimit)
    .write(8, 0);

  if (!isSingleHop) bits.write(16, sequenceNumber % 65_536).write(16, 0);
  writeShortVector(bits, station, timeMs);
  bits
    .flag(true)
    .write(15, roundedInto(0, 16_383, station.speedMps * 100))
    .write(16, headingUnits(station.headingDeg));
  if (isSingleHop) bits.write(32, 0);
  if (route.kind === "unicast") writeShortVector(bits, route.receiver, timeMs);
  if (route.kind === "geocast") {
    const { center, alongM, acrossM, azimuthDeg } = route.area;
    writePoint(bits, center);
    for (const value of [alongM, acrossM, azimuthDeg, 0]) bits.write(16, roundedInto(0, 65_535, value));
  }
  return Buffer.concat([bits.write(16, payload.port).write(16, 0).finish(), payload.bytes]);
}

/** What a signed IEEE 1609.2 envelope holds. The signature, which follows it, is not checked. */
function signedContent(bits: BitReader): BitReader {
  const [version, kind, , presence = 0, innerVersion, innerKind] = bits.take(6);
  if (version !== 3 || kind !== 0x81 || (presence & 0x40) === 0 || innerVersion !== 3 || innerKind !== 0x80) {
    throw new CodingError("It is secured, but not as signed data of IEEE 1609.2.");
  }
  const length = bits.flag() ? bits.read(8 * bits.read(7)) : bits.read(7);
  return new BitReader(bits.take(length));
}

function readRoute(bits: BitReader, type: number, subtype: number): Route {
  // A sequence number before the source's position vector, or for a single hop as many bits after it.
  bits.skip(32 + POSITION_VECTOR_BITS);
  if (type === HeaderType.broadcast && subtype <= 1) return { kind: "broadcast" };
  if (type === HeaderType.unicast) {
    const [address, , id] = [bits.read(16), bits.read(16), bits.read(32), bits.read(32)];
    return { kind: "unicast", receiver: { id, type: (address >> 10) & 31, position: readPoint(bits) } };
  }
  const shape = AREA_SHAPES[subtype];
  if (type !== HeaderType.geobroadcast || shape === undefined) {
    throw new CodingError(`Its header type is ${type}.${subtype}; expected a broadcast, geobroadcast or unicast.`);
  }
  const center = readPoint(bits);
  const [alongM, acrossM, azimuthDeg] = [bits.read(16), bits.read(16), bits.read(16), bits.read(16)];
  return { kind: "geocast", area: { shape, center, alongM, acrossM, azimuthDeg } };
}

/** Undefined for a beacon, which carries nothing. Throws a CodingError if the packet is malformed. */
export function decodePacket(bytes: Uint8Array): Packet | undefined {
  const outer = new BitReader(bytes);
  const [version, next, , hopsLeft] = [outer.read(4), outer.read(4), outer.read(16), outer.read(8)];
  if (version !== VERSION) throw new CodingError(`Its GeoNetworking version is ${version}; expected ${VERSION}.`);
  if (next !== NextHeader.common && next !== NextHeader.secured) {
    throw new CodingError(`Its next header is ${next}; expected 1 or 2.`);
  }
  if (hopsLeft === 0) throw new CodingError("It has no hop left.");
  const bits = next === NextHeader.secured ? signedContent(outer) : outer;
  const [transport, , type, subtype] = [bits.read(4), bits.read(4), bits.read(4), bits.read(4)];
  const [, trafficClass, , length] = [bits.read(2), bits.read(6), bits.read(8), bits.read(16), bits.read(16)];
  if (type === 1 && length === 0) return undefined;
  const route = readRoute(bits, type, subtype);
  if ((transport !== NextHeader.btpA && transport !== NextHeader.btpB) || length < BTP_HEADER_BYTES) {
    throw new CodingError("It does not carry BTP.");
  }
  const [port] = [bits.read(16), bits.read(16)];
  const hopLimit = type === HeaderType.broadcast && subtype === 0 ? 1 : hopsLeft;
  return { route, hopLimit, trafficClass, payload: { port, bytes: bits.take(length - BTP_HEADER_BYTES) } };
}

/** To the broadcast address. */
export function toEthernet(packet: Uint8Array, stationId: number): Uint8Array {
  const header = new BitWriter()
    .write(48, 2 ** 48 - 1)
    .write(16, MAC_PREFIX)
    .write(32, stationId)
    .write(16, ETHERTYPE);
  return Buffer.concat([header.finish(), packet]);
}

export function fromEthernet(frame: Uint8Array): Uint8Array {
  if (frame[12] !== ETHERTYPE >> 8 || frame[13] !== (ETHERTYPE & 0xff)) {
    throw new CodingError("It is not an Ethernet frame of the type 0x8947.");
  }
  return frame.subarray(14);
}
