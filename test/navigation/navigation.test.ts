import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createNavigationFederate } from "../../src/federates/navigation/federate.ts";
import { roadDetails } from "../../src/interactions/navigation.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { writeNetFile } from "../../src/roads/sumo-net/write-net.ts";
import { plainSource } from "../roads/plain.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { createRig } from "../support/federation.ts";
import { folderWith } from "../support/folders.ts";
import { cars, geoAt, ORIGIN, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

/** One-way from O over A and B to D. From A and from M, halfway to B, detours lead over N. */
const SOURCE = plainSource(
  { O: [0, 0], A: [300, 0], M: [600, 0], B: [900, 0], D: [1200, 0], N: [700, 300] },
  Object.fromEntries(["O-A", "A-M", "M-B", "B-D", "A-N", "M-N", "N-B"].map((id) => [id, 'speed="20"'])),
);

function scenario(options) {
  const file = join(folderWith(), "a.net.xml");
  writeNetFile(SOURCE, file);
  const net = readFileSync(file, "utf8").replace(
    'netOffset="0,0"',
    `netOffset="${-ORIGIN.easting},${-ORIGIN.northing}"`,
  );
  return scenarioWith({
    net,
    seconds: 150,
    files: { "sumo/road.rou.xml": '<routes><route id="through" edges="O-A A-M M-B B-D"/></routes>' },
    ...options,
  });
}

async function roadsDriven(options, traffic) {
  const { csv, summary } = await runScenario(scenario(options), ["--traffic", traffic, "--record", "positions"]);
  const rows = Map.groupBy(csv("positions.csv"), ({ unit }) => unit);
  return {
    summary,
    trips: csv("trips.csv"),
    roads: [...rows.values()].map((own) => [...new Set(own.map(({ road }) => road))].join(" ")),
  };
}

for (const [traffic, needs] of [
  ["builtin", {}],
  ["sumo", { SUMO: sumoFolders.system }],
]) {
  testWith(needs)(`${traffic}: a car takes the first detour that it can still reach`, async () => {
    const avoid = (metres) => `const done = unit.onUpdate(() => {
      if (unit.distanceDriven < ${metres}) return;
      done();
      unit.record("switched", Number(unit.navigation.switchTo(unit.navigation.routes({ speeds: { "M-B": 0 } })[0])));
    });`;
    const vehicles = [cars(["Early"]), cars(["Late"], { startingTime: 20 }), cars([], { startingTime: 40 })];
    const { roads, trips, summary } = await roadsDriven(
      { mapping: { vehicles }, apps: { Early: avoid(100), Late: avoid(265) } },
      traffic,
    );
    expect(roads).toEqual(["O-A A-N N-B B-D", "O-A A-M M-N N-B B-D", "O-A A-M M-B B-D"]);
    expect(Object.fromEntries(trips.map(({ vehicle, reroutes }) => [vehicle, reroutes]))).toEqual({
      veh_0: "1",
      veh_1: "1",
      veh_2: "0",
    });
    expect(summary.metrics.switched.sum).toBe(2);
    expect(summary.warnings).toEqual([]);
  });

  testWith(needs)(
    `${traffic}: spawners and matrices drive between places, and warn where there is no way`,
    async () => {
      const circle = (x, y, radius) => ({ center: geoAt(x, y), radius });
      const { route, ...spawner } = cars([]);
      const points = [
        { name: "north", position: circle(800, 150, 10) },
        { name: "east", position: circle(1100, 0, 10) },
      ];
      const mapping = {
        vehicles: [{ ...spawner, origin: circle(100, 0, 50), destination: circle(500, 160, 0) }],
        matrixMappers: [
          {
            points,
            types: spawner.types,
            odValues: [
              [0, 10],
              [10, 0],
            ],
          },
        ],
      };
      const { roads, summary } = await roadsDriven({ mapping }, traffic);
      expect(roads.sort()).toEqual(["N-B B-D", "O-A A-N"]);
      expect(summary.warnings).toEqual([expect.stringMatching(/odValues\[1\]\[0\]: found no route/)]);
    },
  );
}

test("a roadside unit finds its road, and alternatives by its own costs", async () => {
  const body = `const near = unit.navigation.nearestRoad();
    const toll = (road, usual) => (road.id === "M-B" ? usual + 25 : usual);
    const routes = unit.navigation.routes({ to: "B-D", count: 2, cost: toll });
    unit.log(JSON.stringify([near.road.id, Math.round(near.distance), near.road.speedLimit, unit.navigation.road("none"), routes.map(({ roads }) => roads.join(" "))]));`;
  const { text } = await runScenario(
    scenario({
      mapping: { rsus: [rsuAt(100, ["Ask"], -11.6)] },
      apps: { Ask: `unit.after(seconds(1), () => { ${body} });` },
    }),
  );
  expect(text("apps/rsu_0/Ask.log")).toContain(
    JSON.stringify(["O-A", 10, 20, null, ["O-A A-N N-B B-D", "O-A A-M M-B B-D"]]),
  );
});

test.each([
  ["{ speeds: { nowhere: 1 } }", 'no road "nowhere"'],
  ["{ cost: () => -1 }", "expected a number that is 0 or more"],
  ["{ alternatives: 2 }", 'has no key "alternatives"'],
])("an app that asks for %s is told what is wrong", async (request, message) => {
  const { exitCode, stderr } = await roadcast([
    "run",
    scenario({ mapping: { vehicles: [cars(["Ask"])] }, apps: { Ask: `unit.navigation.routes(${request});` } }),
  ]);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("the network is loaded by the first question, and only once", async () => {
  const rig = createRig();
  let loads = 0;
  const roads = () => ++loads && readRoadNetwork(SOURCE);
  rig.join("navigation", (context) => createNavigationFederate(context, { roads }));
  const probe = rig.probe();
  const seen = [];
  for (const timeNs of [1e9, 2e9]) probe.at(timeNs, () => seen.push(loads, probe.ask(roadDetails, "O-A").laneCount));
  await rig.run();
  expect(seen).toEqual([0, 1, 1, 1]);
});
