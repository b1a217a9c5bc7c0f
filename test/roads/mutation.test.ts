import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import fc from "fast-check";
import { readBannedTurns } from "../../src/roads/database/banned-turns.ts";
import { readDatabaseBuildings } from "../../src/roads/database/read-map.ts";
import { readDatabaseRoutes } from "../../src/roads/database/routes.ts";
import { readDemand } from "../../src/roads/demand/read-demand.ts";
import { vehicleModelOf } from "../../src/roads/demand/vehicle-types.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { graphOf } from "../../src/roads/routing/graph.ts";
import { writeNetFile } from "../../src/roads/sumo-net/write-net.ts";
import { folderWith } from "../support/folders.ts";
import { expectResultOrInputError, expectSoundNetwork, mutatedXml, ODD_VALUES } from "../support/mutations.ts";
import { crossing, fileWith } from "./plain.ts";

const PLAIN = {
  nodeFile: `<nodes><node id="C" x="0" y="0" type="traffic_light" tl="T" radius="4"/><node id="W" x="-200" y="0"/>
    <node id="E" x="200" y="0" type="priority"/><node id="N" x="0" y="200" keepClear="false"/></nodes>`,
  edgeFile: `<edges><edge id="a" from="W" to="C" numLanes="2" speed="14" width="3" priority="2"><lane index="0" allow="bus"/></edge>
    <edge id="b" from="C" to="E" shape="50,10 100,10" spreadType="center"/><edge id="c" from="E" to="N" length="300"/>
    <edge id="d" from="N" to="C"/><edge id="e" from="C" to="W"/><roundabout edges="b c d"/></edges>`,
  connectionFile: `<connections><connection from="a" to="b" fromLane="1" toLane="0"/><delete from="d" to="e"/></connections>`,
};

const DEMAND = `<routes><vType id="car" accel="2" length="4" speedFactor="normc(1,0.1,0.2,2)" sigma="0.5"/>
  <vTypeDistribution id="mix" vTypes="car" probabilities="2"><vType id="bus" vClass="bus" probability="1"/></vTypeDistribution>
  <busStop id="stop" lane="W-C_0" startPos="10" endPos="30"/><e1Detector id="loop" lane="W-C_0" pos="5"/>
  <e2Detector id="area" lane="W-C_0" pos="5" length="20"/>
  <tlLogic id="C" programID="1" offset="0"><param key="k" value="v"/><phase duration="5" state="GGGGGGGGGGGGGGGG"/></tlLogic>
  <route id="r" edges="W-C C-E" repeat="0"><stop busStop="stop" duration="5"/></route>
  <routeDistribution id="rs"><route refId="r" probability="1"/><route id="s" edges="W-C C-N"/></routeDistribution>
  <vehicle id="v" type="mix" depart="1" departLane="0" departSpeed="3"><route edges="W-C C-S"/><stop lane="C-S_0" until="50"/></vehicle>
  <trip id="t" depart="0:00:02" from="W-C" to="C-E"/><flow id="f" route="rs" begin="0" end="10" vehsPerHour="600"/>
  <interval begin="0" end="20"><flow id="g" route="r" number="3"/><flow id="h" route="r" period="exp(0.1)"/></interval></routes>`;

const TABLES = {
  "Node (id, lon, lat, is_traffic_light)": [
    [1, 13, 52, 0],
    [2, 13.001, 52, 0],
    [3, 13.002, 52, 1],
    [4, 13.002, 52.001, 0],
  ],
  "Way (id, name, type, speed, lanesForward, lanesBackward, oneway)": [
    [7, "", "primary", 10, 1, 1, 0],
    [8, "", "primary", 10, 2, 0, 1],
  ],
  "Connection (id, way_id, lanes)": [
    ["a", 7, 1],
    ["b", 7, 1],
    ["c", 8, 2],
  ],
  "ConnectionConsistsOf (connection_id, node_id, sequence_number)": Object.entries({
    a: [1, 2, 3],
    b: [3, 2, 1],
    c: [3, 4],
  }).flatMap(([id, nodes]) => nodes.map((node, at) => [id, node, at])),
  "Restriction (id, source_way_id, via_node_id, target_way_id, type)": [[1, 7, 3, 8, "Only"]],
  "RoundaboutConsistsOf (roundabout_id, node_id, sequence_number)": [
    [1, 3, 0],
    [1, 4, 1],
  ],
  "Route (id, sequence_number, connection_id, from_node_id)": [
    [5, 0, "a", 2],
    [5, 1, "c", 3],
  ],
  "Building (id, name, height)": [[9, "", 10]],
  "BuildingConsistsOf (building_id, lat, lon, sequence_number)": [
    [9, 52, 13, 0],
    [9, 52.001, 13, 1],
    [9, 52, 13.001, 2],
  ],
};

/** Each change is the number of a cell and its new value. */
function databaseWith(changes) {
  const cellCount = Object.values(TABLES).flat(2).length;
  const changed = new Map(changes.map(([at, value]) => [at % cellCount, value]));
  const file = join(folderWith(), "a.db");
  const sqlite = new DatabaseSync(file);
  sqlite.exec("PRAGMA synchronous = OFF; PRAGMA page_size = 512; BEGIN");
  let cell = 0;
  for (const [table, rows] of Object.entries(TABLES)) {
    sqlite.exec(`CREATE TABLE ${table}`);
    const insert = sqlite.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => "?")})`);
    for (const row of rows) {
      insert.run(...row.map((value) => (changed.has(cell++) ? changed.get(cell - 1) : String(value))));
    }
  }
  sqlite.exec("COMMIT");
  sqlite.close();
  return file;
}

function readWholeDatabase(file) {
  const source = { kind: "database", file };
  const network = readRoadNetwork(source);
  expectSoundNetwork(network);
  readBannedTurns(file, network);
  for (const edges of readDatabaseRoutes(file, source).routes.values()) {
    expect(edges.every((edge) => network.edgeById.has(edge))).toBe(true);
  }
  for (const { lat, lon } of readDatabaseBuildings(file).flatMap(({ outline }) => outline)) {
    expect(Math.abs(lat) <= 90 && Math.abs(lon) <= 180).toBe(true);
  }
}

const RUNS = 200;
const place = fc.noBias(fc.nat(99_999));

test.each(Object.keys(PLAIN))("a mutated %s gives a network or an input error", (key) => {
  const files = Object.fromEntries(Object.entries(PLAIN).map(([name, text]) => [name, fileWith("p.xml", text)]));
  expectResultOrInputError(mutatedXml(PLAIN[key]), RUNS, (text) => {
    writeFileSync(files[key], text);
    expectSoundNetwork(readRoadNetwork({ kind: "plain", ...files }));
  });
});

test("a network file of mutated structure gives a network or an input error", () => {
  const file = join(folderWith(), "a.net.xml");
  writeNetFile(crossing({ type: "traffic_light" }), file);
  expectResultOrInputError(mutatedXml(readFileSync(file, "utf8")), RUNS, (text) => {
    writeFileSync(file, text);
    const network = readRoadNetwork({ kind: "net", file });
    expectSoundNetwork(network);
    graphOf(network);
  });
});

const NETWORK = readRoadNetwork(crossing({ type: "traffic_light" }));
const DEFAULTS = { routes: new Map(), departLane: "first", departSpeed: "0", beginNs: 0, endNs: 100e9 };
const demandOf = (text) => readDemand([fileWith("a.rou.xml", text)], NETWORK, DEFAULTS);

test("a mutated route file gives vehicles or an input error", () => {
  expectResultOrInputError(mutatedXml(DEMAND), 3 * RUNS, (text) => {
    const { types, sources } = demandOf(text);
    for (const type of types.values()) vehicleModelOf(type);
    for (const { routes, departNs = 0, repetition } of sources) {
      expect(routes?.items.every(({ roads, stops }) => roads.length + stops.length > 0) ?? true).toBe(true);
      expect(Number.isFinite(departNs)).toBe(true);
      expect(repetition?.spacing.periodNs ?? 0).not.toBeNaN();
    }
  });
});

test("a database with mutated cells gives a network or an input error", () => {
  const value = fc.constantFrom(null, ...ODD_VALUES, "1", "2", "3", "4", "7", "a", "c", "89", "-170");
  const changes = fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 3 });
  expectResultOrInputError(changes, RUNS, (each) => readWholeDatabase(databaseWith(each)));
});

test("a database with mutated bytes gives a network or an input error", () => {
  const original = readFileSync(databaseWith([]));
  expectResultOrInputError(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 8 }), RUNS, (changes) => {
    const bytes = Buffer.from(original);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    readWholeDatabase(fileWith("a.db", bytes));
  });
});

test.each([
  ['<vehicle id="v" depart="0"/>', "found no route"],
  ['<routes><include href="a.rou.xml"/></routes>', "includes this file in turn"],
  ['<routes><trip id="a" depart="0" from="W-C"><trip id="b" depart="0" from="W-C"/></trip></routes>', 'inside "a"'],
  ['<routes><trip id="a" depart="1e308" from="W-C"/></routes>', "expected a time"],
  ['<routes><flow id="a" from="W-C" vehsPerHour="1e9"/></routes>', "at most 1000 vehicles a second"],
  ['<routes><flow id="a" from="W-C" end="5" number="1e9"/></routes>', "at most 1000000"],
  ['<routes><flow id="a" from="W-C" period="exp(1e9)"/></routes>', "at most 1000 vehicles a second"],
])("route file %# is refused", (text, message) => {
  expect(() => demandOf(text)).toThrow(message);
});
