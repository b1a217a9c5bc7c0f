import type { UnitHandle } from "../../core/units.ts";
import { encodePacket, type Route } from "../../etsi/geonetworking.ts";
import { encodePayload } from "../../etsi/payloads.ts";
import { itsTimeMs } from "../../etsi/quantities.ts";
import { ROADSIDE_UNIT, type Station, stationIdOf, stationTypeOf, TYPES_OF_KINDS } from "../../etsi/station.ts";
import { trueHeadingDeg } from "../../geo/ellipsoid.ts";
import type { Projection } from "../../geo/projection.ts";
import { boundingCircle, type GeoPoint, type Point } from "../../geo/shapes.ts";
import type { AdhocTransmission, Destination } from "../../interactions/messages.ts";
import { vehicleUpdates } from "../../interactions/vehicles.ts";
import type { FederateContext } from "../../rti/federate.ts";
import { ACCESS_CATEGORIES } from "../../sdk/message.ts";

/** ETSI EN 302 636-4-1, itsGnDefaultHopLimit. */
const DEFAULT_HOP_LIMIT = 10;
/** GeoNetworking's headers cannot say that a position is unavailable. */
const NOWHERE: GeoPoint = { lat: 0, lon: 0 };

/** A transmission with its sender as it was then, which is all that encoding needs. */
export interface Frame {
  readonly transmission: AdhocTransmission;
  /** Its position and its heading are the map's. */
  readonly station: Omit<Station, "position"> & Point;
}

/** Turns ad hoc transmissions into GeoNetworking packets. */
export class Frames {
  private readonly context: FederateContext;
  private readonly projection: Projection | undefined;
  /** By handle. */
  private readonly vehicleTypes = new Map<UnitHandle, number>();

  constructor(context: FederateContext, projection: Projection | undefined) {
    this.context = context;
    this.projection = projection;
    context.subscribe(vehicleUpdates, ({ added }) => {
      for (const { unit, body } of added) this.vehicleTypes.set(unit, stationTypeOf(body.vehicleClass));
    });
  }

  /** Call it as the message is sent. It encodes nothing yet. */
  capture(transmission: AdhocTransmission): Frame {
    return { transmission, station: this.stationOf(transmission.sender) };
  }

  /** `epochMs` is the ITS time at which the simulated clock shows 0. */
  encode({ transmission, station: sender }: Frame, epochMs: number): Uint8Array {
    const { message, destination, maxHops, accessCategory, packet } = transmission;
    if (packet !== undefined) return packet;
    const toGeo = ({ x, y }: Point) => this.projection?.toGeo(x, y);
    const headingDeg = sender.type === ROADSIDE_UNIT ? 0 : trueHeadingDeg(sender.headingDeg, sender, toGeo);
    const station = { ...sender, position: this.placeOf(sender), headingDeg };
    const sending = { station, nowNs: message.sentAt, epochMs, toGeo };
    return encodePacket(
      {
        route: this.routeOf(destination),
        hopLimit: maxHops ?? (destination.kind === "broadcast" ? 1 : DEFAULT_HOP_LIMIT),
        trafficClass: ACCESS_CATEGORIES.indexOf(accessCategory),
        payload: encodePayload(message, sending),
      },
      { station, timeMs: itsTimeMs(sending, message.sentAt), sequenceNumber: message.id },
    );
  }

  stationOf(unit: UnitHandle): Frame["station"] {
    const { units } = this.context.core;
    const kind = units.kindOf(unit);
    return {
      id: stationIdOf(units.nameOf(unit), units.generation[unit]!),
      type: kind === "vehicle" ? (this.vehicleTypes.get(unit) ?? 0) : TYPES_OF_KINDS[kind],
      x: units.x[unit]!,
      y: units.y[unit]!,
      speedMps: units.speedMps[unit]!,
      headingDeg: units.headingDeg[unit]!,
    };
  }

  private placeOf({ x, y }: Point): GeoPoint {
    return this.projection?.toGeo(x, y) ?? NOWHERE;
  }

  private routeOf(destination: Destination): Route {
    if (destination.kind === "broadcast") return destination;
    if (destination.kind === "geocast") {
      const { center, radiusM } = boundingCircle(destination.area);
      const extent = { alongM: radiusM, acrossM: 0, azimuthDeg: 0 };
      return { kind: "geocast", area: { shape: "circle", center: this.placeOf(center), ...extent } };
    }
    const unit = this.context.core.units.find(destination.receiver);
    if (unit === undefined) {
      return { kind: "unicast", receiver: { id: stationIdOf(destination.receiver, 0), type: 0, position: NOWHERE } };
    }
    const receiver = this.stationOf(unit);
    return { kind: "unicast", receiver: { ...receiver, position: this.placeOf(receiver) } };
  }
}
