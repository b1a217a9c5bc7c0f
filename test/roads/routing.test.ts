import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { classMask } from "../../src/roads/permissions.ts";
import { nearestOn } from "../../src/roads/polyline.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { graphOf } from "../../src/roads/routing/graph.ts";
import { RoadIndex } from "../../src/roads/routing/road-index.ts";
import { Router } from "../../src/roads/routing/router.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { fileWith, plainSource, runTool } from "./plain.ts";

/** From A to B: straight and slow, over N longer and fast, over S fastest but only for buses. */
const network = readRoadNetwork(
  plainSource(
    { O: [-200, 0], A: [0, 0], B: [1000, 0], D: [1200, 0], N: [500, 400], S: [500, -100] },
    {
      "O=A": "",
      "A=B": 'speed="10"',
      "A-N": 'speed="20"',
      "N-B": 'speed="20"',
      "A-S": 'speed="30" allow="bus"',
      "S-B": 'speed="30"',
      "B=D": "",
    },
  ),
);
const road = (id) => network.edgeById.get(id);
const named = (route) => route?.roads.map((index) => network.edges[index].id).join(" ");
const router = new Router(graphOf(network));
const [DIRECT, NORTH] = ["O-A A-B B-D", "O-A A-N N-B B-D"];

test.each([
  ["the fastest", {}, NORTH],
  ["the shortest", { metric: "shortest" }, DIRECT],
  ["a slow vehicle's", { maxSpeedMps: 10 }, DIRECT],
  ["a bus's", { vehicleClass: classMask("bus") }, "O-A A-S S-B B-D"],
  ["one around a jam", { speedOf: (at, limit) => (at === road("N-B") ? 2 : limit) }, DIRECT],
  ["one around a toll", { costOf: (at, usual) => usual + (at === road("A-N") ? 60 : 0) }, DIRECT],
  ["one that leaves a closed road", { speedOf: (at, limit) => (at === road("O-A") ? 0 : limit) }, NORTH],
  ["no", { speedOf: (at, limit) => (at === road("B-D") ? 0 : limit) }, undefined],
])("finds %s route", (_, options, expected) => {
  expect(named(router.between(road("O-A"), road("B-D"), options))).toBe(expected);
});

test("goes around a banned turn", () => {
  const banned = new Map([[road("O-A"), new Set([road("A-N")])]]);
  expect(named(new Router(graphOf(network, banned)).between(road("O-A"), road("B-D")))).toBe(DIRECT);
});

test("gives alternatives that differ, the best first, with their true lengths", () => {
  const routes = router.routes([{ road: road("O-A"), positionM: 50 }], [{ road: road("B-D"), positionM: 0 }], {}, 5);
  expect(routes.map(named)).toEqual([NORTH, DIRECT]);
  expect(Math.abs(routes[1].lengthM - 1155)).toBeLessThan(15);
});

test("a goal behind the start takes a way around", () => {
  const at = (positionM) => [{ road: road("A-B"), positionM }];
  expect(router.routes(at(100), at(300))[0]).toMatchObject({ roads: [road("A-B")], lengthM: 200 });
  expect(named(router.routes(at(300), at(100))[0])).toBe("A-B B-A A-B");
  expect(router.routes(at(300), at(100), { uTurnCost: Infinity })).toEqual([]);
});

test("the nearest lane is that of a search through all, also on and beyond the grid's edge", () => {
  const index = new RoadIndex(network);
  const lanes = network.lanes.filter(({ edge }) => network.edges[edge].kind === "normal" && edge !== road("A-S"));
  const coordinate = fc.oneof(
    fc.integer({ min: -3000, max: 4000 }),
    fc.constantFrom(...lanes.flatMap(({ shape }) => shape)),
  );
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      expect(index.nearest({ x, y }).distanceM).toBe(
        Math.min(...lanes.map(({ shape }) => nearestOn(shape, { x, y }).distanceM)),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(index.placesNear({ x: 700, y: 110 }).map((place) => network.edges[place.road].id)).toEqual(["B-A", "A-B"]);
});

testWith({ SUMO: sumoFolders.system })("routes cost what duarouter's do", () => {
  const folder = folderWith();
  const [file, routed] = [join(folder, "a.net.xml"), join(folder, "a.rou.xml")];
  runTool(sumoFolders.system, "netgenerate", ["--rand", "--rand.iterations", "150", "--seed", "3", "-o", file]);
  const random = readRoadNetwork({ kind: "net", file });
  const roads = [...random.edges.keys()].filter((edge) => random.edges[edge].kind === "normal");
  const pairs = fc.sample(fc.tuple(fc.constantFrom(...roads), fc.constantFrom(...roads)), { seed: 1, numRuns: 100 });
  const trips = pairs.map(
    ([from, to], id) => `<trip id="${id}" depart="${id}" from="${random.edges[from].id}" to="${random.edges[to].id}"/>`,
  );
  runTool(sumoFolders.system, "duarouter", [
    "-n",
    file,
    "-r",
    fileWith("t.xml", `<routes>${trips.join("")}</routes>`),
    "-o",
    routed,
    "--write-costs",
  ]);
  const costs = [...readFileSync(routed, "utf8").matchAll(/<route cost="([\d.]+)"/g)].map(([, cost]) => Number(cost));
  const ours = new Router(graphOf(random));
  expect(costs).toHaveLength(100);
  for (const [at, [from, to]] of pairs.entries()) expect(ours.between(from, to).cost).toBeCloseTo(costs[at], 1);
});
