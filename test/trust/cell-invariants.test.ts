import { expect, test } from "bun:test";
import fc from "fast-check";
import { loadScenario } from "../../src/index.ts";
import { resultsIn } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { rsuAt, scenarioWith, straightNet } from "../support/scenarios.ts";

const END_S = 30;

/** Its geocast covers the whole road. Two thirds listen, some of them only from a time when downlinks are under way. */
const chatter = (sendsToAll) => `
  unit.cell.enable();
  const logAs = (what) => (id) => unit.log(what, id, unit.now);
  const onAcknowledgement = ({ messageId }) => logAs("acknowledged")(messageId);
  const someone = () => (unit.random() < 0.3 ? "rsu_0" : "veh_" + unit.random.integer(0, 12));
  const acts = [
    () => unit.cell.send({ type: "Direct" }, someone()),
    () => unit.cell.send({ type: "Confirmed" }, someone(), { onAcknowledgement }),
    () => unit.cell.broadcast({ type: "All" }),
    () => unit.cell.geocast({ type: "All" }, { center: { x: 200, y: 0 }, radius: 500 }),
  ];
  const act = () => { acts[unit.random.integer(0, ${sendsToAll ? 3 : 1})](); unit.after(milliseconds(unit.random.integer(0, 900)), act); };
  act();
  const listen = () => {
    logAs("listens")(0);
    unit.onMessage(({ id, type }) => {
      logAs("heard")(id);
      if (type === "All" && unit.random() < 0.1) acts[0]();
    });
  };
  [listen, () => unit.after(nanoseconds(2e9 + 1), listen), () => {}][unit.random.integer(0, 2)]();`;

const downlinkDelay = fc.constantFrom(
  { type: "ConstantDelay", delay: "300 ms" },
  { type: "SimpleRandomDelay", steps: 5, minDelay: "1 ms", maxDelay: "6001 ms" },
  { type: "GammaRandomDelay", minDelay: "1 ns", expDelay: "2 ms" },
  { type: "GammaSpeedDelay", minDelay: "20 ms", expDelay: "900 ms" },
);

/** An uplink that is constant and never fails lets the test work out whom a message to all was offered to. */
const mosaic = fc
  .record({
    uplinkNs: fc.constantFrom(1e6, 250e6),
    delay: downlinkDelay,
    lossProbability: fc.constantFrom(0, 0.4),
    capacity: fc.constantFrom("unlimited", 50_000),
  })
  .map(({ uplinkNs, delay, lossProbability, capacity }) => ({
    uplinkNs,
    network: {
      globalNetwork: {
        uplink: { delay: { type: "ConstantDelay", delay: uplinkNs } },
        downlink: { unicast: { delay, transmission: { lossProbability, maxRetries: 1 } }, capacity },
      },
    },
  }));

const geoserver = fc
  .record({
    delayType: fc.constantFrom("ConstantDelay", "SimpleRandomDelay", "GammaRandomDelay"),
    delayAverage: fc.constantFrom(0, 400),
    minDelay: fc.constant(0),
    pdr: fc.constantFrom(1, 0.7),
    pdrType: fc.constantFrom("Deterministic", "Random"),
  })
  .map((delay) => ({ uplinkNs: undefined, network: { delay } }));

const variation = fc.record({
  seed: fc.nat(),
  stepMs: fc.constantFrom(250, 1000),
  targetFlow: fc.integer({ min: 600, max: 3000 }),
  cell: fc.oneof({ arbitrary: mosaic, weight: 2 }, geoserver),
});

const sum = (values) => values.reduce((total, value) => total + value, 0);
const nsOf = (seconds) => Math.round(1e9 * seconds);

/** The lines "what id time" of a unit's log. */
function logOf(results, unit) {
  const lines = [...results.text(`apps/${unit}/Chatter.log`).matchAll(/(acknowledged|listens|heard) (\d+) (\d+)$/gm)];
  return lines.map(([, what, id, timeNs]) => ({ what, id, timeNs: Number(timeNs) }));
}

test("in random cellular scenarios each offer is received or lost for a reason, and handlers get what was received", async () => {
  const property = fc.asyncProperty(variation, async ({ seed, stepMs, targetFlow, cell: { uplinkNs, network } }) => {
    const types = [{ name: "car", applications: ["Chatter"] }];
    const folder = scenarioWith({
      apps: { Chatter: `unit.log("starts"); ${chatter(uplinkNs !== undefined)}` },
      mapping: { vehicles: [{ route: "through", targetFlow, types }], rsus: [rsuAt(200, ["Chatter"])] },
      federates: { cell: true },
      files: { "cell/network.json": network },
      net: straightNet({ lengthM: 300 }),
      seconds: END_S,
      stepMs,
    });
    const scenario = await loadScenario(folder, { seed });
    const out = folderWith();
    const { messages, cell, fingerprint } = await scenario.run({ out, record: ["messages"] });
    const results = resultsIn(out);
    const rows = results.csv("messages.csv");
    const trips = results.csv("trips.csv");

    expect(rows).toEqual(rows.toSorted((a, b) => a.time_s - b.time_s));
    expect(rows).toHaveLength(messages.sent + messages.received);
    const isOnRoad = ({ depart_s, arrive_s }, ns) => nsOf(depart_s) <= ns && (arrive_s === "" || ns < nsOf(arrive_s));
    const offersOf = ({ type, time_s }) => {
      const atServerNs = nsOf(time_s) + uplinkNs;
      if (type !== "All" || atServerNs > nsOf(END_S)) return 1;
      return 1 + trips.filter((trip) => isOnRoad(trip, atServerNs)).length;
    };
    const offered = sum(rows.filter(({ event }) => event === "sent").map(offersOf));
    expect(messages.received + sum(Object.values(cell.lost))).toBe(offered);

    for (const unit of ["rsu_0", ...trips.map(({ vehicle }) => vehicle)]) {
      const log = logOf(results, unit);
      const fromNs = log.find(({ what }) => what === "listens")?.timeNs ?? Number.POSITIVE_INFINITY;
      const received = rows.filter(({ receiver, time_s }) => receiver === unit && nsOf(time_s) >= fromNs);
      const heard = log.filter(({ what }) => what === "heard");
      expect(heard.map(({ id, timeNs }) => [id, timeNs])).toEqual(
        received.map((row) => [row.message_id, nsOf(row.time_s)]),
      );
      const acknowledged = log.filter(({ what }) => what === "acknowledged").map(({ id }) => id);
      expect(new Set(acknowledged).size).toBe(acknowledged.length);
    }
    const unrecorded = await scenario.run({ out: folderWith() });
    expect([unrecorded.fingerprint, unrecorded.messages, unrecorded.cell]).toEqual([fingerprint, messages, cell]);
  });
  await fc.assert(property, { seed: 5, numRuns: 18, endOnFailure: true });
});
