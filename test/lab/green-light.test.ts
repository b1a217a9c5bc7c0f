import { expect, test } from "bun:test";
import { runScenario } from "../support/cli.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";

/** 300 m at 14 m/s to a light that is red until `redSeconds`. The road before it comes in two pieces. */
function approach(redSeconds, applications) {
  const edge = (id, from, to, x, lengthM) =>
    `<edge id="${id}" from="${from}" to="${to}"><lane id="${id}_0" index="0" speed="14" length="${lengthM}" shape="${x},0 ${x + lengthM},0"/></edge>`;
  const junction = (id, type, x, lane) =>
    `<junction id="${id}" type="${type}" x="${x}" y="0" incLanes="${lane}" intLanes="">${type === "dead_end" ? "" : '<request index="0" response="0" foes="0"/>'}</junction>`;
  const net = `<net version="1.9"><location netOffset="-500000,-5800000" convBoundary="0,0,400,0" origBoundary="0,0,400,0" projParameter="+proj=utm +zone=33 +datum=WGS84"/>
    ${edge("far", "a", "b", 0, 250)}${edge("near", "b", "c", 250, 50)}${edge("out", "c", "d", 300, 100)}
    <tlLogic id="c" type="static" programID="0" offset="0"><phase duration="${redSeconds}" state="r"/><phase duration="30" state="G"/><phase duration="3" state="y"/></tlLogic>
    ${junction("a", "dead_end", 0, "")}${junction("b", "priority", 250, "far_0")}${junction("c", "traffic_light", 300, "near_0")}${junction("d", "dead_end", 400, "out_0")}
    <connection from="far" to="near" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from="near" to="out" fromLane="0" toLane="0" tl="c" linkIndex="0" dir="s" state="O"/></net>`;
  const scenario = scenarioWith({
    net,
    seconds: 70,
    mapping: {
      vehicles: [cars([...applications, "Listen"], { maxSpeed: 14 })],
      trafficLights: [{ tlGroupId: "c", applications: ["signal-broadcast"] }],
    },
    apps: {
      Listen: `unit.adhoc.enable();
        for (const type of ["SPATEM", "MAPEM"]) {
          const cancel = unit.onMessage(type, ({ data }) => { unit.log(JSON.stringify(data)); cancel(); });
        }`,
    },
    files: {
      "sumo/road.rou.xml": '<routes><route id="through" edges="far near out"/></routes>',
      "sns/sns_config.json": { singlehopRadius: 500 },
    },
  });
  return runScenario(scenario, ["--record", "positions"]);
}

const trackOf = (results) => results.csv("positions.csv").filter(({ unit }) => unit === "veh_0");
const slowestOf = (results) =>
  Math.min(
    ...trackOf(results)
      .slice(8)
      .map(({ speed_mps }) => Number(speed_mps)),
  );
const crossingOf = (results) => Number(trackOf(results).find(({ road }) => road === "out").time_s);

test("advised, a car rolls through just after the green, where it would have stopped", async () => {
  const [plain, advised] = await Promise.all([approach(40, []), approach(40, ["green-light-advice"])]);
  expect(slowestOf(plain)).toBe(0);
  // Some 290 m in 42 s.
  expect(slowestOf(advised)).toBeWithin(5.5, 7.5);
  expect(crossingOf(advised)).toBeWithin(41, 45);
  expect(Number(trackOf(advised).at(-1).speed_mps)).toBe(14);

  const heard = [...plain.text("apps/veh_0/Listen.log").matchAll(/\{.*/g)].map(([json]) => JSON.parse(json));
  const { groups, lanes } = Object.assign({}, ...heard);
  const phases = groups[0].phases.map(({ state, endsAt }) => `${state} ${endsAt / 1e9}`);
  expect(phases.slice(0, 4)).toEqual(["r 40", "G 70", "y 73", "r 113"]);
  expect(lanes).toMatchObject([
    { id: 1, direction: "in", points: [{ x: 300 }, { x: 250 }], connections: [{ lane: 2, group: 1 }] },
    { id: 2, direction: "out", points: [{ x: 300 }, { x: 320 }], connections: [] },
  ]);
});

test("no advice is given if the limit reaches the green, or only a crawl would", async () => {
  const [green, late] = await Promise.all([5, 200].map((seconds) => approach(seconds, ["green-light-advice"])));
  expect(slowestOf(green)).toBe(14);
  expect(slowestOf(late)).toBe(0);
  expect([green.summary.metrics, late.summary.metrics]).toEqual([undefined, undefined]);
});
