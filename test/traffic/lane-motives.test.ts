// Expected values are worked out from docs/lane-changes.md, for two lanes of 1000 m with V = 20 m/s and steps of 1 s.
import { expect, test } from "bun:test";
import { drive } from "./support.ts";

/** A car with S = 7.5 m, b = 4.5 m/s² and τ = 1 s that does not dawdle. */
const car = (id, { type = "", lane = 0, at = 10, speed = 20, edges = "in", stop = "" }) =>
  `<vType id="${id}" sigma="0" speedDev="0" ${type}/>
   <vehicle id="${id}" type="${id}" depart="0" departLane="${lane}" departPos="${at}" departSpeed="${speed}">
     <route edges="${edges}"/>${stop}
   </vehicle>`;
const run = async (vehicles, options = {}) => (await drive({ routeXml: vehicles.join(""), end: 45, options })).cars;
/** A car enters after a step's lane changes, so its state n follows its look n. */
const looksUntilChange = ({ states }) => states.findIndex(({ lane }) => lane !== states[0].lane);

test.each([
  ["left", 0, "in up", 1, 20 * 10 * 2 + 15],
  ["left", 0, "in up", 0.5, 20 * 10 * 0.5 * 2 + 15],
  ["right", 1, "in direct", 1, 20 * 10 + 15],
])("the route is urgent once less than U is left: %s, lane %d, %s, lcStrategic %d", async (_, lane, edges, lc, U) => {
  const { a } = await run([car("a", { lane, edges, type: `lcKeepRight="0" lcStrategic="${lc}"` })]);
  expect(looksUntilChange(a)).toBe(Math.ceil((1000 - U - 10) / 20));
});

test.each([0.5, 1, 2])("k grows by t / A / T_right until it passes 1 / lcKeepRight = 1 / %d", async (keepRight) => {
  const { a } = await run([car("a", { lane: 1, type: `lcKeepRight="${keepRight}"` })]);
  const [freeSeconds, askedSeconds] = [(1000 - (15.5 + 11 + 6.5 + 2) - 20) / 20, 7 * 20];
  expect(looksUntilChange(a)).toBe(Math.ceil(1 / keepRight / (freeSeconds / askedSeconds / 5)));
});

test.each([0.07, 0.15])("p grows by G until it passes θ_left / lcSpeedGain = 0.2 / %d", async (speedGain) => {
  const { a } = await run([
    car("slow", { at: 10 + 7.5 + 15.01, speed: 15, type: 'maxSpeed="15"' }),
    car("a", { speed: 15, type: `lcSpeedGain="${speedGain}"` }),
  ]);
  expect(looksUntilChange(a)).toBe(Math.ceil(0.2 / speedGain / ((20 - 15) / 20)));
});

test("a halted vehicle is passed from d_halt on", async () => {
  const { a } = await run([
    car("halted", { at: 500, speed: 0, stop: '<stop lane="in_0" endPos="500" duration="60"/>' }),
    car("a", { type: 'lcSpeedGain="0"' }),
  ]);
  expect(looksUntilChange(a)).toBe(Math.ceil((500 - 7.5 - 100 - 10) / 20));
});

test.each([
  ["false", 17],
  ["true", 20],
])("above v_jam, with overtake-right %s, a car drives %d m/s beside a slower one on its left", async (option, mps) => {
  const { a } = await run(
    [
      car("slow", { lane: 1, at: 60, speed: 17, type: 'maxSpeed="17" lcKeepRight="0"' }),
      car("a", { type: 'lcSpeedGain="0"' }),
    ],
    { "lanechange.overtake-right": option },
  );
  expect(a.states.at(-1).speed).toBeCloseTo(mps, 1);
});

const MERGING = { lane: 1, at: 800, edges: "in direct" };

test("a blocked driver falls in behind a leader of its own speed with b_back", async () => {
  const { a } = await run([car("leader", { at: 802, edges: "in direct" }), car("a", MERGING)]);
  expect(a.states[2].speed).toBeCloseTo(20 - 7 / 3.6, 3);
});

// With h = 10 m: y_sec = 17.75 m/s, secure(y_sec, c) = 9 m and M = -3.25 m. y_keep is below y_help.
test.each([
  [1, 20 - 0.5 * 4.5],
  [-1, 20],
])("a follower that is too close and has lcCooperative %d goes on at %d m/s", async (cooperative, mps) => {
  const { follower } = await run([
    car("a", MERGING),
    car("follower", { at: 800 - 7.5 - 10, edges: "in direct", type: `lcCooperative="${cooperative}"` }),
  ]);
  expect(follower.states[2].speed).toBeCloseTo(mps, 3);
});
