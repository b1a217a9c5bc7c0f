import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { classesMask } from "../../src/roads/permissions.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { osmFile, TOWN } from "../convert/maps.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { crossing, fileWith, linksAt, netconvert, plainSource } from "./plain.ts";

const NODES = '<node id="a" x="0" y="0"/><node id="b" x="200" y="0"/><node id="c" x="400" y="0"/>';
const AB = '<edge id="ab" from="a" to="b"';

function sourceOf(edges, nodes = "") {
  return {
    kind: "plain",
    nodeFile: fileWith("n.xml", `<nodes>${NODES}${nodes}</nodes>`),
    edgeFile: fileWith("e.xml", `<edges>${edges}</edges>`),
    typeFile: fileWith("t.xml", '<types><type id="t" speed="20" numLanes="2" priority="3" disallow="truck"/></types>'),
  };
}

function roadsOf({ edges, lanes, junctions }) {
  const classes = classesMask("passenger truck bicycle pedestrian");
  const lanesOf = ({ firstLane, laneCount }) =>
    lanes
      .slice(firstLane, firstLane + laneCount)
      .map((lane) => [lane.speedMps, lane.widthM, lane.permissions & classes]);
  const endOf = (junction) => `${junctions[junction].id} ${Math.round(junctions[junction].x)}`;
  return Object.fromEntries(
    edges
      .filter(({ kind }) => kind === "normal")
      .map((edge) => [edge.id, [endOf(edge.from), endOf(edge.to), edge.priority, lanesOf(edge)]]),
  );
}

for (const [name, source, junctions = []] of [
  ["types", sourceOf(`${AB} type="t"/><edge id="bc" from="b" to="c" type="t" speed="5" numLanes="1"/>`)],
  [
    "a sidewalk and a cycle lane",
    sourceOf(`${AB} numLanes="2" sidewalkWidth="2" bikeLaneWidth="1"><lane index="0" speed="5"/></edge>`),
  ],
  [
    "an edge and a node that are given twice",
    sourceOf(`${AB} numLanes="2" priority="4"/><edge id="ab" speed="7"/>`, '<node id="b" x="250" y="0" radius="0"/>'),
  ],
  [
    "splits",
    sourceOf(
      `${AB} numLanes="3"><split pos="0" lanes="1 2"/><split pos="50.7" speed="9"/><split pos="-30" lanes="0 1"/></edge>`,
    ),
    ["ab.50", "ab.-30"],
  ],
  [
    "a named split",
    sourceOf(`${AB} numLanes="2"><split pos="90" lanes="1" id="m" idBefore="x" idAfter="y"/></edge>`),
    ["m"],
  ],
]) {
  testWith({ SUMO: sumoFolders.latest })(`${name} give netconvert's roads`, () => {
    const [ours, theirs] = [source, netconvert(sumoFolders.latest, source)].map(readRoadNetwork);
    expect(roadsOf(ours)).toEqual(roadsOf(theirs));
    for (const id of junctions) expect(Object.keys(linksAt(ours, id))).toEqual(Object.keys(linksAt(theirs, id)));
  });
}

const SIGNAL = 'type="traffic_light" tl="both"';

test.each([
  [crossing({ type: "rail_crossing" }), '<node> type="rail_crossing"'],
  [crossing({ type: "traffic_light_right_on_red" }), "right_on_red"],
  [crossing({ main: 'endOffset="5"' }), "<edge> endOffset"],
  [crossing({ connections: '<crossing node="C" edges="W-C"/>' }), "<crossing>"],
  [plainSource({ A: [0, 0, SIGNAL], B: [99, 0, SIGNAL] }, { "A=B": "" }), "joins signals"],
])("what netconvert builds is built, and what is left out is named (%#)", (source, name) => {
  expect([...readRoadNetwork(source).unmodelled]).toEqual([expect.stringContaining(name)]);
});

test.each([
  [{ type: "trafic_light" }, "<node> type", 'Did you mean "traffic_light"?'],
  [{ main: 'sped="9"' }, "<edge> sped", 'Did you mean "speed"?'],
  [{ main: 'spreadType="centre"' }, "<edge> spreadType", "expected right, center"],
  [{ main: 'type="road"' }, "<edge> type", "no type file defines"],
  [{ connections: '<conection from="W-C"/>' }, "<conection>", 'Did you mean "connection"?'],
  [{ connections: '<connection from="W-C" to="E-C"/>' }, "<connection>", "do not meet"],
])("the typing error %j is named once, with its line, and not as something that SUMO models", (parts, key, message) => {
  const { oddities, unmodelled } = readRoadNetwork(crossing(parts));
  expect(oddities).toMatchObject([{ line: 2, key, message: expect.stringContaining(message) }]);
  expect([...unmodelled]).toEqual([]);
});

test("a node far off the Earth is refused by file and line", () => {
  expect(() => readRoadNetwork(sourceOf(`${AB}/>`, '\n<node id="z" x="900000000" y="0"/>'))).toThrow(
    "n.xml:2: <node> x: found 900000000 m, which is larger than the Earth",
  );
});

test("a network that its projection cannot place is refused with the cause", async () => {
  const out = join(folderWith(), "a");
  await roadcast(["convert", osmFile(TOWN), "--out", out, "--vehicles", "1"]);
  const file = join(out, "sumo", "a.net.xml");
  writeFileSync(file, readFileSync(file, "utf8").replace(/convBoundary="[^"]*"/, 'convBoundary="0,0,900000000,5"'));
  for (const args of [
    ["check", out],
    ["convert", file, "--out", join(out, "b")],
  ]) {
    const { exitCode, stderr } = await roadcast(args);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("reaches 900000000, 5, which is no place")]);
  }
});

test("a map with a node on the other side of the globe is refused with the cause", async () => {
  const map = osmFile({ origin: { lat: 0, lon: 0 }, nodes: { 1: [0, 0], 2: [19_900_000, 0] }, ways: { 1: [[1, 2]] } });
  const { exitCode, stderr } = await roadcast(["convert", map, "--out", join(folderWith(), "a")]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("no UTM zone can hold")]);
});

for (const traffic of ["builtin", "sumo"]) {
  testWith({ SUMO: traffic === "builtin" || sumoFolders.system })(
    `${traffic}: a type file beside the plain files is read`,
    async () => {
      const folder = folderWith({
        "a.sumocfg":
          '<configuration><input><net-file value="a.net.xml"/><route-files value="a.rou.xml"/></input></configuration>',
        "a.nod.xml": `<nodes>${NODES}</nodes>`,
        "a.edg.xml": `<edges>${AB} type="slow"/></edges>`,
        "a.typ.xml": '<types><type id="slow" speed="4"/></types>',
        "a.rou.xml": `<routes><vType id="t" sigma="0" speedDev="0"/>
        <vehicle id="v" type="t" depart="0" departPos="0" departSpeed="max"><route edges="ab"/></vehicle></routes>`,
      });
      const { summary, csv } = await runScenario(join(folder, "a.sumocfg"), ["--traffic", traffic, "--end", "99"]);
      expect(summary.warnings).toEqual([]);
      expect(Math.abs(csv("trips.csv")[0].arrive_s - 200 / 4)).toBeLessThan(2);
    },
  );
}
