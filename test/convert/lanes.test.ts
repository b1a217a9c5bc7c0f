import { expect, test } from "bun:test";
import { join } from "node:path";
import { buildNetwork } from "../../src/roads/build/builder.ts";
import { plainFromMap } from "../../src/roads/build/from-map.ts";
import { classesMask, classNames, PASSENGER } from "../../src/roads/permissions.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { fileWith, linksAt, netconvert, runTool } from "../roads/plain.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { imported, osmFile, osmText } from "./maps.ts";

const LINE = { 1: [0, 0], 2: [300, 0] };
const ROAD_USERS = classesMask("bus taxi bicycle hov");
const line = (tags) => ({ nodes: LINE, ways: { 9: [[1, 2], { highway: "secondary", ...tags }] } });

/** From the kerb: `car` or those who may use the lane instead, and the limit unless it is the class's 60 km/h. */
function lanesOf({ edges, lanes, edgeById }, id, withSpeeds = true) {
  const { firstLane = 0, laneCount = 0 } = edges[edgeById.get(id)] ?? {};
  const texts = lanes.slice(firstLane, firstLane + laneCount).map(({ permissions, speedMps }) => {
    const kmh = Math.round(speedMps * 3.6);
    const users = permissions & PASSENGER ? "car" : classNames(permissions & ROAD_USERS).join("+") || "none";
    return users + (withSpeeds && kmh !== 60 ? kmh : "");
  });
  return texts.join(" ");
}

function built(map, options = {}) {
  const warnings = [];
  const network = buildNetwork(plainFromMap(imported(osmFile(map), options, (text) => warnings.push(text))));
  return { network, warnings };
}

const ONE = { oneway: "yes", lanes: "3" };
const BUS_LANE = { ...ONE, "vehicle:lanes": "yes|yes|no", "bus:lanes": "yes|yes|designated" };

test.each([
  [BUS_LANE, "bus car car", ""],
  [{ oneway: "yes", lanes: "2", "maxspeed:lanes": "40|30" }, "car30 car40", ""],
  [{ ...ONE, maxspeed: "50", "maxspeed:lanes": "|signals|20 mph" }, "car32 car50 car50", ""],
  [{ ...ONE, "psv:lanes": "designated||" }, "car car taxi+bus", ""],
  [{ ...ONE, "motor_vehicle:lanes": "||no", "bus:lanes": "||yes" }, "bus+bicycle car car", ""],
  [{ ...ONE, "access:lanes": "no|yes|bus" }, "bus car none", ""],
  [{ ...ONE, "motor_vehicle:lanes": "||yes", "bus:lanes": "||designated" }, "car car car", ""],
  [{ ...ONE, "hov:lanes": "designated||" }, "car car hov", ""],
  [{ oneway: "yes", "bus:lanes": "||designated" }, "bus car car", ""],
  [{ oneway: "-1", lanes: "2", "bus:lanes": "|designated" }, "", "bus car"],
  [{ ...ONE, "bicycle:lanes": "|||designated", "maxspeed:lanes": "50|40|30" }, "bicycle car30 car40 car50", ""],
  [{ ...ONE, "bicycle:lanes": "||designated" }, "car car car", ""],
  [{ ...ONE, "lanes:psv": "1" }, "taxi+bus car car", ""],
  [{ ...ONE, "lanes:bus": "1", "busway:left": "lane" }, "car car bus", ""],
  [{ ...ONE, "lanes:bus": "1", "bus:lanes": "|designated|" }, "car bus car", ""],
  [{ ...ONE, busway: "opposite_lane" }, "car car", ""],
  [{ ...ONE, "lanes:backward": "1", "lanes:psv:backward": "1" }, "car car", ""],
  [{ lanes: "4", "lanes:bus": "2" }, "bus car", "bus car"],
  [{ lanes: "3", "lanes:bus:backward": "1" }, "car", "bus car"],
  [{ lanes: "2", "lanes:bus:forward": "1" }, "", "car"],
  [{ busway: "lane" }, "bus car", "bus car"],
  [{ lanes: "2", busway: "lane" }, "bus car", "bus car"],
  [{ lanes: "3", "busway:left": "lane" }, "car", "bus car"],
  [{ lanes: "3", "bus:lanes:backward": "|designated" }, "car", "bus car"],
  [{ lanes: "4", "maxspeed:lanes": "10|20|30|40" }, "car40 car30", "car10 car20"],
])("%j has the lanes %j and back %j", (tags, forward, backward) => {
  const { network, warnings } = built(line(tags));
  expect([lanesOf(network, "9_1_2"), lanesOf(network, "9_2_1"), warnings]).toEqual([forward, backward, []]);
});

test.each([
  [{ ...ONE, "bus:lanes": "designated||" }, "bus car car", ""],
  [{ ...ONE, "lanes:bus": "1" }, "bus car car", ""],
  [{ lanes: "3", "busway:left": "lane" }, "bus car", "car"],
  [{ lanes: "4", "maxspeed:lanes": "10|20|30|40" }, "car10 car20", "car40 car30"],
])("in left-hand traffic, %j has the lanes %j and back %j", (tags, forward, backward) => {
  const { network } = built(line(tags), { leftHand: true });
  expect([lanesOf(network, "9_1_2"), lanesOf(network, "9_2_1")]).toEqual([forward, backward]);
});

test.each([
  [{ ...ONE, "bus:lanes": "|designated" }, "bus:lanes=|designated on way 9, which does not fit", "car car car"],
  [{ ...ONE, "turn:lanes": "left|thru|" }, "turn:lanes=left|thru| on way 9", "car car car"],
  [{ lanes: "3", "lanes:psv": "1" }, "lanes:psv=1 on way 9, which does not say in which direction", "car car"],
  [{ lanes: "2", "lanes:forward": "2", "lanes:backward": "2" }, "lanes=2 on way 9, which does not fit", "car car"],
  [{ maxspeed: "500" }, "maxspeed=500", "car"],
  [{ oneway: "yse" }, "oneway=yse", "car"],
  [{ access: "privat" }, "access=privat", "car"],
  [{ junction: "roundabuot" }, "junction=roundabuot", "car"],
  [{ busway: "lnae" }, "busway=lnae", "car"],
])("%j is passed over with a warning", (tags, message, forward) => {
  const { network, warnings } = built(line(tags));
  expect([lanesOf(network, "9_1_2"), warnings]).toEqual([forward, [expect.stringContaining(message)]]);
});

test("one warning counts all tags that were not understood", () => {
  const tags = [
    { maxspeed: "4O" },
    { maxspeed: "fast", lanes: "two" },
    { highway: "residental" },
    { highway: "track" },
  ];
  const ways = Object.fromEntries(tags.map((own, at) => [at + 10, [[1, 2], own]]));
  expect(built({ nodes: LINE, ways }).warnings).toEqual([
    "4 tags were not understood and passed over: maxspeed=4O on way 10 (2 with this key); lanes=two on way 11; highway=residental on way 12.",
  ]);
});

/** Way 1 leads east into a crossing, from which 2 leads right, 3 on and 4 left. */
function crossingWith(tags) {
  const exit = { highway: "secondary", oneway: "yes", lanes: "2" };
  return {
    nodes: { 1: [-300, 0], 2: [0, -300], 3: [300, 0], 4: [0, 300], 5: [0, 0] },
    ways: { 1: [[1, 5], { ...exit, ...ONE, ...tags }], 2: [[5, 2], exit], 3: [[5, 3], exit], 4: [[5, 4], exit] },
  };
}

/** For each lane into node 5, from the kerb, the ways that it leads to. */
function exitsOf(network) {
  const exits = [];
  for (const link of Object.keys(linksAt(network, "5"))) {
    const [, lane, way] = /^1_(?:.*_)?(\d)>(\d)/.exec(link) ?? [];
    if (lane) exits[lane] = [...new Set([...(exits[lane] ?? ""), way])].sort().join("");
  }
  return exits.join(" ");
}

const ARROWS = [
  ["left|left|through;right", "23 4 4"],
  ["left;through|right|right", "2 2 34"],
  ["left|through|through;right", "23 3 4"],
];

test.each([
  ...ARROWS.map((row) => [...row, false]),
  ["left||", "23 3 4", false],
  ["left|left|through;right", "4 4 23", true],
])("turn:lanes=%s gives the exits %s (left-hand: %p)", (arrows, exits, leftHand) => {
  expect(exitsOf(built(crossingWith({ "turn:lanes": arrows }), { leftHand }).network)).toBe(exits);
});

test("a bus lane between the cars' lanes leads into the next, and cars can get to either side of it", () => {
  const tags = { highway: "secondary", ...ONE, "bus:lanes": "|designated|" };
  const map = { nodes: { ...LINE, 3: [600, 0] }, ways: { 8: [[1, 2], tags], 9: [[2, 3], tags] } };
  const links = Object.keys(linksAt(built(map).network, "2")).map((link) => link.replace(/\d_\d_\d_/g, ""));
  expect(links).toEqual(["0>0", "0>2", "1>1", "2>0", "2>2"]);
});

const latest = sumoFolders.latest;

testWith({ "the latest SUMO": latest })("netconvert reads bus lanes and arrows as we do", () => {
  const theirs = (map, ...args) => {
    const file = join(folderWith(), "a.net.xml");
    runTool(latest, "netconvert", [
      "--osm-files",
      osmFile(map),
      "--osm.lane-access",
      "--osm.turn-lanes",
      "-o",
      file,
      ...args,
    ]);
    return readRoadNetwork({ kind: "net", file });
  };
  const forCars = (network, id) => lanesOf(network, id, false).replace(/\S*bus\S*/g, "bus");
  for (const tags of [BUS_LANE, { ...ONE, "access:lanes": "no||", "psv:lanes": "designated||" }]) {
    for (const leftHand of [false, true]) {
      const reference = theirs(line(tags), "--lefthand", String(leftHand));
      expect(forCars(built(line(tags), { leftHand }).network, "9_1_2")).toBe(forCars(reference, "9"));
    }
  }
  for (const [arrows, exits] of ARROWS) expect(exitsOf(theirs(crossingWith({ "turn:lanes": arrows })))).toBe(exits);
});

/** A block whose south side has a bus lane between the cars' lanes, the outer one of which only turns right. */
const BLOCK = {
  nodes: { 1: [-300, 0], 2: [0, -300], 3: [300, 0], 4: [0, 300], 5: [0, 0], 6: [-600, 0], 7: [-300, 300] },
  ways: {
    ...crossingWith({ "bus:lanes": "|designated|", "maxspeed:lanes": "40|50|30", "turn:lanes": "left;through||right" })
      .ways,
    5: [[6, 1]],
    6: [[4, 7, 1]],
  },
};

async function convert(...args) {
  const { exitCode, stderr } = await roadcast(["convert", ...args]);
  expect([exitCode, stderr]).toEqual([0, ""]);
}

testWith({ SUMO: sumoFolders.system })(
  "lanes are the same in the network, the database and the plain files",
  async () => {
    const [folder, again] = [folderWith(), folderWith()];
    await convert("--osm2sumo", "-n", "-i", fileWith("a.osm", osmText(BLOCK)), "--out", folder);
    const [nodeFile, edgeFile, connectionFile, net] = ["nod", "edg", "con", "net"].map((kind) =>
      join(folder, `a.${kind}.xml`),
    );
    const plain = { kind: "plain", nodeFile, edgeFile, connectionFile };
    const sources = [{ kind: "net", file: net }, { kind: "database", file: join(folder, "a.db") }, plain];
    for (const network of [...sources, netconvert(sumoFolders.system, plain)].map(readRoadNetwork))
      expect([lanesOf(network, "1_1_5"), exitsOf(network)]).toEqual(["car30 bus50 car40", "2 3 34"]);
    await convert("--sumo2db", "-i", net, "--out", again);
    expect(lanesOf(readRoadNetwork({ kind: "database", file: join(again, "a.db") }), "1_1_5")).toBe(
      "car30 bus50 car40",
    );
  },
);

for (const traffic of ["builtin", "sumo"]) {
  testWith({ SUMO: traffic === "builtin" || sumoFolders.system })(
    `${traffic}: cars keep off a bus lane and get across it`,
    async () => {
      const out = join(folderWith(), "a");
      await convert(osmFile(BLOCK), "--out", out, "--vehicles", "60");
      const { summary, csv } = await runScenario(out, ["--traffic", traffic, "--record", "positions"]);
      expect(summary.vehicles).toMatchObject({ departed: 60, arrived: 60, teleported: 0 });
      const onBlock = csv("positions.csv").filter(({ road }) => road === "1_1_5");
      expect([...new Set(onBlock.map(({ lane }) => lane))].sort()).toEqual(["0", "2"]);
    },
  );
}
