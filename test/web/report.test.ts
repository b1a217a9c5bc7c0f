import { expect, test } from "bun:test";
import { join } from "node:path";
import { Sampler } from "../../src/federates/observers/profiler/sampler.ts";
import { messageRates } from "../../src/results/profile.ts";
import { loadScenario } from "../../src/scenario/load.ts";
import { lineChart } from "../../src/web/report/chart.ts";
import { runReport } from "../../src/web/report/run-report.ts";
import { resultsIn, roadcast, runScenario } from "../support/cli.ts";
import { cars, scenarioWith, straightNet } from "../support/scenarios.ts";
import { MARKUP, watchedScenario } from "./scenario.ts";

test("a sample is bounded, and even over time and over a stream's period", () => {
  const sampler = new Sampler(8192);
  const items = 2 ** 20;
  for (let item = 0; item < items; item++) if (sampler.takesNext()) sampler.add(item / items, item % 4);
  const { columns, weight } = sampler.sample();
  const [times, phases] = columns;
  expect(times.length).toBeWithin(4096, 8192);
  expect((times.length * weight) / items).toBeCloseTo(1, 1);
  expect(times.reduce((sum, time) => sum + time) / times.length).toBeCloseTo(0.5, 1);
  for (const phase of [0, 1, 2, 3])
    expect(phases.filter((each) => each === phase).length / phases.length).toBeCloseTo(0.25, 1);
});

test("a message every other second is a steady rate", () => {
  const timeline = Array.from({ length: 181 }, (_, seconds) => ({ seconds, sent: Math.floor(seconds / 2) }));
  expect(new Set(messageRates(timeline, "sent").map(({ value }) => value))).toEqual(new Set([0.5]));
});

test.each([[[]], [[0]], [[5, 5]], [[-3, null, 1e-9]]])("a chart of %p has no stray number", (values) => {
  const points = values.map((y, x) => ({ x, y }));
  expect(lineChart({ label: "x" }, { label: "y" }, [{ points }]).markup).not.toMatch(/NaN|Infinity|undefined/);
});

test("the ticks of an axis share one unit", () => {
  const points = [0, 150_000].map((x) => ({ x, y: 1 }));
  expect(lineChart({ label: "x" }, { label: "y" }, [{ points }]).markup).toMatch(/>0<.*>50 k<.*>100 k<.*>150 k</);
});

test("the report has the run's figures, and users' texts stay text", async () => {
  const run = await runScenario(watchedScenario({ seconds: 130 }), [
    "--set",
    "sns/sns_config.json:singlehopRadius=300",
  ]);
  const report = run.text("report.html");
  const tripSeconds = run.csv("trips.csv").map(({ depart_s, arrive_s }) => arrive_s - depart_s);
  for (const text of [
    run.summary.fingerprint,
    "range 300 m",
    "singlehopRadius=300",
    `>equipped: 1, mean ${tripSeconds[0]} s`,
    `>unequipped: 1, mean ${tripSeconds[1]} s`,
    ...["Traffic density", "Message density", "Distance (m)", "Latency (ms)", "Trip time (s)", "&#60;img src=x"],
  ]) {
    expect(report).toContain(text);
  }
  expect(report).not.toContain(MARKUP);
  expect(report).not.toMatch(/NaN|undefined|<script|https?:/);
  expect(report.length).toBeLessThan(50_000);
});

test("a run that fails has a report that says why", async () => {
  const apps = { Faulty: `unit.after(seconds(3), () => { throw new Error("out of cheese"); });` };
  const scenario = scenarioWith({ mapping: { vehicles: [cars(["Faulty"])] }, apps });
  const { exitCode, cwd } = await roadcast(["run", scenario, "--out", "out"]);
  expect(exitCode).toBe(1);
  expect(resultsIn(join(cwd, "out")).text("report.html")).toMatch(/Run failed.*out of cheese/s);
});

test("a large network that only SUMO has read is read for the map only after a long run", async () => {
  const scenario = await loadScenario(scenarioWith({ net: straightNet() + " ".repeat(5e6) }));
  const none = { columns: [new Float64Array(), new Float64Array()], weight: 1 };
  const one = { columns: [Float64Array.of(1), Float64Array.of(1)], weight: 1 };
  const profile = { timeline: [], vehiclePlaces: one, senderPlaces: none, roadsideUnits: [] };
  const readsAfter = (wallSeconds) => {
    let reads = 0;
    const roads = () => ++reads && scenario.traffic.roads();
    const summary = {
      scenario: "a",
      status: "completed",
      traffic: "sumo",
      simulatedSeconds: 1,
      wallSeconds,
      warnings: [],
    };
    expect(runReport({ ...scenario, traffic: { ...scenario.traffic, roads } }, summary, profile)).toContain(
      "Traffic density",
    );
    return reads;
  };
  expect([readsAfter(1), readsAfter(1000)]).toEqual([0, 1]);
});
