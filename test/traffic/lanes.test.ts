import { expect, test } from "bun:test";
import { join } from "node:path";
import { folderWith } from "../support/folders.ts";
import { drive, overlapsOf } from "./support.ts";

const lanesOf = ({ states }) =>
  states
    .filter(({ road }) => road === "in")
    .map(({ lane }) => lane)
    .join("")
    .replace(/(.)\1+/g, "$1");
const SLOW = `<vehicle id="slow" type="slow" depart="0" departPos="80" departSpeed="0"><route edges="in"/></vehicle>`;
const routes = (attributes, rest = SLOW) =>
  `<vType id="slow" maxSpeed="5" sigma="0"/><vType id="car" sigma="0" speedDev="0" ${attributes}/>${rest}
   <vehicle id="car" type="car" depart="0" departLane="0" departSpeed="0"><route edges="in"/></vehicle>`;

test("a car passes a slow one on the left and moves back to the right", async () => {
  const { cars } = await drive({ routeXml: routes(""), end: 70, stepSeconds: 0.2 });
  expect(lanesOf(cars.car)).toBe("010");
  expect(overlapsOf(cars)).toEqual([]);
});

test("lcSpeedGain and lcKeepRight switch those changes off", async () => {
  expect(lanesOf((await drive({ routeXml: routes('lcSpeedGain="0"'), end: 70 })).cars.car)).toBe("0");
  expect(lanesOf((await drive({ routeXml: routes('lcKeepRight="0"'), end: 70 })).cars.car)).toBe("01");
});

test("a bus halts at its bus stop for the duration, and is passed", async () => {
  const bus = `<vType id="bus" vClass="bus"/><vehicle id="bus" type="bus" depart="0" departPos="150"><route edges="in"/><stop busStop="s" duration="30"/></vehicle>`;
  const additionalXml = '<busStop id="s" lane="in_0" startPos="180" endPos="200"/>';
  const { cars } = await drive({ additionalXml, routeXml: routes('lcSpeedGain="0"', bus), end: 70 });
  const halted = cars.bus.states.filter(({ stopped }) => stopped);
  expect(halted).toHaveLength(30);
  expect(halted[0].lanePosition).toBeCloseTo(200, 1);
  expect(cars.car.at(halted.at(-1).time).lanePosition).toBeGreaterThan(200);
});

test("two dense streams that need each other's lane both get where they are going", async () => {
  const flow = (lane, edges) =>
    `<flow id="f${lane}" departLane="${lane}" departPos="940" end="60" period="2"><route edges="${edges}"/></flow>`;
  const { cars, summary } = await drive({ routeXml: flow(0, "in up") + flow(1, "in direct"), end: 280 });
  expect(Object.values(cars).filter(({ removed }) => removed !== undefined)).toHaveLength(60);
  expect(summary.vehicles).toEqual({ teleported: 0, collisions: 0 });
  expect(overlapsOf(cars)).toEqual([]);
});

test.each([
  ["its turn", '<route edges="ab bc cn"/>'],
  ["its stop", '<route edges="ab bc"/><stop lane="bc_2" endPos="1900" duration="1"/>'],
])("a car gets to the side of %s before a bus lane comes between", async (_, inside) => {
  const nodes = Object.entries({ a: [0, 0], b: [200, 0], c: [2400, 0], d: [2800, 0], n: [2400, 300] });
  const edge = (id, lanes, inside = "") =>
    `<edge id="${id}" from="${id[0]}" to="${id[1]}" numLanes="${lanes}">${inside}</edge>`;
  const folder = folderWith({
    n: `<nodes>${nodes.map(([id, [x, y]]) => `<node id="${id}" x="${x}" y="${y}"/>`).join("")}</nodes>`,
    e: `<edges>${edge("ab", 3)}${edge("bc", 3, '<lane index="1" allow="bus"/>')}${edge("cd", 1)}${edge("cn", 1)}</edges>`,
  });
  const { cars } = await drive({
    network: { kind: "plain", nodeFile: join(folder, "n"), edgeFile: join(folder, "e") },
    routes: new Map(),
    routeXml: `<flow id="f" number="5" period="5" departLane="0">${inside}</flow>`,
    end: 280,
  });
  const lanesBeside = ({ states }) => [...new Set(states.filter(({ road }) => road === "bc").map(({ lane }) => lane))];
  expect(Object.values(cars).map(lanesBeside)).toEqual(Array(5).fill([2]));
  expect(Object.values(cars).filter(({ removed }) => removed !== undefined)).toHaveLength(5);
});
