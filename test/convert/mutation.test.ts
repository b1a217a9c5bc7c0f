import { expect, test } from "bun:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { readRouteFile } from "../../src/convert/from-sumo.ts";
import { readSpeedsFile } from "../../src/convert/osm/speeds.ts";
import { buildNetwork } from "../../src/roads/build/builder.ts";
import { plainFromMap } from "../../src/roads/build/from-map.ts";
import { fileWith } from "../roads/plain.ts";
import { expectResultOrInputError, expectSoundNetwork, mutatedXml, ODD_VALUES } from "../support/mutations.ts";
import { imported, osmText, TOWN } from "./maps.ts";

const RUNS = 200;
const convert = (content) => expectSoundNetwork(buildNetwork(plainFromMap(imported(fileWith("map", content)))));

test("a map of mutated structure gives a network or an input error", () => {
  const ring = [[1, 2, 5, 4, 1], { junction: "roundabout", lanes: "2", oneway: "yes" }];
  const text = osmText({ ...TOWN, ways: { ...TOWN.ways, 110: ring } }).replace(/(<node [^>]*)><\/node>/g, "$1/>");
  expectResultOrInputError(mutatedXml(text), RUNS, convert);
});

test("a gzipped map with a mutated byte or cut short gives a network or an input error", () => {
  const original = gzipSync(osmText(TOWN));
  const place = fc.nat(original.length - 1);
  const damaged = fc.oneof(
    fc.tuple(place, fc.nat(255)).map(([at, value]) => original.with(at, value)),
    place.map((at) => original.subarray(0, at)),
  );
  expectResultOrInputError(damaged, RUNS, convert);
});

test("a mutated route file gives routes or an input error", () => {
  const text = '<routes><route id="r" edges="a b"/><vehicle id="v"><route edges="b"/></vehicle></routes>';
  expectResultOrInputError(mutatedXml(text), RUNS, (mutated) => {
    const routes = readRouteFile(fileWith("a.rou.xml", mutated), (id) => id === "a" || id === "b", true);
    for (const edges of routes.values()) expect(edges.join(" ")).toMatch(/^[ab]( [ab])*$/);
  });
});

test("a mutated speeds file gives speeds or an input error", () => {
  const words = "speed.unit = kmh \n speed.default = 50 \n highway.primary : 70".split(" ");
  const changes = fc.tuple(fc.nat(words.length - 1), fc.constantFrom(...ODD_VALUES, ...words));
  expectResultOrInputError(changes, 100, ([at, word]) => {
    const { byClass } = readSpeedsFile(fileWith("speeds", words.with(at, word).join(" ")), false);
    expect([...byClass.values()].every((speed) => speed > 0 && Number.isFinite(speed))).toBe(true);
  });
});
