import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { readBannedTurns } from "../../src/roads/database/banned-turns.ts";
import { readDatabaseBuildings } from "../../src/roads/database/read-map.ts";
import { readDatabaseRoutes } from "../../src/roads/database/routes.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { folderWith } from "../support/folders.ts";
import { shared, testWith } from "../support/tools.ts";
import { fileWith, linksAt } from "./plain.ts";

function databaseWith(sql, name = "a.db") {
  const file = join(folderWith(), name);
  const sqlite = new DatabaseSync(file);
  sqlite.exec(sql);
  sqlite.close();
  return file;
}

const netWith = (ids) => ({
  kind: "net",
  file: fileWith("a.net.xml", `<net>${ids.map((id) => `<edge id="${id}"/>`).join("")}</net>`),
});
const routesOf = (file, network = { kind: "database", file }) =>
  Object.fromEntries(readDatabaseRoutes(file, network).routes);

/** Way 70 runs east through nodes 1, 2 and 3, where 80 goes on and 90 turns north. Rows are out of order. */
const ROADS = `
  CREATE TABLE Node (id STRING, lon DOUBLE, lat DOUBLE, is_traffic_light BOOLEAN);
  INSERT INTO Node VALUES (1, 13, 52, 0), (2, 13.001, 52, 0), (3, 13.002, 52, 0), (4, 13.003, 52, 0), (5, 13.002, 52.001, 0);
  CREATE TABLE Way (id STRING, name TEXT, type TEXT, speed DOUBLE, lanesForward INTEGER, lanesBackward INTEGER, oneway BOOLEAN);
  INSERT INTO Way VALUES (70, NULL, 'primary', 10, 1, 0, 1), (80, '', 'primary', 10, 1, 0, 1), (90, '', 'primary', 10, 1, 0, 1);
  CREATE TABLE Connection (id STRING, way_id STRING, lanes INTEGER, length FLOAT);
  INSERT INTO Connection VALUES ('70_1_3', 70, 1, 137), ('80_3_4', 80, 1, 68), ('90_3_5', 90, 1, 111);
  CREATE TABLE ConnectionConsistsOf (connection_id STRING, node_id STRING, sequence_number INTEGER);
  INSERT INTO ConnectionConsistsOf VALUES ('70_1_3', 3, 2), ('70_1_3', 1, 0), ('70_1_3', 2, 1), ('80_3_4', 3, 0), ('80_3_4', 4, 1), ('90_3_5', 3, 0), ('90_3_5', 5, 1);
  CREATE TABLE Restriction (id STRING, source_way_id STRING, via_node_id STRING, target_way_id STRING, type STRING);`;
const SEGMENT_ROUTES = `
  CREATE TABLE Route (id STRING, sequence_number INTEGER, connection_id STRING, from_node_id STRING, to_node_id STRING);
  INSERT INTO Route VALUES (5, 2, '80_3_4', 3, 4), (5, 0, '70_1_3', 1, 2), (5, 1, '70_1_3', 2, 3), (6, 0, '70_1_3', 2, 3);`;
const roadRoutes = (rows) =>
  `CREATE TABLE Route (id STRING, sequence_number INTEGER, connection_id STRING); INSERT INTO Route VALUES ${rows};`;
const SEGMENTS = ["70_1_3_1", "70_1_3_2", "80_3_4_3"];

test("routes of segments fit a network of either scheme, and may begin inside a road", () => {
  const file = databaseWith(ROADS + SEGMENT_ROUTES);
  expect(routesOf(file)).toEqual({ 5: SEGMENTS, 6: ["70_1_3_2"] });
  expect(routesOf(file, netWith(["70_1_3", "80_3_4"]))).toEqual({ 5: ["70_1_3", "80_3_4"], 6: ["70_1_3"] });
});

test("routes of whole roads fit a network of either scheme", () => {
  const file = databaseWith(ROADS + roadRoutes("(5, 1, '80_3_4'), (5, 0, '70_1_3')"));
  expect(routesOf(file)).toEqual({ 5: ["70_1_3", "80_3_4"] });
  expect(routesOf(file, netWith(SEGMENTS))).toEqual({ 5: SEGMENTS });
});

test("finds edges whose ids SQLite turned into numbers, and sets aside a route that leaves the network", () => {
  const file = databaseWith(
    ROADS + roadRoutes("(0, 0, '12.10'), (0, 1, '007'), (0, 2, '1107701848.22'), (1, 0, 'gone')"),
  );
  const { routes, unusable } = readDatabaseRoutes(file, netWith(["12.10", "007", "1107701848.22"]));
  expect([...routes]).toEqual([["0", ["12.10", "007", "1107701848.22"]]]);
  expect(unusable.get("1").message).toContain('"gone"');
});

test("opens the oldest generation", () => {
  const file = databaseWith(`
    CREATE TABLE nodes (id, lat, lon, is_traffic_light); INSERT INTO nodes VALUES (1, 52, 13, 0), (2, 52, 13.001, 0), (3, 52, 13.002, 0);
    CREATE TABLE ways (id, name, type, speed, oneway, lanes); INSERT INTO ways VALUES (70, '', 'primary', 10, 0, 1);
    CREATE TABLE consists_of (way_id, node_id, sequence_number); INSERT INTO consists_of VALUES (70, 1, 1), (70, 2, 2), (70, 3, 3);
    CREATE TABLE connections (id, from_node, to_node, speed, way_id); INSERT INTO connections VALUES (1, 1, 3, 10, 70), (2, 3, 1, 10, 70);
    CREATE TABLE routes (id, type, elementId); INSERT INTO routes VALUES (0, 'edge', '2_3'), (0, 'node', 3), (0, 'edge', '2_2');`);
  expect(routesOf(file)).toEqual({ 0: ["2_3", "2_2"] });
  expect(
    readRoadNetwork({ kind: "database", file })
      .edges.slice(0, 4)
      .map(({ id }) => id),
  ).toEqual(["1_1", "1_2", "2_3", "2_2"]);
});

test.each([
  ["Not", "80_3_4_3", "90_3_5_3"],
  ["Only", "90_3_5_3", "80_3_4_3"],
])("a restriction of type %s closes a turn", (type, open, closed) => {
  const file = databaseWith(`${ROADS + SEGMENT_ROUTES} INSERT INTO Restriction VALUES (1, 70, 3, 90, '${type}');`);
  const network = readRoadNetwork({ kind: "database", file });
  expect(Object.keys(linksAt(network, "3"))).toEqual([`70_1_3_2_0>${open}_0`]);
  expect(readBannedTurns(file, network)).toEqual(
    new Map([[network.edgeById.get("70_1_3_2"), new Set([network.edgeById.get(closed)])]]),
  );
});

test("reads buildings made of walls", () => {
  const file = databaseWith(`${ROADS}
    CREATE TABLE Building (id STRING, name TEXT, height DOUBLE); INSERT INTO Building VALUES (9, 'Hall', 12);
    CREATE TABLE Corner (id STRING, lat DOUBLE, lon DOUBLE); INSERT INTO Corner VALUES (1, 1, 1), (2, 1, 2), (3, 2, 2);
    CREATE TABLE Wall (id STRING, building_id STRING, from_corner_id STRING, sequence_number INTEGER); INSERT INTO Wall VALUES (1, 9, 3, 2), (2, 9, 1, 0), (3, 9, 2, 1);`);
  expect(readDatabaseBuildings(file)).toEqual([
    {
      id: "9",
      name: "Hall",
      heightM: 12,
      outline: [
        { lat: 1, lon: 1 },
        { lat: 1, lon: 2 },
        { lat: 2, lon: 2 },
      ],
    },
  ]);
});

test("leaves nothing beside a file in WAL mode, whatever its name", () => {
  const file = databaseWith(`PRAGMA journal_mode = WAL; ${ROADS + SEGMENT_ROUTES}`, "50% a#é?.db");
  const before = readdirSync(dirname(file));
  expect(routesOf(file)[5]).toEqual(SEGMENTS);
  expect(readdirSync(dirname(file))).toEqual(before);
});

test("names what is wrong with a file", () => {
  expect(() => routesOf(fileWith("a.db", "version https://git-lfs.github.com/spec/v1\n".repeat(5)))).toThrow(
    "expected a scenario database",
  );
  expect(() => routesOf(databaseWith("CREATE TABLE other (id)"))).toThrow("table Node: is missing");
  expect(() => routesOf(databaseWith(`${ROADS + SEGMENT_ROUTES} DELETE FROM Node WHERE id = 2`))).toThrow(
    'found node "2"',
  );
});

testWith({ corpus: shared })("Barnim's routes are connected in the network that is built from its database", () => {
  const file = join(shared, "corpus/vsimrti-17/Barnim/applicationNT/Barnim.db");
  const { edges, edgeById, location } = readRoadNetwork({ kind: "database", file });
  const routes = Object.values(routesOf(file)).map((ids) => ids.map((id) => edges[edgeById.get(id)]));
  expect(routes.flat()).toHaveLength(161);
  for (const route of routes)
    expect(route.slice(1).map(({ from }) => from)).toEqual(route.slice(0, -1).map(({ to }) => to));
  expect(location.offset.x).toBeCloseTo(-397957.77, 0);
  expect(location.offset.y).toBeCloseTo(-5826114.68, 0);
});

test("a road of one node is left out, with a warning", () => {
  const stub = `INSERT INTO Connection (id, way_id, lanes) VALUES ('stub', 70, 1);
    INSERT INTO ConnectionConsistsOf (connection_id, node_id, sequence_number) VALUES ('stub', 1, 0);`;
  const [odd, plain] = [`${ROADS};${stub}`, ROADS].map((sql) =>
    readRoadNetwork({ kind: "database", file: databaseWith(sql) }),
  );
  expect([odd.edges, plain.oddities]).toEqual([plain.edges, []]);
  expect(odd.oddities).toMatchObject([{ message: expect.stringContaining('left out: 1, such as "stub"') }]);
});
