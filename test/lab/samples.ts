import { encodePacket } from "../../src/etsi/geonetworking.ts";
import { encodePayload } from "../../src/etsi/payloads.ts";
import { createProjection, utmDefinition } from "../../src/geo/projection.ts";

export const SECOND = 1e9;

/** Messages, and their packets, of a station at this place. */
export function samplesAt(geo, epochMs = 0) {
  const projection = createProjection(utmDefinition(geo), { x: 0, y: 0 });
  const point = projection.toLocal(geo);
  const at = (east, north) => {
    const [x, y] = [point.x + east, point.y + north];
    return { ...projection.toGeo(x, y), x, y };
  };
  const nowNs = 3590 * SECOND;
  const station = { id: 4_000_000_001, type: 5, position: geo, speedMps: 12.34, headingDeg: 359.97 };
  const sending = { station, nowNs, epochMs, toGeo: ({ x, y }) => projection.toGeo(x, y) };
  const motion = { speed: 12.34, heading: 359.9, acceleration: -2.5, length: 4.5, width: 1.8, measuredAt: nowNs };
  const warning = { strength: 1, roads: [], radius: 500, detectedAt: nowNs - 2 * SECOND, sequenceNumber: 7 };
  const phases = [
    { state: "r", endsAt: nowNs + 5 * SECOND },
    { state: "G", endsAt: nowNs + 35 * SECOND },
    { state: "y", endsAt: undefined },
  ];
  const lanes = [
    { id: 1, direction: "in", points: [at(-10, -2), at(-300, 40)], connections: [{ lane: 2, group: 1 }] },
    { id: 2, direction: "out", points: [at(10, -2), at(30, -2)], connections: [] },
  ];
  const routes = {
    singleHop: { kind: "broadcast" },
    geocast: { kind: "geocast", area: { shape: "circle", center: geo, alongM: 500, acrossM: 0, azimuthDeg: 0 } },
    unicast: { kind: "unicast", receiver: { id: 100_000_003, type: 5, position: geo } },
  };
  return {
    at,
    routes,
    surroundings: { nowNs, projection, point, unitNamed: (id) => (id === 100_000_003 ? "veh_3" : undefined) },
    CAM: { kind: "vehicle", vehicleClass: "Car", position: at(0, 0), hasLowFrequencyContainer: false, ...motion },
    DENM: { hazard: "Ice", position: at(0, 0), speed: 25 / 3.6, validity: 30 * SECOND, ...warning },
    SPATEM: { intersectionId: 9, groups: [{ id: 1, phases }] },
    MAPEM: { intersectionId: 9, position: at(0, 0), lanes },
    packet(type, data, route = routes.singleHop) {
      const hopLimit = route.kind === "broadcast" ? 1 : 10;
      const payload = encodePayload({ type, data }, sending);
      return encodePacket({ route, hopLimit, trafficClass: 2, payload }, { station, timeMs: 1, sequenceNumber: 1 });
    },
  };
}
