import { describe, expect, test } from "bun:test";
import { runScenario } from "../support/cli.ts";
import { cars, rsuAt } from "../support/scenarios.ts";
import { at, cellScenario, geocast, geoserver, runCell, stretch } from "./runs.ts";

const SAMPLES = 4000;
const burst = (count, to) => at(2, `for (let n = 0; n < ${count}; n++) unit.cell.send({ type: "Note" }, "${to}");`);

/** One leg's delays alone: the other end, rsu_0, lies in a region with no delay. */
async function legDelaysMs(delay, { leg = "up", maxSpeed = undefined } = {}) {
  const app = leg === "up" ? "Up" : "Node";
  const fixed = rsuAt(1900, [leg === "up" ? "Node" : "Down"]);
  const run = await runCell({
    cell: geoserver(delay, { regions: { regions: [{ area: stretch(1800, 2000), fixedDelay: 0 }] } }),
    mapping: maxSpeed ? { rsus: [fixed], vehicles: [cars([app], { maxSpeed })] } : { rsus: [fixed, rsuAt(0, [app])] },
    apps: { Up: burst(SAMPLES, "rsu_0"), Down: burst(SAMPLES, maxSpeed ? "veh_0" : "rsu_1") },
  });
  return { run, delaysMs: run.delaysMs("Note") };
}

/** Kolmogorov and Smirnov's statistic, which stays below 1.95 with a chance of 0.999 if the law is right. */
function distanceFromLaw(values, cdf) {
  const gaps = values
    .toSorted((a, b) => a - b)
    .map((value, index) => Math.abs(cdf(value) - (index + 0.5) / values.length));
  return Math.max(...gaps) * Math.sqrt(values.length);
}

/** Shape 2, with its mode at `modeMs`. */
const gammaCdf = (minMs, modeMs) => (delayMs) => {
  const x = (delayMs - minMs) / (modeMs - minMs);
  return 1 - Math.exp(-x) * (1 + x);
};

function sharesOf(values) {
  return Object.fromEntries(
    Object.entries(Object.groupBy(values, String)).map(([value, all]) => [value, all.length / values.length]),
  );
}

describe("delay models", () => {
  test("a simple random delay is one of 3 multiples of 300 ms by default, each as likely", async () => {
    const shares = sharesOf((await legDelaysMs({ delayType: "simpleRandomDelay" })).delaysMs);
    expect(Object.keys(shares)).toEqual(["300", "600", "900"]);
    for (const share of Object.values(shares)) expect(Math.abs(share - 1 / 3)).toBeLessThan(0.025);
    const { delaysMs } = await legDelaysMs({
      delayType: "SimpleRandomDelay",
      delayAverageMs: 10,
      simpleRandomDelaySteps: 5,
    });
    expect(Object.keys(sharesOf(delaysMs))).toEqual(["10", "20", "30", "40", "50"]);
  });

  test.each(["up", "down"])("a gamma delay peaks at the average, and messages overtake on the %slink", async (leg) => {
    const { run, delaysMs } = await legDelaysMs(
      { delayType: "gammaRandomDelay", delayAverage: 60, minDelayMs: 20 },
      { leg },
    );
    expect(delaysMs).toHaveLength(SAMPLES);
    expect(distanceFromLaw(delaysMs, gammaCdf(20, 60))).toBeLessThan(1.95);
    expect(distanceFromLaw(delaysMs, gammaCdf(20, 40))).toBeGreaterThan(10);
    const ids = run.received().map((row) => Number(row.message_id));
    expect(delaysMs).toEqual(delaysMs.toSorted((a, b) => a - b));
    expect(ids).not.toEqual(ids.toSorted((a, b) => a - b));
  });

  test.each(["up", "down"])("at 100 km/h the gamma speed delay of the %slink is 1.64312 times as long", async (leg) => {
    const { delaysMs } = await legDelaysMs({ delayType: "gammaSpeedDelay" }, { leg, maxSpeed: 100 / 3.6 });
    expect(delaysMs).toHaveLength(SAMPLES);
    expect(
      distanceFromLaw(
        delaysMs.map((delay) => delay / 1.64312),
        gammaCdf(150, 300),
      ),
    ).toBeLessThan(1.95);
  });

  test("the network's own seed fixes its draws, and -1 leaves them to the run's", async () => {
    const latencies = (randomSeed) => {
      const scenario = cellScenario({
        cell: { network: { configuration: { randomSeed }, delay: { delayType: "GammaRandomDelay" } } },
        mapping: { rsus: [rsuAt(0, ["Sender"])] },
        apps: { Sender: burst(5, "rsu_0") },
      });
      return Promise.all(
        ["1", "2"].map(async (seed) => (await runScenario(scenario, ["--seed", seed])).summary.cell.meanLatencyMs),
      );
    };
    expect(new Set(await latencies(7)).size).toBe(1);
    expect(new Set(await latencies(-1)).size).toBe(2);
  });
});

describe("regions", () => {
  test("each leg has the delay of the place where its node is, the first region or else the global one", async () => {
    const regions = [
      { area: stretch(100, 300), fixedDelay: 50 },
      { area: stretch(200, 400), fixedDelay: 70 },
      { area: stretch(1800, 2000), fixedDelay: 1 },
    ];
    const run = await runCell({
      cell: geoserver({ fixedDelay: 200 }, { regions: { regions } }),
      seconds: 30,
      mapping: { vehicles: [cars(["Car"])], rsus: [rsuAt(1900, ["Echo"])] },
      apps: {
        Car: [2, 7, 12, 17, 22].map((time) => at(time, 'unit.cell.send({ type: "Up" }, "rsu_0")')).join(""),
        Echo: 'unit.onMessage("Up", ({ sender }) => unit.cell.send({ type: "Down" }, sender));',
      },
    });
    expect(run.delaysMs("Up")).toEqual([201, 51, 51, 71, 201]);
    expect(run.delaysMs("Down")).toEqual([201, 51, 51, 71, 201]);
  });

  test("a report that a later one has overtaken does not move the node back", async () => {
    const run = await runCell({
      cell: geoserver({ fixedDelay: 10 }, { regions: { regions: [{ area: stretch(-50, 50), fixedDelay: 12_000 }] } }),
      mapping: { vehicles: [cars(["Car"])], rsus: [rsuAt(1900, ["Sender"])] },
      apps: {
        Car: `unit.cell.updatePosition(); ${at(10, "unit.cell.updatePosition()")}`,
        Sender: at(15, geocast("Old", 0, 30) + geocast("New", 205, 30)),
      },
    });
    expect(run.received().map(({ type }) => type)).toEqual(["New"]);
  });
});

describe("the delivery ratio", () => {
  test("is an even pattern on each leg by default", async () => {
    const { run } = await legDelaysMs({ pdr: 0.75 });
    const ids = run.received().map((row) => Number(row.message_id));
    expect(ids).toHaveLength(0.75 * SAMPLES);
    expect(ids.slice(3).every((id, index) => id === ids[index] + 4)).toBe(true);
    expect(run.summary.cell.lost.chance).toBe(0.25 * SAMPLES);
  });

  test("applies to both legs, and favours no receiver", async () => {
    const run = await runCell({
      cell: geoserver({ pdr: 0.5, pdrType: "DETERMINISTIC" }),
      mapping: { rsus: [rsuAt(0, ["Sender"]), rsuAt(9, ["Node"])] },
      apps: { Sender: 'for (let n = 0; n < 100; n++) unit.cell.broadcast({ type: "All" });' },
    });
    expect(run.got()).toEqual([...Array(25).fill("rsu_0@0.6"), ...Array(25).fill("rsu_1@0.6")]);
  });

  test("is drawn with pdrType RANDOM", async () => {
    const { run } = await legDelaysMs({ pdr: 0.75, pdrType: "RANDOM" });
    const ids = run.received().map((row) => Number(row.message_id));
    expect(Math.abs(ids.length / SAMPLES - 0.75)).toBeLessThan(0.025);
    expect(ids.some((id, index) => id - ids[index - 1] > 3)).toBe(true);
  });
});

test("with ad hoc in the same run, neither recording nor listening changes a result", async () => {
  const scenario = (listens) =>
    cellScenario({
      cell: geoserver({ delayType: "SimpleRandomDelay", pdr: 0.9, pdrType: "Random" }),
      seconds: 130,
      mapping: { vehicles: [cars(["Car", "cam"], { maxNumberVehicles: 30, targetFlow: 1800 })] },
      apps: {
        Car: `unit.every(milliseconds(700), () => unit.cell.geocast({ type: "Near" }, { center: unit.position, radius: 300 }));
          ${listens ? 'let heard = 0; unit.onMessage("Near", () => heard++); unit.onStop(() => unit.record("heard", heard));' : ""}`,
      },
    });
  const [counted, heard, recorded] = await Promise.all([
    runScenario(scenario(false)),
    runScenario(scenario(true)),
    runScenario(scenario(false), ["--record", "messages"]),
  ]);
  const figures = ({ summary: { fingerprint, messages, cell } }) => ({ fingerprint, messages, cell });
  expect(figures(heard)).toEqual(figures(counted));
  expect(figures(recorded)).toEqual(figures(counted));
  const { byType } = counted.summary.messages;
  expect(byType.CAM.received).toBeGreaterThan(0);
  expect(counted.summary.cell.lost.departed).toBeGreaterThan(0);
  expect(heard.summary.metrics.heard.sum).toBe(byType.Near.received);
  expect(recorded.text("messages.csv").match(/,received,\d+,Near,/g)).toHaveLength(byType.Near.received);
});
