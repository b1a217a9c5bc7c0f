import { expect, test } from "bun:test";
import fc from "fast-check";
import { coopAwareness } from "../../src/etsi/asn1/cam.ts";
import { pduHeader } from "../../src/etsi/asn1/common.ts";
import { BitReader, CodingError } from "../../src/etsi/bits.ts";
import { causeOf, hazardOf } from "../../src/etsi/cause-codes.ts";
import { decodePacket, encodePacket } from "../../src/etsi/geonetworking.ts";
import { camBytes, denmBytes, mapemBytes, spatemBytes } from "../../src/etsi/sizes.ts";
import { decodeIncoming } from "../../src/federates/gateway/incoming.ts";
import { areaContains } from "../../src/geo/shapes.ts";
import { SECOND, samplesAt } from "./samples.ts";

const BERLIN = { lat: 52.513, lon: 13.329 };
const berlin = samplesAt(BERLIN);
const TYPES = ["CAM", "DENM", "SPATEM", "MAPEM"];
const near = ({ x, y }) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) });
const decoded = (packet) => decodeIncoming(packet, berlin.surroundings);

function packetWith(port, bytes, route = berlin.routes.singleHop) {
  const station = { id: 77, type: 15, position: BERLIN, speedMps: 0, headingDeg: 0 };
  const packet = { route, hopLimit: 1, trafficClass: 1, payload: { port, bytes } };
  return encodePacket(packet, { station, timeMs: 0, sequenceNumber: 0 });
}

/** Encoded by asn1tools from ETSI's modules, with optional parts that we never write. */
const FOREIGN = {
  cam: "02020000004d000560aa9e38420e67754200f00a0014327d0e30a9b082b68203d0a2501402e1ffe8ca01006800affcdc0f9ec67000b37fe6e07cf63380059530",
  denm: "02010000004de7000000268006145f680b000517da031dc54f1c210733baa1007805000a193e874801683c401822000000057fe6e07cf63380059bff3703e7b19c002ca43510922360",
  cancellation: "02010000004d0f000000268006145f680b000517da031dc2a78e108399dd50803c0280050c9f43a400b41e",
};
const foreign = (port, name) => packetWith(port, Buffer.from(FOREIGN[name], "hex"));

test.each([
  [52.513, 13.329],
  [-34.6, -58.38],
  [-33.87, 151.21],
  [40.7, -74],
])("messages at %d, %d come back as they were sent", (lat, lon) => {
  const samples = samplesAt({ lat, lon });
  const back = (type) => decodeIncoming(samples.packet(type, samples[type]), samples.surroundings).data;
  const { CAM, DENM, SPATEM, MAPEM } = samples;
  expect(back("CAM")).toMatchObject({ ...CAM, position: near(CAM.position) });
  expect(back("DENM")).toMatchObject({ ...DENM, position: near(DENM.position) });
  // Its times lie on both sides of the full hour.
  expect(back("SPATEM")).toEqual(SPATEM);
  expect(back("MAPEM").lanes).toMatchObject(MAPEM.lanes.map((lane) => ({ ...lane, points: lane.points.map(near) })));
});

test.each([
  // On the zone's central meridian both norths are one.
  [52.5, 15, 359.97, 0],
  // Elsewhere they differ by atan(tan(longitude from that meridian) * sin(latitude)).
  [60, 17.9, 90, 925],
  [60, 12.1, 1, 3585],
  [-34.6, -58.38, 180, 1808],
  [-17, 179.99999, 90, 891],
])(
  "at %d, %d a CAM for the map's heading %d says %d tenths of a degree from true north",
  (lat, lon, heading, value) => {
    const { packet, CAM } = samplesAt({ lat, lon });
    const bits = new BitReader(decodePacket(packet("CAM", { ...CAM, heading })).payload.bytes);
    pduHeader.read(bits);
    expect(coopAwareness.read(bits).parameters.highFrequency.vehicle.heading.value).toBe(value);
  },
);

test("another encoder's CAM and DENM are read, and a cancellation is no hazard", () => {
  // It heads 271.5° from true north, and the map's north lies 1.33° west of that.
  const motion = { speed: 13.89, heading: 272.8, acceleration: -1.2, length: 6.2, width: 2.1 };
  expect(decoded(foreign(2001, "cam")).data).toMatchObject({ ...motion, position: BERLIN });
  expect(decoded(foreign(2002, "denm")).data).toMatchObject({
    hazard: "Roadworks",
    position: BERLIN,
    speed: 10,
    radius: 200,
    validity: 90 * SECOND,
    detectedAt: berlin.surroundings.nowNs - 3 * SECOND,
    sequenceNumber: 12,
  });
  expect(decoded(foreign(2002, "cancellation"))).toMatchObject({ type: "BTP", data: { port: 2002 } });
});

test("the formulas give the sizes that the encoder does", () => {
  const { CAM, DENM, SPATEM, MAPEM, packet, routes, at } = berlin;
  for (const [kind, hasLowFrequencyContainer] of [
    ["vehicle", false],
    ["vehicle", true],
    ["rsu", false],
  ]) {
    const data = { ...CAM, kind, hasLowFrequencyContainer };
    expect(camBytes(kind === "vehicle", hasLowFrequencyContainer)).toBe(packet("CAM", data).length);
  }
  for (const route of ["geocast", "unicast"]) {
    for (const speed of [undefined, 0, 500]) {
      for (const validity of [0, 600 * SECOND, 1e6 * SECOND]) {
        const data = { ...DENM, speed, validity };
        expect(denmBytes(data, route)).toBe(packet("DENM", data, routes[route]).length);
      }
    }
  }
  const some = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 9 });
  const group = fc.record({ id: fc.nat(255), phases: some(fc.constantFrom(...SPATEM.groups[0].phases)) });
  const lane = fc.record({
    id: fc.nat(255),
    points: some(
      fc.nat(300).map((east) => at(east, 0)),
      2,
    ),
    connections: some(fc.constant({ lane: 1, group: 1 }), 0),
  });
  const sizesAgree = fc.property(some(group), some(lane), (groups, lanes) => {
    expect(spatemBytes({ groups })).toBe(packet("SPATEM", { ...SPATEM, groups }).length);
    expect(mapemBytes({ lanes })).toBe(packet("MAPEM", { ...MAPEM, lanes }).length);
  });
  fc.assert(sizesAgree, { seed: 1, numRuns: 60 });
});

test("hazards have the dictionary's cause codes, both ways", () => {
  const codes = {
    Ice: [6, 5],
    Fog: [18, 1],
    Rain: [19, 1],
    Roadworks: [3, 0],
    Obstacle: [10, 0],
    "Cause200.3": [200, 3],
  };
  for (const [hazard, [code, subCode]] of Object.entries(codes)) {
    expect(causeOf(hazard)).toEqual({ code, subCode });
    expect(hazardOf({ code, subCode })).toBe(hazard);
  }
  expect(hazardOf({ code: 10, subCode: 5 })).toBe("Obstacle");
  expect(["Locusts", "Cause300.1"].map((hazard) => causeOf(hazard).code)).toEqual([99, 99]);
});

test("an app's own messages travel as JSON, which cannot pass for a standard type", () => {
  expect(decoded(berlin.packet("Hello", { list: [1, "車"] }))).toMatchObject({
    type: "Hello",
    data: { list: [1, "車"] },
  });
  expect(() => decoded(berlin.packet("DENM", { own: 1 }))).toThrow("only comes in the standard's encoding");
  const deep = `{"type":"Deep","data":${"[".repeat(1000)}${"]".repeat(1000)}}`;
  expect(() => decoded(packetWith(7000, Buffer.from(deep)))).toThrow(CodingError);
});

test("a packet's header says who gets it", () => {
  const destinationOf = (route) => decoded(berlin.packet("Hello", 1, route)).destination;
  expect(destinationOf(berlin.routes.unicast)).toEqual({ kind: "unicast", receiver: "veh_3" });
  expect(destinationOf(berlin.routes.geocast).area).toMatchObject({ center: near(berlin.at(0, 0)), radiusM: 500 });
  const points = [berlin.at(950, 0), berlin.at(0, 150), berlin.at(0, 250), berlin.at(900, 150)];
  const covered = (shape) => {
    const area = { shape, center: BERLIN, alongM: 1000, acrossM: 200, azimuthDeg: 90 };
    return points.map(({ x, y }) => areaContains(destinationOf({ kind: "geocast", area }).area, x, y));
  };
  expect(covered("rectangle")).toEqual([true, true, false, true]);
  expect(covered("ellipse")).toEqual([true, true, false, false]);
});

/** As IEEE 1609.2 signed data, with filler where the signature stands. */
function signed(packet) {
  const envelope = [0x12, ...packet.subarray(1, 4), 3, 0x81, 0, 0x40, 3, 0x80, 0x81, packet.length - 4];
  return Buffer.from([...envelope, ...packet.subarray(4), ...new Uint8Array(80)]);
}

test("a signed packet is read like a plain one", () => {
  expect(decoded(signed(foreign(2002, "denm")))).toEqual(decoded(foreign(2002, "denm")));
});

const VALID = [
  ...TYPES.flatMap((type) => Object.values(berlin.routes).map((route) => berlin.packet(type, berlin[type], route))),
  berlin.packet("Hello", { a: [1] }),
  foreign(2001, "cam"),
  foreign(2002, "denm"),
];

test("a packet that is cut short anywhere is malformed", () => {
  for (const packet of VALID) {
    for (let length = 0; length < packet.length; length++) {
      expect(() => decoded(packet.subarray(0, length))).toThrow(CodingError);
    }
  }
});

test("a mutated packet is refused as malformed, or gives finite numbers", () => {
  const edit = fc.tuple(fc.constantFrom("flip", "set", "insert", "remove"), fc.nat(9999), fc.nat(255));
  const outcomes = { read: 0, refused: 0 };
  const originals = fc.constantFrom(...VALID, signed(VALID[0]));
  const holds = fc.property(originals, fc.array(edit, { minLength: 1, maxLength: 4 }), (packet, edits) => {
    const bytes = [...packet];
    for (const [kind, place, value] of edits) {
      const at = place % bytes.length;
      if (kind === "flip") bytes[at] ^= 1 << (value % 8);
      else bytes.splice(at, kind === "insert" ? 0 : 1, ...(kind === "remove" ? [] : [value]));
    }
    try {
      JSON.stringify(decoded(Uint8Array.from(bytes)), (key, value) => {
        if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
        return value;
      });
      outcomes.read++;
    } catch (error) {
      if (!(error instanceof CodingError)) throw error;
      outcomes.refused++;
    }
  });
  fc.assert(holds, { seed: 2004, numRuns: 10_000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(1000);
});
