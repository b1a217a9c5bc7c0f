import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { parseMaxSpeed } from "../../src/convert/osm/speeds.ts";
import { buildNetwork } from "../../src/roads/build/builder.ts";
import { plainFromMap } from "../../src/roads/build/from-map.ts";
import { InputError } from "../../src/support/errors.ts";
import { fileWith, linksAt } from "../roads/plain.ts";
import { testWith } from "../support/tools.ts";
import { imported, osmFile, osmText, TOWN } from "./maps.ts";

const LINE = { 1: [0, 0], 2: [100, 0], 3: [200, 0], 4: [300, 0], 5: [400, 0] };
const idsOf = ({ roads }) => roads.map(({ id }) => id);
const networkOf = (map, options) => buildNetwork(plainFromMap(imported(osmFile(map), options)));
const turnsAt = (network, junction) =>
  Object.keys(linksAt(network, junction)).map((link) => link.replace(/_[^>]*/g, ""));
const contentOf = (map) => ({
  ...map,
  roads: map.roads.map(({ id, laneCount, speedMps }) => [id, laneCount, speedMps]),
});

test.each([
  ["50", 50],
  ["30 mph", 48.28],
  ["30mph", 48.28],
  ["60 km/h", 60],
  ["10 knots", 18.52],
  ["7,5", 7.5],
  ["50; 30", 30],
  ["walk", 7],
  ["DE:urban", 50],
  ["DE:rural", 100],
  ["DE:zone30", 30],
  ["DE:zone:20", 20],
  ["GB:nsl_single", 96.56],
  ["GB:zone20", 32.19],
  ["none", 140],
])("maxspeed=%s is %d km/h", (text, kmh) => {
  expect(parseMaxSpeed(text) * 3.6).toBeCloseTo(kmh, 1);
});

test.each([
  [{}, ["9_1_2 1 30", "9_2_1 1 30"]],
  [{ maxspeed: "signals", lanes: "0" }, ["9_1_2 1 30", "9_2_1 1 30"]],
  [{ oneway: "yes", lanes: "2;3" }, ["9_1_2 2 30"]],
  [{ oneway: "-1", "maxspeed:backward": "20" }, ["9_2_1 1 20"]],
  [{ highway: "motorway" }, ["9_1_2 2 130"]],
  [{ highway: "motorway_link", oneway: "no" }, ["9_1_2 1 80", "9_2_1 1 80"]],
  [{ lanes: "3", "lanes:backward": "2", "maxspeed:forward": "70", maxspeed: "50" }, ["9_1_2 1 70", "9_2_1 2 50"]],
  [{ lanes: "5", "lanes:both_ways": "1", "source:maxspeed": "DE:urban" }, ["9_1_2 2 50", "9_2_1 2 50"]],
  [{ access: "no", motorcar: "yes", oneway: "true" }, ["9_1_2 1 30"]],
])("a way with %j", (tags, expected) => {
  const { roads } = imported(osmFile({ nodes: LINE, ways: { 9: [[1, 2], tags] } }));
  expect(roads.map(({ id, laneCount, speedMps }) => `${id} ${laneCount} ${Math.round(speedMps * 3.6)}`)).toEqual(
    expected,
  );
});

test.each([{ highway: "footway" }, { access: "private" }, { access: "yes", motor_vehicle: "no" }, { area: "yes" }])(
  "a way with %j is no road",
  (tags) => {
    expect(() => imported(osmFile({ nodes: LINE, ways: { 9: [[1, 2], tags] } }))).toThrow(
      "found no road that is open to cars",
    );
  },
);

test("a way that leaves the extract and comes back is two roads, and islands go", () => {
  const file = osmFile({ nodes: LINE, ways: { 9: [[77, 1, 2, 2, 3, 78, 4, 5], { oneway: "yes" }] } });
  const warnings = [];
  expect(idsOf(imported(file, {}, (text) => warnings.push(text)))).toEqual(["9_1_3"]);
  expect(warnings).toEqual([expect.stringContaining("were cut there"), expect.stringContaining("1 of 2 ways")]);
  expect(idsOf(imported(file, { keepsIslands: true }))).toEqual(["9_1_3", "9#1_4_5"]);
});

test("the roads of a closed way have ids of their own and two ends", () => {
  const { roads } = imported(osmFile({ nodes: TOWN.nodes, ways: { 9: [[1, 2, 5, 4, 1]], 10: [[5, 9]] } }));
  expect(new Set(roads.map(({ id }) => id)).size).toBe(8);
  expect(roads.filter(({ nodes }) => nodes[0] === nodes.at(-1))).toEqual([]);
});

test("a roundabout without a oneway tag is one-way as drawn, and entering cars yield, even from a greater road", () => {
  const nodes = { 1: [20, 0], 2: [0, 20], 3: [-20, 0], 4: [0, -20], 5: [200, 0], 6: [-200, 0] };
  const ring = { junction: "roundabout" };
  const network = networkOf({
    nodes,
    ways: { 7: [[1, 2, 3], ring], 8: [[3, 4, 1], ring], 9: [[5, 1], { highway: "primary" }], 10: [[3, 6]] },
  });
  expect(network.roundabouts[0].map((edge) => network.edges[edge].id)).toEqual(["7_1_3", "8_3_1"]);
  expect(network.edgeById.has("7_3_1")).toBe(false);
  expect(linksAt(network, "1")["9_5_1_0>7_1_3_0"]).toMatchObject({ state: "m", yieldsTo: ["8_3_1_0>7_1_3_0"] });
});

test.each([
  [{ restriction: "no_left_turn" }, ["102>102", "102>103", "102>106"]],
  [{ restriction: "only_left_turn" }, ["102>107"]],
  [{ restriction: "no_left_turn", except: "psv;motorcar" }, ["102>102", "102>103", "102>106", "102>107"]],
  [{ "restriction:hgv": "no_left_turn" }, ["102>102", "102>103", "102>106", "102>107"]],
])("a restriction with %j", (tags, expected) => {
  const turns = turnsAt(networkOf({ ...TOWN, relations: { 201: [102, 5, 107, tags] } }), "5");
  expect(turns.filter((turn) => turn.startsWith("102")).sort()).toEqual(expected);
});

test("a signal at a stop line moves to its junction, and one along the street stays", () => {
  const signal = { highway: "traffic_signals" };
  const nodes = { ...LINE, 2: [100, 0, signal], 3: [285, 0, signal], 6: [300, 100] };
  const network = networkOf({ nodes, ways: { 8: [[1, 2, 3, 4, 5]], 9: [[4, 6]] } });
  expect(network.signalPrograms.map(({ signalId }) => signalId)).toEqual(["2", "4"]);
});

test("a street across a dual carriageway makes one junction, with the turns that the map allows", () => {
  const nodes = {
    1: [-200, 0],
    2: [0, 0],
    3: [200, 0],
    4: [200, 15],
    5: [0, 15],
    6: [-200, 15],
    7: [0, -200],
    8: [0, 200],
  };
  const oneway = { oneway: "yes" };
  const ways = {
    11: [[1, 2], oneway],
    12: [[2, 3], oneway],
    13: [[4, 5], oneway],
    14: [[5, 6], oneway],
    15: [[7, 2]],
    16: [[2, 5]],
    17: [[5, 8]],
  };
  const map = {
    nodes,
    ways,
    relations: { 21: [11, [16], 14, { restriction: "no_u_turn" }], 22: [16, 2, 12, { restriction: "no_left_turn" }] },
  };
  const turns = turnsAt(networkOf(map), "cluster_2");
  expect(turns.sort().join(" ")).toBe("11>12 11>15 11>17 13>14 13>15 13>17 15>12 15>14 15>15 15>17 17>14 17>15 17>17");
  expect(networkOf(map, { joinsJunctions: false }).edgeById.has("16_2_5")).toBe(true);
});

test("a fine mesh of streets is not taken for junctions", () => {
  const indices = [...Array(12).keys()];
  const nodes = Object.fromEntries(
    indices.flatMap((row) => indices.map((column) => [100 + 12 * row + column, [10 * column, 10 * row]])),
  );
  const lines = indices.flatMap((line) => [
    indices.map((at) => 100 + 12 * line + at),
    indices.map((at) => 100 + 12 * at + line),
  ]);
  const { roads } = imported(osmFile({ nodes, ways: Object.fromEntries(lines.map((refs, id) => [id, [refs]])) }));
  expect(roads).toHaveLength(2 * 24 * 11);
});

test("in left-hand traffic lanes lie to the left, and turning right yields to oncoming cars", () => {
  const network = networkOf(TOWN, { leftHand: true });
  const { shape } = network.lanes[network.edges[network.edgeById.get("102_4_5")].firstLane];
  const { shape: back } = network.lanes[network.edges[network.edgeById.get("102_5_4")].firstLane];
  expect(shape[1]).toBeGreaterThan(back.at(-1));
  const link = linksAt(network, "5")["102_4_5_0>106_5_2_0"];
  expect(link.direction).toBe("r");
  expect(link.yieldsTo).toContain("103_6_5_0>102_5_4_0");
});

test("gzip, deleted elements and any order of elements change nothing", () => {
  const [head, ...rest] = osmText(TOWN).split("\n");
  const deleted = '<way id="1" action="delete"><nd ref="1"/><nd ref="9"/><tag k="highway" v="primary"/></way>';
  const shuffled = [head, deleted, ...rest.slice(0, -1).reverse(), rest.at(-1)].join("\n");
  expect(contentOf(imported(fileWith("map", gzipSync(shuffled))))).toEqual(contentOf(imported(osmFile(TOWN))));
});

const osmium = Bun.which("osmium");

function pbfOf(file, format) {
  const { stdout, exitCode } = Bun.spawnSync([osmium, "cat", file, "-f", format]);
  expect(exitCode).toBe(0);
  return stdout;
}

testWith({ osmium })("PBF gives the map that XML gives", () => {
  const file = osmFile({ ...TOWN, origin: { lat: -33.9, lon: -70.6 } });
  const expected = contentOf(imported(file));
  expect(expected.buildings).toMatchObject([{ id: "109", heightM: 12 }]);
  for (const format of ["pbf", "pbf,pbf_dense_nodes=false,pbf_compression=none"]) {
    expect(contentOf(imported(fileWith("map", pbfOf(file, format))))).toEqual(expected);
  }
  expect(() => imported(fileWith("map", pbfOf(file, "pbf").subarray(0, -9)))).toThrow("cut short");
});

testWith({ osmium })("a mutated map gives a network or an input error", () => {
  const file = osmFile(TOWN);
  const originals = [pbfOf(file, "pbf,pbf_compression=none"), readFileSync(file)];
  fc.assert(
    fc.property(
      fc.constantFrom(...originals),
      fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      (original, changes) => {
        const bytes = Buffer.from(original);
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        try {
          const { lanes } = buildNetwork(plainFromMap(imported(fileWith("map", bytes))));
          expect(lanes.flatMap(({ shape, lengthM }) => [...shape, lengthM]).every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});
