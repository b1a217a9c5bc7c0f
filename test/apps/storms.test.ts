import { expect, test } from "bun:test";
import { roadcast } from "../support/cli.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

const echo = (radio) => `unit.${radio}.enable();
  unit.onMessage("Hi", () => unit.${radio}.broadcast({ type: "Hi" }));
  if (unit.id === "rsu_0") unit.after(seconds(1), () => unit.${radio}.broadcast({ type: "Hi" }));`;

const crowd = (count, body, rest = {}) =>
  scenarioWith({
    traffic: null,
    seconds: 3,
    apps: { Echo: body, Quiet: "unit.adhoc.enable(); unit.adhoc.broadcast({ type: 'Hello' });" },
    mapping: { rsus: Array.from({ length: count }, (_, index) => rsuAt(index, ["Quiet", "Echo"])) },
    ...rest,
  });

const delayed = (singlehopDelay) => ({ files: { "sns/sns_config.json": { singlehopDelay } } });
const CONSTANT = { type: "ConstantDelay", delay: "1 ms" };
const STEPS = { type: "SimpleRandomDelay", steps: 9, minDelay: "1 ms", maxDelay: "9 ms" };
const GAMMA = { type: "GammaRandomDelay", minDelay: "1 ms", expDelay: "3 ms" };
const link = { delay: CONSTANT, transmission: { lossProbability: 0 } };
const CELL = {
  federates: { cell: true },
  files: {
    "cell/network.json": {
      defaultUplinkCapacity: "unlimited",
      defaultDownlinkCapacity: "unlimited",
      globalNetwork: {
        uplink: { ...link, capacity: "unlimited" },
        downlink: { unicast: link, multicast: { ...link, usableCapacity: 1 }, capacity: "unlimited" },
      },
    },
  },
};

test.each([
  ["500200 messages are sent in one instant", () => crowd(2, echo("adhoc"))],
  ["500300 messages are under way", () => crowd(3, echo("adhoc"), delayed(STEPS))],
  ["4010000 receptions wait for their time", () => crowd(100, echo("adhoc"), delayed(GAMMA))],
  ["30050000 cellular downlinks are under way", () => crowd(500, echo("cell"), CELL)],
])("an app that passes on all it hears is named when more than %s", async (limit, scenario) => {
  const { exitCode, stderr } = await roadcast(["run", scenario(), "--watchdog-interval", "0"]);
  expect(stderr).toContain(`more than ${limit}, which is the limit. The app Echo has sent the most.`);
  expect(exitCode).toBe(1);
});

test("timers that multiply end the run with the app's line; those that have fired or are cancelled do not count", async () => {
  const body = `for (let index = 0; index < 2e6; index++) unit.after(seconds(9), () => {})();
    const split = () => [0, 1].forEach(() => unit.after(milliseconds(1), split));
    split();`;
  const { exitCode, stderr } = await roadcast(["run", crowd(1, body), "--watchdog-interval", "0"]);
  // After 20 ms there are 2^21 timers, and each that fires adds one.
  expect(stderr).toMatch(/The app Echo failed on rsu_0 at 0\.021 s.*3000100 timers running.*\n.*Echo\.ts:5/);
  expect(exitCode).toBe(1);
});

test.each([
  ["the limit of 200000 names", 'for (let index = 0; ; index++) unit.record("m" + index, 1);'],
  ["3000000 handlers wait", "const idle = () => {}; for (;;) unit.onUpdate(idle);"],
  ["5000100 commands wait", "for (;;) unit.releaseSpeed();"],
  ["1000000 timers or events without a delay", 'unit.onEvent("a", () => { unit.emit("a"); }); unit.emit("a");'],
])("a flood ends the run with its results and the app's line: %s", async (limit, Flood) => {
  const scenario = scenarioWith({ apps: { Flood }, mapping: { vehicles: [cars(["Flood"])] } });
  const { exitCode, stdout, stderr } = await roadcast(["run", scenario, "--watchdog-interval", "0"]);
  expect(stderr).toMatch(new RegExp(`The app Flood failed on veh_0 .*${limit}.*\\n.*Flood.ts:3`));
  expect([exitCode, stdout.includes("Fingerprint")]).toEqual([1, true]);
});
