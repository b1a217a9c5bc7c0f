// Drivers without chance meet at junctions that netconvert has built, and must pass when SUMO's do.
import { expect } from "bun:test";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { SUMO_VERSIONS } from "../sumo/versions.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders } from "../support/tools.ts";
import { crossing, drive, overlapsOf } from "./support.ts";

const STEADY = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>';
const car = (id, edges, more) => `<vehicle id="${id}" ${more}><route edges="${edges}"/></vehicle>`;
const reaches = ({ states }, road) => states.find((state) => state.road === road)?.time;

function plain(nodes, edges, more = "") {
  const node = ([id, [x, y, type = "priority"]]) => `<node id="${id}" x="${x}" y="${y}" type="${type}"/>`;
  const edge = ([id, rest]) => `<edge id="${id}" from="${id[0]}" to="${id[1]}" ${rest}/>`;
  const folder = folderWith({
    "nodes.xml": `<nodes>${Object.entries(nodes).map(node).join("")}</nodes>`,
    "edges.xml": `<edges>${Object.entries(edges).map(edge).join("")}${more}</edges>`,
  });
  return { nodeFile: join(folder, "nodes.xml"), edgeFile: join(folder, "edges.xml") };
}

/** The runs of the built-in traffic and of SUMO, on the network of that SUMO's netconvert. */
async function driveBoth(version, { nodeFile, edgeFile }, options) {
  const file = join(folderWith(), "roads.net.xml");
  const netconvert = join(Object.values(sumoFolders)[version], "netconvert");
  const words = ["-n", nodeFile, "-e", edgeFile, "-o", file, "--no-turnarounds", "--xml-validation", "never"];
  execFileSync(netconvert, words, { stdio: "ignore" });
  const run = { stepSeconds: 0.5, routes: new Map(), ...options, network: { kind: "net", file } };
  return [await drive(run), await drive({ ...run, create: SUMO_VERSIONS[version].create })];
}

const { test } = SUMO_VERSIONS[0];

SUMO_VERSIONS.forEach(({ name, test }, version) => {
  test(`${name}: a left turn waits for oncoming right turns into the other lane as long as that SUMO's does`, async () => {
    const routeXml = `${STEADY}<flow id="right" from="wc" to="cs" period="2" number="15" departSpeed="max"/>
      ${car("left", "ec cs", 'depart="8" departLane="1" departSpeed="max"')}`;
    const [ours, theirs] = await driveBoth(version, crossing("priority", 2), { routeXml, end: 80 });
    expect(Math.abs(reaches(ours.cars.left, "cs") - reaches(theirs.cars.left, "cs"))).toBeLessThanOrEqual(1);
  });
});

test("a left turn sets off from its waiting place only when the oncoming platoon has passed", async () => {
  const routeXml = `${STEADY}<flow id="oncoming" from="wc" to="ce" period="2" number="8" departSpeed="max"/>
    ${car("left", "ec cs", 'depart="2" departLane="1" departSpeed="max"')}`;
  const [ours, theirs] = await driveBoth(0, crossing("priority", 2), { routeXml, end: 50, stepSeconds: 0.1 });
  const setsOff = ({ cars }) => cars.left.states.findLast(({ speed }) => speed < 0.1).time;
  expect(Math.abs(setsOff(ours) - setsOff(theirs))).toBeLessThanOrEqual(0.3);
});

test("at a signal that is off, a left turn from the minor road waits outside the junction, as in SUMO", async () => {
  const routeXml = `${STEADY}<flow id="major" from="wc" to="ce" period="2" number="12" departSpeed="max"/>
    ${car("left", "sc cw", 'depart="3" departSpeed="max"')}`;
  const [ours, theirs] = await driveBoth(0, crossing("traffic_light"), {
    options: { "tls.all-off": "true" },
    routeXml,
    end: 60,
  });
  expect(theirs.cars.left.at(30).speed).toBe(0);
  expect(ours.cars.left.at(30).y).toBeCloseTo(theirs.cars.left.at(30).y, 1);
});

test("a busy right-before-left fork, where drivers often wait in a circle, serves as many as SUMO's", async () => {
  const network = plain(
    { c: [0, 0, "right_before_left"], n: [0, 100], w: [-87, -50], e: [87, -50] },
    Object.fromEntries([..."nwe"].flatMap((arm) => [`${arm}c`, `c${arm}`]).map((id) => [id, ""])),
  );
  const routeXml = ["ne", "ew", "wn"].map(
    ([from, to]) => `<flow id="${from}" from="${from}c" to="c${to}" period="11"/>`,
  );
  const runs = await driveBoth(0, network, { routeXml: routeXml.join(""), end: 800, stepSeconds: 1 });
  const [ours, theirs] = runs.map(({ cars }) => Object.values(cars).filter(({ removed }) => removed).length);
  expect(Math.abs(ours / theirs - 1)).toBeLessThan(0.05);
});

test("a minor road gets as many vehicles into a slow stream as in SUMO", async () => {
  const routeXml = `${STEADY}<vType id="slow" sigma="0" speedDev="0" maxSpeed="3"/>
    <flow id="major" type="slow" from="wc" to="ce" period="11" departPos="120" departSpeed="max"/>
    <flow id="minor" from="sc" to="ce" begin="20" period="4"/>`;
  const runs = await driveBoth(0, crossing("priority"), { routeXml, end: 200 });
  const [ours, theirs] = runs.map(
    ({ cars }) => Object.keys(cars).filter((name) => name.startsWith("minor") && reaches(cars[name], "ce")).length,
  );
  expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(1);
});

test("a driver on a minor road sees a fast vehicle that is still two junctions away", async () => {
  const network = plain(
    { a: [-300, 0], b: [-20, 0], c: [0, 0], d: [200, 0], s: [0, -50], n: [0, 50] },
    { ab: 'priority="2"', bc: 'priority="2"', cd: 'priority="2"', sc: 'priority="1"', cn: 'priority="1"' },
  );
  const routeXml = `${STEADY}<vType id="truck" vClass="trailer" sigma="0" speedDev="0"/>
    ${car("major", "ab bc cd", 'depart="0" departSpeed="max"')}
    ${car("minor", "sc cn", 'type="truck" depart="14" departPos="-1"')}`;
  const [ours, theirs] = await driveBoth(0, network, { routeXml, end: 45 });
  expect(reaches(theirs.cars.minor, "cn")).toBeGreaterThan(reaches(theirs.cars.major, "cd"));
  expect(Math.abs(reaches(ours.cars.minor, "cn") - reaches(theirs.cars.minor, "cn"))).toBeLessThanOrEqual(1);
});

test("a saturated roundabout with two lanes serves as many vehicles as SUMO's", async () => {
  const arms = { n: [0, 1], w: [-1, 0], s: [0, -1], e: [1, 0] };
  const [nodes, edges, flows] = [{}, {}, []];
  const ring = ["NW", "WS", "SE", "EN"];
  for (const [arm, [x, y]] of Object.entries(arms)) {
    const hub = arm.toUpperCase();
    Object.assign(nodes, { [arm]: [120 * x, 120 * y], [hub]: [30 * x, 30 * y] });
    edges[arm + hub] = edges[hub + arm] = 'numLanes="2" priority="1"';
    for (const to of Object.keys(arms).filter((other) => other !== arm)) {
      const ends = `from="${arm}${hub}" to="${to.toUpperCase()}${to}"`;
      flows.push(`<flow id="${arm}${to}" ${ends} probability="0.13" departLane="best"/>`);
    }
  }
  for (const id of ring) edges[id] = 'numLanes="2" speed="9" priority="2"';
  const network = plain(nodes, edges, `<roundabout nodes="N W S E" edges="${ring.join(" ")}"/>`);
  const runs = await driveBoth(0, network, { routeXml: flows.join(""), end: 500 });
  const [ours, theirs] = runs.map(({ cars }) => Object.values(cars).filter(({ removed }) => removed).length);
  expect(Math.abs(ours / theirs - 1)).toBeLessThan(0.05);
});

test("vehicles that stand in each other's way at two close junctions wait for the teleport, as in SUMO", async () => {
  const [major, minor] = ['priority="2"', 'priority="1"'];
  const network = plain(
    { w: [-100, 0], a: [0, 0], b: [15, 0], e: [115, 0], s: [0, -100], n: [15, 100] },
    { wa: major, aw: major, ab: major, ba: major, be: major, eb: major, as: minor, bn: minor },
  );
  const routeXml = `<vType id="DEFAULT_VEHTYPE" vClass="trailer" sigma="0" speedDev="0"/>
    ${car("north", "wa ab bn", 'depart="0"')}${car("south", "eb ba as", 'depart="0"')}`;
  const options = { "time-to-teleport": "40" };
  const [ours, theirs] = await driveBoth(0, network, { routeXml, end: 120, options });
  expect(theirs.summary.vehicles.teleported).toBeGreaterThan(0);
  expect(ours.summary.vehicles.teleported).toBeGreaterThan(0);
  const standing = Object.entries(ours.cars).map(([name, own]) => [name, { ...own, states: own.states.slice(0, 100) }]);
  expect(overlapsOf(Object.fromEntries(standing))).toEqual([]);
});

test("a vehicle does not enter the road in front of one that nears the junction, even if that will turn off", async () => {
  const routeXml = `${STEADY}${car("turning", "wc cs", 'depart="0" departPos="120" departSpeed="max"')}
    ${car("entering", "ce", 'depart="4"')}`;
  const [ours, theirs] = await driveBoth(0, crossing("priority"), { routeXml, end: 15 });
  expect(reaches(theirs.cars.entering, "ce")).toBeGreaterThan(4.5);
  expect(reaches(ours.cars.entering, "ce")).toBe(reaches(theirs.cars.entering, "ce"));
});

test("a car does not change lanes just past a fork in front of one that nears it, even if that will turn off", async () => {
  const network = plain(
    { a: [-200, 0], b: [0, 0], c: [40, 0], d: [40, 100], n: [0, 100], s: [40, -100] },
    { ab: 'numLanes="2"', bc: 'numLanes="2"', bn: "", cd: "", cs: "" },
  );
  const routeXml = `${STEADY}${car("turning", "ab bn", 'depart="0" departLane="1" departPos="120" departSpeed="max"')}
    ${car("changing", "bc cd", 'depart="4" departLane="0"')}`;
  const [ours, theirs] = await driveBoth(0, network, { routeXml, end: 15 });
  const changes = ({ cars }) => cars.changing.states.find(({ lane }) => lane === 1).time;
  expect(changes(theirs)).toBeGreaterThan(5);
  expect(Math.abs(changes(ours) - changes(theirs))).toBeLessThanOrEqual(0.5);
});

for (const [where, edges, lane] of [
  ["ends on the ring beyond an exit", "nN NW WS", 1],
  ["ends on the ring before the first exit", "nN NW", 0],
  ["leads past a node of the ring that has no arm", "sS SE EN Nn", 1],
]) {
  test(`a driver whose route ${where} picks the lane for a roundabout that SUMO's does`, async () => {
    const ring = ["NW", "WS", "SE", "EN"];
    const network = plain(
      { N: [0, 40], W: [-40, 0], S: [0, -40], E: [40, 0], n: [0, 140], w: [-140, 0], s: [0, -140] },
      Object.fromEntries([...ring, "nN", "Nn", "wW", "Ww", "sS", "Ss"].map((id) => [id, 'numLanes="2"'])),
      `<roundabout nodes="N W S E" edges="${ring.join(" ")}"/>`,
    );
    // SUMO 1.15 sees no gain in an inner lane that is empty all the way to the end of the route.
    const routeXml = `${STEADY}${car("ahead", edges, 'depart="0" departLane="1" departPos="60"')}
      ${car("behind", edges, 'depart="0" departLane="0"')}`;
    const runs = await driveBoth(0, network, { routeXml, end: 10 });
    expect(runs.map(({ cars }) => cars.behind.at(5).lane)).toEqual([lane, lane]);
  });
}
