import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readDatabaseMap } from "../../src/roads/database/read-map.ts";
import { readDatabaseRoutes } from "../../src/roads/database/routes.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { fileWith, netconvert, runTool } from "../roads/plain.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";
import { osmFile, osmText, TOWN } from "./maps.ts";

async function convert(...args) {
  const result = await roadcast(["convert", ...args]);
  if (result.exitCode !== 0) throw new Error(result.stderr);
  return result;
}

async function scenarioOf(map, ...args) {
  const out = join(folderWith(), "my town");
  await convert(map, "--out", out, ...args);
  return out;
}

const routesIn = (file) => Object.fromEntries(readDatabaseRoutes(file, { kind: "database", file }).routes);
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => name.includes("."))
      .map((name) => [name, readFileSync(join(folder, name))]),
  );

test("a map becomes a scenario that runs at once, with that many vehicles in ten minutes", async () => {
  const { summary, csv } = await runScenario(await scenarioOf(osmFile(TOWN), "--vehicles", "40"), [
    "--traffic",
    "builtin",
  ]);
  expect(summary.vehicles).toMatchObject({ departed: 40, arrived: 40, collisions: 0, teleported: 0 });
  expect(summary.messages.byType.CAM.received).toBeGreaterThan(0);
  expect(summary.warnings).toEqual([]);
  expect(Math.max(...csv("trips.csv").map((trip) => Number(trip.depart_s)))).toBeWithin(580, 600);
});

test("one seed gives the same files, another other routes; many vehicles share routes", async () => {
  const map = osmFile(TOWN);
  const [first, second, other] = (
    await Promise.all(["7", "7", "8"].map((seed) => scenarioOf(map, "--seed", seed, "--vehicles", "2500")))
  ).map(filesIn);
  expect(second).toEqual(first);
  expect(other["sumo/my_town.rou.xml"]).not.toEqual(first["sumo/my_town.rou.xml"]);
  const { vehicles } = JSON.parse(first["mapping3/mapping_config.json"]);
  expect(vehicles.reduce((sum, { maxNumberVehicles }) => sum + maxNumberVehicles, 0)).toBe(2500);
  for (const { startingTime, maxNumberVehicles, targetDensity } of vehicles)
    expect(startingTime + ((maxNumberVehicles - 1) * 3600) / targetDensity).toBeLessThan(600);
});

for (const [name, origin] of [
  ["south of the equator", { lat: -33.87, lon: 151.2 }],
  ["across a zone border", { lat: 48.1, lon: 11.997 }],
  ["across the equator and the date line", { lat: -0.001, lon: 179.998 }],
]) {
  test(`vehicles ${name} are on their street`, async () => {
    const map = osmFile({ origin, nodes: { 1: [0, 0], 2: [600, 600] }, ways: { 9: [[1, 2], { oneway: "yes" }] } });
    const { csv } = await runScenario(await scenarioOf(map, "--vehicles", "1"), [
      "--traffic",
      "builtin",
      "--record",
      "positions",
    ]);
    const metres = csv("positions.csv").map(({ lat, lon }) => [
      (((lon - origin.lon + 540) % 360) - 180) * 111_320 * Math.cos((origin.lat * Math.PI) / 180),
      (lat - origin.lat) * 111_250,
    ]);
    for (const [east, north] of metres) expect(Math.abs(east - north)).toBeLessThan(0.5);
    expect(metres[0][0]).toBeWithin(-1, 10);
    expect(metres.at(-1)[0]).toBeWithin(585, 601);
  });
}

test("nothing is overwritten without --force, and a failure changes nothing", async () => {
  const [map, out] = [osmFile(TOWN), folderWith({ "notes.txt": "mine" })];
  const database = join(dirname(map), "town.db");
  writeFileSync(database, "mine");
  for (const args of [
    [map, "--out", out],
    ["--osm2sumo", "-i", map],
    [map, "--out", out, "--force", "--geojson", join(out, "notes.txt", "a.json")],
  ]) {
    const { exitCode, stderr } = await roadcast(["convert", ...args]);
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/--force|cannot be written/)]);
  }
  expect(Object.keys(filesIn(out))).toEqual(["notes.txt"]);
  expect(readdirSync(dirname(map)).sort()).toEqual(["town.db", "town.osm"]);
  await convert("--osm2db", "-i", map, "-f");
  expect(readDatabaseMap(database).roads).toHaveLength(24);
});

test("the original's steps: a database, routes with alternatives, GeoJSON", async () => {
  const map = osmFile(TOWN);
  const [database, speeds, geoJson] = ["town.db", "speeds.properties", "town.geojson"].map((name) =>
    join(dirname(map), name),
  );
  writeFileSync(
    speeds,
    Buffer.from("\ufeff# mine\rspeed.unit = ms\r\nspeed.default = 9\r\nhighway.primary: 20\r\n", "utf16le"),
  );
  await convert("--osm2db", "-i", map, "-b", "--osm-speeds-file", speeds);
  const speedOf = Object.fromEntries(readDatabaseMap(database).roads.map(({ id, speedMps }) => [id, speedMps]));
  expect(speedOf).toMatchObject({ "101_1_2": 9, "102_4_5": 20, "102_5_4": 30 / 3.6 });

  await convert(
    "-d",
    database,
    "-g",
    "--route-start-node-id",
    "4",
    "--route-end-node-id",
    "8",
    "--number-of-routes",
    "2",
  );
  await convert(
    "-d",
    database,
    "-g",
    "--route-begin-latlon",
    "52.0001,13.001",
    "--route-end-lat",
    "52",
    "--route-end-lon",
    "13.007",
  );
  const routes = routesIn(database);
  // The left turn at node 5 is banned.
  expect(routes[0]).toEqual(["105_4_7", "104_7_8"]);
  expect(routes[1].slice(0, 2)).toEqual(["102_4_5", "103_5_6"]);
  expect(routes[2]).toEqual(["101_1_2", "101_2_3"]);

  await convert(database, "--geojson", geoJson);
  const features = Map.groupBy(JSON.parse(readFileSync(geoJson, "utf8")).features, ({ properties }) => properties.kind);
  expect([...features].map(([kind, list]) => `${list.length} ${kind}`)).toEqual([
    "24 road",
    "1 signal",
    "1 building",
    "3 route",
  ]);
  expect(features.get("route")[2].geometry.coordinates[0]).toEqual([13, 52]);
  expect(features.get("road").map(({ properties }) => properties.name)).toContain("Große & Kleine Straße");
});

testWith({ SUMO: sumoFolders.system })(
  "netconvert and SUMO take the plain files, and the network comes back into a database",
  async () => {
    const folder = folderWith({ "town.osm": osmText(TOWN) });
    const at = (name) => join(folder, name);
    const config = {
      operating_mode: "osm2sumo",
      input_file: at("town.osm"),
      execute_osmosis: true,
      export_traffic_lights: "true",
      execute_netconvert: true,
      generate_routes: true,
      route_begin_node_id: 1,
      route_end_node_id: 9,
    };
    await convert("-c", fileWith("convert.json", config));
    expect(readFileSync(at("town_cleaned.osm"), "utf8").match(/<(way|relation)/g)).toHaveLength(9);
    runTool(sumoFolders.system, "sumo", ["-c", at("town.sumo.cfg")]);

    const reference = netconvert(sumoFolders.system, {
      nodeFile: at("town.nod.xml"),
      edgeFile: at("town.edg.xml"),
      connectionFile: at("town.con.xml"),
    });
    const turnsOf = ({ connections, lanes, edges }) =>
      connections
        .filter(({ request }) => request >= 0)
        .map(({ fromLane, toLane }) => [fromLane, toLane].map((lane) => edges[lanes[lane].edge].id).join())
        .sort();
    const ours = turnsOf(readRoadNetwork({ kind: "net", file: at("town.net.xml") }));
    expect(turnsOf(readRoadNetwork(reference))).toEqual(ours);

    await convert("--sumo2db", "-i", reference.file, "-d", at("back.db"));
    await convert("--sumo2db", "-i", at("town.rou.xml"), "-d", at("back.db"));
    expect(routesIn(at("back.db"))).toEqual(routesIn(at("town.db")));
    expect(turnsOf(readRoadNetwork({ kind: "database", file: at("back.db") }))).toEqual(ours);
    expect(readDatabaseMap(at("back.db")).nodes.find(({ id }) => id === "1")).toMatchObject({
      lat: expect.closeTo(52, 6),
      lon: expect.closeTo(13, 6),
    });
  },
);

testWith({ SUMO: sumoFolders.system })(
  "a SUMO network without projection runs, with random trips or with its route file",
  async () => {
    const net = join(folderWith(), "grid.net.xml");
    runTool(sumoFolders.system, "netgenerate", ["--grid", "--grid.number", "3", "-o", net]);
    const routes = fileWith(
      "a.rou.xml",
      '<routes><vehicle id="late" depart="3000"><route edges="A0A1 A1A2"/></vehicle></routes>',
    );
    for (const [args, arrived] of [
      [["--vehicles", "5"], 5],
      [["-r", routes, "--vehicles", "2"], 3],
      // It has no end, and its last vehicle leaves after 2 hours.
      [
        ["-r", fileWith("b.rou.xml", '<routes><flow id="f" number="3" period="3600" from="A0A1" to="A1A2"/></routes>')],
        3,
      ],
    ]) {
      const scenario = await scenarioOf(net, ...args);
      expect(existsSync(join(scenario, "applicationNT"))).toBe(false);
      for (const traffic of ["builtin", "sumo"])
        expect((await runScenario(scenario, ["--traffic", traffic])).summary.vehicles.arrived).toBe(arrived);
    }
  },
);

testWith({ corpus: shared })("an upgraded database keeps its routes", async () => {
  const [old, out] = [join(shared, "corpus/vsimrti-17/Barnim/applicationNT/Barnim.db"), folderWith()];
  await convert("--convert", "-d", old, "--out", out);
  expect(routesIn(join(out, "Barnim.db"))).toEqual(routesIn(old));
});

for (const name of [
  "Tiergarten/sources/tiergarten",
  "Castelldefels/sources/castelldefels",
  "Barnim/sources/Barnim_fixed",
]) {
  testWith({ corpus: shared, SUMO: sumoFolders.system })(`${name}.osm runs on both traffic models`, async () => {
    const scenario = await scenarioOf(join(shared, `corpus/vsimrti-17/${name}.osm`), "--vehicles", "60");
    for (const traffic of ["builtin", "sumo"]) {
      const { summary } = await runScenario(scenario, ["--traffic", traffic, "--equip", "0", "--end", "1800"]);
      expect(summary.vehicles).toMatchObject({ arrived: 60, collisions: 0, teleported: 0 });
    }
  });
}

test.each([
  [[], "--out: It is missing"],
  [["--out", "o", "--vehicles", "1.5"], "--vehicles: Found"],
  [["--osm2db", "--vehicles", "5"], "--vehicles: It has no effect on --osm2db"],
  [["--db2sumo"], "found an OpenStreetMap file, expected a scenario database"],
  [["--osm2shp"], "--geojson"],
  [
    ["--osm2db", "-g", "--route-begin-latlon", "13,52", "--route-end-node-id", "9"],
    "found 13, 52, expected a latitude and longitude within",
  ],
])("refuses %j", async (args, message) => {
  const { exitCode, stderr } = await roadcast(["convert", osmFile(TOWN), ...args]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
