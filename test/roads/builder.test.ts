import { expect, test } from "bun:test";
import { join } from "node:path";
import { NONE } from "../../src/roads/network.ts";
import { readNetworkLocation, readRoadNetwork } from "../../src/roads/read-network.ts";
import { writeNetFile } from "../../src/roads/sumo-net/write-net.ts";
import { folderWith } from "../support/folders.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";
import { crossing, fileWith, linksAt, netconvert, plainSource, runTool } from "./plain.ts";

const MAIN = 'priority="2" numLanes="2"';
const ramp = (lanes) =>
  plainSource(
    { A: [0, 0], C: [500, 0], B: [1000, 0], R: [200, -60] },
    { "A-C": `${MAIN} speed="33"`, "C-B": `priority="2" numLanes="${lanes}" speed="33"`, "R-C": 'priority="1"' },
  );

function roundabout() {
  const around = Array.from({ length: 8 }, (_, at) => [Math.cos((at * Math.PI) / 4), Math.sin((at * Math.PI) / 4)]);
  const nodes = Object.fromEntries(
    around.flatMap(([x, y], at) => [[`r${at}`, [30 * x, 30 * y]], ...(at % 2 ? [] : [[`o${at}`, [200 * x, 200 * y]]])]),
  );
  return plainSource(
    nodes,
    Object.fromEntries(
      around.flatMap((_, at) => [
        [`r${at}-r${(at + 1) % 8}`, 'priority="1"'],
        ...(at % 2 ? [] : [[`o${at}=r${at}`, 'priority="5"']]),
      ]),
    ),
  );
}

for (const [name, source, junction] of [
  ["a main road", crossing({ main: 'priority="2"', side: 'priority="1"' }), "C"],
  ["a main road of two lanes", crossing({ main: MAIN, side: 'priority="1"' }), "C"],
  ["right before left", crossing({ main: 'speed="8"', side: 'speed="8"' }), "C"],
  ["stop signs", crossing({ type: "priority_stop", main: 'priority="2"', side: 'priority="1"' }), "C"],
  ["a ramp that merges", ramp(2), "C"],
  ["a ramp that gets its own lane", ramp(3), "C"],
  ["a roundabout's entry", roundabout(), "r0"],
]) {
  testWith({ SUMO: sumoFolders.latest })(`links and right of way are netconvert's at ${name}`, () => {
    expect(linksAt(readRoadNetwork(source), junction)).toEqual(
      linksAt(readRoadNetwork(netconvert(sumoFolders.latest, source)), junction),
    );
  });
}

test("lanes and the ways across a junction join without a gap", () => {
  const { connections, lanes } = readRoadNetwork(crossing({ main: MAIN }));
  expect(connections.length).toBeGreaterThan(40);
  for (const { fromLane, via, toLane } of connections) {
    expect(lanes[fromLane].shape.slice(-2)).toEqual(lanes[via === NONE ? toLane : via].shape.slice(0, 2));
  }
});

test("a signal serves every link, never protects two foes at once, and shows yellow before red", () => {
  const network = readRoadNetwork(crossing({ type: "traffic_light", main: 'numLanes="3"' }));
  const { requests } = network.junctions.find(({ id }) => id === "C");
  const { phases } = network.signalPrograms[0];
  expect(phases.reduce((sum, { durationSeconds }) => sum + durationSeconds, 0)).toBe(90);
  requests.forEach(({ foes, response }, link) => {
    const letters = phases.map(({ state }) => state[link]).join("");
    expect(letters).toMatch(/g/i);
    expect(letters + letters).not.toMatch(/[gG]r/);
    for (const { state } of phases.filter(({ state }) => state[link] === "G")) {
      for (const foe of foes) expect(state[foe] === "G" || (state[foe] === "g" && response.includes(foe))).toBe(false);
    }
  });
});

test("obeys a connection file: targets, lanes, deletions and dead ends", () => {
  const connections =
    '<connection from="W-C" to="C-N"/><connection from="E-C" to="C-W" fromLane="0" toLane="1"/><connection from="N-C"/><delete from="S-C" to="C-E"/>';
  const names = Object.keys(linksAt(readRoadNetwork(crossing({ main: MAIN, connections })), "C"));
  expect(names.sort()).toEqual([
    "E-C_0>C-W_1",
    "S-C_0>C-N_0",
    "S-C_0>C-S_0",
    "S-C_0>C-W_0",
    "S-C_0>C-W_1",
    "W-C_1>C-N_0",
  ]);
});

test("moves plain files to the origin", () => {
  const source = plainSource({ A: [400_000.126, 5_800_000], B: [400_100, 5_800_050] }, { "A-B": "" });
  expect(readNetworkLocation(source).offset).toEqual({ x: -400_000.13, y: -5_800_000 });
  expect(readRoadNetwork(source).junctions[1]).toMatchObject({ x: 99.87, y: 50 });
});

test("refuses an edge without lanes", () => {
  expect(() => readRoadNetwork(crossing({ main: 'numLanes="0"' }))).toThrow("e.xml:2: <edge> numLanes: found 0");
});

for (const [version, folder] of Object.entries(sumoFolders)) {
  testWith({ SUMO: folder })(`the ${version} SUMO drives through built junctions without a collision`, () => {
    const arms = ["N", "E", "S", "W"];
    const flows = (from, to) =>
      arms
        .flatMap((a, i) =>
          arms.map(
            (b, j) => `<flow id="${a}${b}" from="${from(a, i)}" to="${to(b, j)}" begin="0" end="200" number="5"/>`,
          ),
        )
        .join("");
    const atCrossing = flows(
      (arm) => `${arm}-C`,
      (arm) => `C-${arm}`,
    );
    for (const [source, demand] of [
      ...["priority", "traffic_light", "right_before_left", "allway_stop"].map((type) => [
        crossing({ type, main: MAIN }),
        atCrossing,
      ]),
      [
        roundabout(),
        flows(
          (_, at) => `o${2 * at}-r${2 * at}`,
          (_, at) => `r${2 * at}-o${2 * at}`,
        ),
      ],
    ]) {
      const net = join(folderWith(), "a.net.xml");
      writeNetFile(source, net);
      const output = runTool(folder, "sumo", [
        "-n",
        net,
        "-r",
        fileWith("a.rou.xml", `<routes>${demand}</routes>`),
        "--no-step-log",
        "--duration-log.statistics",
      ]);
      expect(output).toContain("avg of 80");
      expect(output).not.toMatch(/collision|teleport/i);
    }
  });
}

for (const name of ["Barnim/sumo/Barnim", "Castelldefels/sumo/castelldefels"]) {
  testWith({ SUMO: sumoFolders.system, corpus: shared })(`${name} is built much as netconvert builds it`, () => {
    const stem = join(shared, "corpus/vsimrti-17", name);
    const source = {
      kind: "plain",
      nodeFile: `${stem}.nod.xml`,
      edgeFile: `${stem}.edg.xml`,
      connectionFile: `${stem}.con.xml`,
    };
    const [ours, reference] = [source, netconvert(sumoFolders.system, source)].map((from) => {
      const { location, edges, lanes, connections, roundabouts } = readRoadNetwork(from);
      const links = connections.filter(({ request }) => request !== NONE);
      const nameOf = ({ fromLane, toLane }) => `${edges[lanes[fromLane].edge].id} ${edges[lanes[toLane].edge].id}`;
      return {
        uTurns: new Set(links.filter(({ direction }) => direction === "t").map(nameOf)),
        offset: location.offset,
        lengthM: edges.reduce(
          (sum, { kind, firstLane }) => sum + (kind === "normal" ? lanes[firstLane].lengthM : 0),
          0,
        ),
        roundabouts: roundabouts.length,
        states: new Map(links.map((link) => [nameOf(link), link.state])),
      };
    });
    expect(ours.offset).toEqual(reference.offset);
    // netconvert drops the file's U-turns at roundabouts, and nothing else.
    expect([...reference.states.keys()].filter((turn) => !ours.states.has(turn))).toEqual([]);
    expect([...ours.states.keys()].filter((turn) => !reference.states.has(turn) && !ours.uTurns.has(turn))).toEqual([]);
    expect(Math.abs(ours.lengthM / reference.lengthM - 1)).toBeLessThan(0.02);
    expect(Math.abs(ours.roundabouts - reference.roundabouts)).toBeLessThanOrEqual(1);
    const agreeing = [...ours.states].filter(([turn, state]) => reference.states.get(turn) === state);
    expect(agreeing.length / ours.states.size).toBeGreaterThan(0.98);
  });
}
