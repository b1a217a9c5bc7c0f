import { expect, test } from "bun:test";
import { allTurns, crossing, drive, overlapsOf } from "./support.ts";

const STEADY = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>';
const car = (id, edges, more = 'depart="0"') =>
  `<vehicle id="${id}" ${more} departSpeed="max"><route edges="${edges}"/></vehicle>`;
const slowest = ({ states }) => Math.min(...states.map(({ speed }) => speed));
const reaches = ({ states }, road) => states.find((state) => state.road === road).time;

test("of two who meet, the one on the minor road yields and the other does not slow down", async () => {
  const routeXml = STEADY + car("minor", "sc cn") + car("major", "wc ce", 'depart="1"');
  const { cars } = await drive({ network: crossing("priority"), routeXml, end: 45, stepSeconds: 0.5 });
  expect(slowest(cars.major)).toBeCloseTo(13.89);
  expect(reaches(cars.minor, "cn")).toBeGreaterThan(reaches(cars.major, "ce"));
});

test("a stop sign stops a vehicle that is alone", async () => {
  const { cars } = await drive({ network: crossing("priority_stop"), routeXml: STEADY + car("a", "sc cn"), end: 45 });
  expect(slowest(cars.a)).toBeLessThan(0.1);
  expect(cars.a.removed).toBeDefined();
});

test("four who reach a right-before-left crossing at once all get through", async () => {
  const routeXml = STEADY + ["sc cn", "wc ce", "nc cs", "ec cw"].map((edges) => car(edges[0], edges)).join("");
  const { cars, summary } = await drive({ network: crossing("right_before_left"), routeXml, end: 60 });
  expect(Object.values(cars).filter(({ removed }) => removed !== undefined)).toHaveLength(4);
  expect(summary.vehicles).toEqual({ teleported: 0, collisions: 0 });
  expect(overlapsOf(cars)).toEqual([]);
});

for (const [type, lanes, stepSeconds] of [
  ["priority", 1, 1],
  ["priority", 2, 0.5],
  ["right_before_left", 1, 0.5],
  ["allway_stop", 1, 1],
  ["traffic_light", 2, 0.25],
]) {
  test(`${type}, ${lanes} lanes, ${stepSeconds} s steps: in dense traffic all arrive and no outlines overlap`, async () => {
    const routeXml = allTurns('end="100" probability="0.05"');
    const { cars, summary } = await drive({ network: crossing(type, lanes), routeXml, end: 450, stepSeconds });
    expect(Object.keys(cars).length).toBeGreaterThan(40);
    expect(Object.keys(cars).filter((name) => cars[name].removed === undefined)).toEqual([]);
    expect(summary.vehicles).toEqual({ teleported: 0, collisions: 0 });
    expect(overlapsOf(cars)).toEqual([]);
  });
}

test("a queue leaves the junction free for the cross traffic", async () => {
  const routeXml = `${STEADY}
    <vehicle id="plug" depart="0"><route edges="ce"/><stop lane="ce_0" endPos="20" duration="1000"/></vehicle>
    <flow id="queue" from="wc" to="ce" end="40" period="3"/>${car("across", "sc cn", 'depart="80"')}`;
  const { cars } = await drive({ network: crossing("priority"), routeXml, end: 130 });
  expect(cars.across.removed).toBeDefined();
  expect(overlapsOf(cars)).toEqual([]);
});

test("a vehicle that enters just before a junction is slow enough for one that has turned off there", async () => {
  const routeXml = `${STEADY}<vType id="slow" sigma="0" speedDev="0" maxSpeed="1"/>
    <vehicle id="turning" type="slow" depart="0" departPos="-1" departSpeed="max"><route edges="wc cs"/></vehicle>
    ${car("straight", "wc ce", 'depart="7" departPos="-8"')}`;
  const { cars } = await drive({ network: crossing("priority"), routeXml, end: 20 });
  expect(Math.min(...cars.straight.states.map(({ acceleration }) => acceleration))).toBeGreaterThanOrEqual(-4.5 - 1e-6);
});

test("a driver who leaves itself no time to react runs into the car ahead, and that is counted", async () => {
  const routeXml = `<vType id="reckless" sigma="0" speedDev="0" tau="0.1" minGap="0"/>
    <vehicle id="ahead" depart="0" departPos="100"><route edges="out"/><stop lane="out_0" endPos="105" duration="99"/></vehicle>
    <vehicle id="behind" type="reckless" depart="0" departSpeed="max"><route edges="out"/></vehicle>`;
  const { cars, summary } = await drive({ routeXml });
  expect(overlapsOf(cars)).not.toEqual([]);
  expect(summary.vehicles.collisions).toBe(1);
});
