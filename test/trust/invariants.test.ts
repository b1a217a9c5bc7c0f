import { expect, test } from "bun:test";
import fc from "fast-check";
import { loadScenario } from "../../src/index.ts";
import { resultsIn } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { rsuAt, scenarioWith, straightNet } from "../support/scenarios.ts";

const CHATTER = `
  unit.record("start " + unit.id, 1);
  unit.adhoc.enable();
  let last = unit.now;
  const tick = () => { if (unit.now < last) throw new Error("time went back"); last = unit.now; };
  const acts = [
    () => unit.adhoc.broadcast({ type: "Near" }, { hops: unit.random.integer(1, 3) }),
    () => unit.adhoc.send({ type: "Direct" }, "veh_" + unit.random.integer(0, 9)),
    () => unit.adhoc.geocast({ type: "Area" }, { center: { x: unit.random.uniform(0, 400), y: 0 }, radius: 120 }),
    () => { unit.adhoc.disable(); unit.adhoc.enable(); },
    () => unit.kind === "vehicle" && unit.slowDown(unit.random.uniform(5, 20), seconds(1)),
  ];
  const act = () => { tick(); acts[unit.random.integer(0, acts.length - 1)](); unit.after(milliseconds(unit.random.integer(0, 900)), act); };
  act();
  if (unit.random() < 0.5) unit.onMessage(tick);
  unit.onUpdate(tick);
  unit.onStop(() => { tick(); unit.adhoc.broadcast({ type: "Bye" }); unit.record("stop " + unit.id, 1); });`;

const delay = fc.constantFrom(
  { type: "ConstantDelay", delay: "0 ms" },
  { type: "SimpleRandomDelay", steps: 5, minDelay: "1 ms", maxDelay: "801 ms" },
  { type: "GammaRandomDelay", minDelay: "1 ms", expDelay: "300 ms" },
);
const variation = fc.record({
  seed: fc.nat(),
  radio: fc.constantFrom("simple", "simple", "packet"),
  stepMs: fc.constantFrom(100, 250, 1000),
  lanes: fc.integer({ min: 1, max: 3 }),
  targetFlow: fc.integer({ min: 600, max: 4000 }),
  singlehopRadius: fc.integer({ min: 20, max: 400 }),
  singlehopDelay: delay,
  lossProbability: fc.constantFrom(0, 0.3),
  type: fc.constantFrom("SimpleAdhocTransmissionModel", "SophisticatedAdhocTransmissionModel"),
});

const sum = (values) => values.reduce((total, value) => total + value, 0);

test("in random scenarios time never goes back, each offer has an outcome, and each unit starts and stops once", async () => {
  const property = fc.asyncProperty(
    variation,
    async ({ seed, radio, stepMs, lanes, targetFlow, lossProbability, type, ...sns }) => {
      const types = [{ name: "car", applications: ["Chatter", "cam"] }];
      const folder = scenarioWith({
        apps: { Chatter: CHATTER },
        mapping: {
          vehicles: [{ route: "through", targetFlow, spawningMode: "POISSON", laneSelectionMode: "RANDOM", types }],
          rsus: [rsuAt(200, ["Chatter"])],
        },
        files: {
          "sns/sns_config.json": {
            ...sns,
            singlehopTransmission: { lossProbability },
            adhocTransmissionModel: { type },
          },
        },
        net: straightNet({ lengthM: 400, lanes }),
        seconds: 30,
        stepMs,
      });
      const scenario = await loadScenario(folder, { seed, radio });
      const out = folderWith();
      const { vehicles, messages, adhoc, metrics, fingerprint } = await scenario.run({ out, record: ["messages"] });

      const rows = resultsIn(out).csv("messages.csv");
      expect(rows.every((row, index) => index === 0 || Number(row.time_s) >= Number(rows[index - 1].time_s))).toBe(
        true,
      );
      expect(rows).toHaveLength(messages.sent + messages.received);
      expect(sum(adhoc.deliveryByDistance.map(({ offered }) => offered))).toBe(
        messages.received + sum(Object.values(adhoc.lost)),
      );
      expect(Object.values(metrics).map(({ count }) => count)).toEqual(Array(2 * (vehicles.departed + 1)).fill(1));
      expect(vehicles.collisions).toBe(0);
      const unrecorded = await scenario.run({ out: folderWith() });
      expect([unrecorded.fingerprint, unrecorded.messages, unrecorded.adhoc]).toEqual([fingerprint, messages, adhoc]);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 24, endOnFailure: true });
});

test("CAMs that no app hears leave other messages the same, whether or not they are recorded", async () => {
  const Warn = `unit.adhoc.enable();
    const warn = () => unit.adhoc.geocast({ type: "Area" }, { center: unit.position, radius: 400 });
    unit.after(milliseconds(unit.random.integer(0, 5000)), () => unit.every(seconds(5), warn));`;
  const types = [{ name: "car", applications: ["Warn", "cam"] }];
  const sns = {
    singlehopRadius: 150,
    singlehopDelay: { type: "SimpleRandomDelay", steps: 5, minDelay: "1 ms", maxDelay: "5 ms" },
    singlehopTransmission: { lossProbability: 0.3 },
    adhocTransmissionModel: { type: "SophisticatedAdhocTransmissionModel" },
  };
  const scenario = await loadScenario(
    scenarioWith({
      apps: { Warn },
      mapping: { vehicles: [{ route: "through", targetFlow: 3000, laneSelectionMode: "RANDOM", types }] },
      files: { "sns/sns_config.json": sns },
      seconds: 60,
    }),
  );
  const plain = await scenario.run({ out: folderWith() });
  const recorded = await scenario.run({ out: folderWith(), record: ["messages"] });
  expect([plain.fingerprint, plain.adhoc]).toEqual([recorded.fingerprint, recorded.adhoc]);
});
