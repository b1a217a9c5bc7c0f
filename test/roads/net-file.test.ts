import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { laneId } from "../../src/roads/network.ts";
import { classMask, permits } from "../../src/roads/permissions.ts";
import { readNetworkLocation, readRoadNetwork } from "../../src/roads/read-network.ts";
import { graphOf } from "../../src/roads/routing/graph.ts";
import { writeNetFile } from "../../src/roads/sumo-net/write-net.ts";
import { InputError } from "../../src/support/errors.ts";
import { folderWith } from "../support/folders.ts";
import { straightNet } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { crossing, fileWith, linksAt, netconvert } from "./plain.ts";

const read = (text) => readRoadNetwork({ kind: "net", file: fileWith("a.net.xml", text) });

function written(source) {
  const file = join(folderWith(), "a.net.xml");
  writeNetFile(source, file);
  return file;
}

test("reads lanes with their shapes and permissions, and the location by itself", () => {
  const text = straightNet().replace(
    'shape="0,-4.80 2000,-4.80"',
    'allow="bus taxi hovercraft" shape="0.07,-4.80,9 1e3,-0.5,9"',
  );
  const { lanes, location } = read(text);
  expect(lanes[0]).toMatchObject({ shape: [0.07, -4.8, 1000, -0.5], speedMps: 30, lengthM: 2000, widthM: 3.2 });
  expect(["bus", "passenger", "ignoring"].map((name) => permits(lanes[0].permissions, classMask(name)))).toEqual([
    true,
    false,
    true,
  ]);
  expect(location.offset).toEqual({ x: -500_000, y: -5_800_000 });
  expect(readNetworkLocation({ kind: "net", file: fileWith("cut.xml", text.slice(0, 400)) })).toEqual(location);
});

test.each([
  ['speed="30"', 'speed="3,0"', 'a.net.xml:3: <lane> speed: found "3,0", expected a number'],
  ["0,-4.80 ", "0 ", "<lane> shape: found"],
  ['to="east"', 'to="north"', 'names junction "north"'],
  ["</net>", '<connection from="main" to="main" fromLane="2" toLane="0"/></net>', "found 2, expected 0 to 1"],
  [
    "</net>",
    '<connection from="main" to="main" fromLane="0" toLane="0" via="main_0"/></net>',
    "expected an internal lane",
  ],
  [
    "</net>",
    '<tlLogic id="a"><phase duration="3" state="G" next="1"/></tlLogic></net>',
    'found next="1", expected 0 to 0',
  ],
  ["<net ", "<osm ", "expected the <net>"],
])("names the fault when %s becomes %s", (good, bad, message) => {
  expect(() => read(straightNet().replace(good, bad))).toThrow(message);
});

testWith({ SUMO: sumoFolders.system })("numbers links as SUMO does where there are sidewalks and crossings", () => {
  const options = ["--sidewalks.guess", "--crossings.guess", "--tls.default-type", "actuated"];
  const network = readRoadNetwork(
    netconvert(sumoFolders.system, crossing({ type: "traffic_light", main: 'numLanes="2"' }), options),
  );
  const { links, requests } = network.junctions.find(({ id }) => id === "C");
  expect(links).toHaveLength(requests.length);
  expect(links.map((link) => network.connections[link].signalLink)).toEqual([...links.keys()]);
  expect(network.signalPrograms[0].phases[0]).toMatchObject({ minSeconds: 5, maxSeconds: 50 });
});

test("a written network reads back as it was built", () => {
  const source = crossing({
    type: "traffic_light",
    main: 'numLanes="3" name="A &amp; &quot;B&quot;"',
    side: 'allow="passenger bus"',
  });
  const [built, reread] = [readRoadNetwork(source), readRoadNetwork({ kind: "net", file: written(source) })];
  const lanesOf = (network) =>
    Object.fromEntries(
      network.lanes.map(({ edge, outgoing, ...lane }, index) => [
        laneId(network, index),
        { ...lane, name: network.edges[edge].name, links: outgoing.length },
      ]),
    );
  expect(lanesOf(reread)).toEqual(lanesOf(built));
  expect(linksAt(reread, "C")).toEqual(linksAt(built, "C"));
  expect(reread.signalPrograms).toEqual(built.signalPrograms);
  expect(reread.location).toEqual(built.location);
});

test("a mutated network gives a network or an input error", () => {
  const parts = readFileSync(written(crossing({ type: "traffic_light" })), "utf8").split('"');
  fc.assert(
    fc.property(
      fc.nat(parts.length - 1),
      fc.constantFrom("", "-1", "0.5", "1e9", "x", "W-C", "W-C_0", ":C_0_0"),
      (at, value) => {
        try {
          expect(graphOf(read(parts.with(at, value).join('"'))).turnTo.length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

testWith({ SUMO: sumoFolders.system })(
  "requests in another order, lanes of other names and a shape of NaNs are read",
  () => {
    const text = readFileSync(netconvert(sumoFolders.system, crossing()).file, "utf8");
    const odd = text
      .replace(/(<request index="0".*\n)(.*\n)/, "$2$1")
      .replaceAll("W-C_0", "west")
      .replace(/(<junction id="C".*shape=")/, "$1nan,nan ");
    expect(linksAt(read(odd), "C")).toEqual(linksAt(read(text), "C"));
  },
);
