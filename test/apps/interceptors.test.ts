import { describe, expect, test } from "bun:test";
import { loadScenario } from "../../src/scenario/load.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { appSource, cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

const standard = (name) => `com.dcaiti.vsimrti.fed.app.facilitytimerinterceptors.${name}`;
const listing = (...interceptors) => ({ facilityTimerInterceptors: { interceptors } });

/** A car at 10 m/s with an app that does nothing, a car without apps, and a roadside unit. */
function scenarioFor(config, files = {}) {
  return scenarioWith({
    stepMs: 100,
    federates: { cell: true },
    mapping: {
      vehicles: [cars(["Idle"], { maxSpeed: 10 }), cars([], { startingTime: 5 })],
      rsus: [rsuAt(50, ["Idle"])],
    },
    apps: { Idle: "" },
    files: { "cell/geoserver.json": {}, "application/applications_config.json": config, ...files },
  });
}

/** The gaps in ms that occur between the messages of each sender and type. */
async function gapsOf(config, files) {
  const run = await runScenario(scenarioFor(config, files), ["--record", "messages"]);
  const sent = run.csv("messages.csv").filter(({ event }) => event === "sent");
  const gaps = Object.entries(Object.groupBy(sent, ({ sender, type }) => `${sender} ${type}`)).map(([key, rows]) => [
    key,
    [...new Set(rows.slice(1).map((row, index) => Math.round(1000 * (row.time_s - rows[index].time_s))))],
  ]);
  return { gaps: Object.fromEntries(gaps), sent, summary: run.summary };
}

describe("interceptors", () => {
  test("with none, no CAM is sent", async () => {
    expect((await gapsOf({ _comment: "None.", facilityTimerInterceptors: null })).gaps).toEqual({});
  });

  test("an interval interceptor serves every unit that has apps, and switches its radio on", async () => {
    const config = listing({
      className: standard("interval.CAMGeneration"),
      configurationString: ' { "interval": 100000000 } ',
    });
    const { gaps, summary } = await gapsOf(config);
    expect(gaps).toEqual({ "veh_0 CAM": [100], "rsu_0 CAM": [100] });
    expect(summary.messages.byType.CAM.received).toBeGreaterThan(390);
  });

  test("the string beats the file, key by key", async () => {
    const entry = { className: standard("etsi.CAMandPUMGeneration"), configurationFile: "Rules.json" };
    const files = { "application/applications/Rules.json": { positionChange: 2.5, maxInterval: 2e9 } };
    const fromFile = (await gapsOf(listing(entry), files)).gaps;
    expect(fromFile).toEqual({ "veh_0 CAM": [300], "veh_0 PUM": [300], "rsu_0 CAM": [2000], "rsu_0 PUM": [2000] });
    const { gaps } = await gapsOf(listing({ ...entry, configurationString: '{ "positionChange": 6.5 }' }), files);
    expect(gaps).toMatchObject({ "veh_0 CAM": [700], "rsu_0 CAM": [2000] });
  });

  test("several run at once, each by its own rules, a user's own among them", async () => {
    const config = listing(
      { className: standard("etsi.CAMGeneration"), configurationString: { positionChange: 4.5 } },
      { className: standard("etsi.PUMGeneration"), configurationString: { positionChange: 8.5 } },
      { className: "org.acme.Ticker", configurationString: '{ "periodMs": 250 }' },
    );
    const body = 'unit.every(milliseconds(params.periodMs), () => unit.adhoc.broadcast({ type: "Tick" }));';
    const files = { "application/Ticker.ts": appSource(body, 'params: { periodMs: 1 }, runsOn: "vehicle",') };
    expect((await gapsOf(config, files)).gaps).toEqual({
      "veh_0 CAM": [500],
      "veh_0 PUM": [900],
      "veh_0 Tick": [250],
      "rsu_0 CAM": [1000],
      "rsu_0 PUM": [1000],
    });
  });

  test.each([
    [
      { className: standard("interval.PUMGeneration"), configurationString: '{ "interval": -1 }' },
      /interceptors\[0\]\.configurationString\.interval: expected a time of 0 or more/,
    ],
    [
      { className: standard("etsi.CAMGeneration"), configurationString: "{ minInterval" },
      /interceptors\[0\]\.configurationString: /,
    ],
    [
      { className: standard("etsi.CAMGeneration"), configurationString: { minInterval: 2e9 } },
      /interceptors\[0\]: expected maxInterval to be at least/,
    ],
    [
      { className: standard("etsi.CAMGeneration"), configurationFile: "Gone.json" },
      /interceptors\[0\]\.configurationFile: there is no file/,
    ],
    [{ className: standard("etsi.CAMGenerator") }, /interceptors\[0\]\.className: .*CAMGenerator/],
    [{ configurationString: "{}" }, /interceptors\[0\]\.className: is missing/],
  ])("a bad entry is refused with its key: %#", async (entry, message) => {
    const { exitCode, stderr } = await roadcast(["check", scenarioFor(listing(entry))]);
    expect(stderr).toMatch(/applications_config\.json:\d+/);
    expect(stderr).toMatch(message);
    expect(exitCode).toBe(2);
  });
});

describe("the older sections", () => {
  test("cam and pum have the same modes, and msg pads every message", async () => {
    const { gaps, sent } = await gapsOf({
      cam: { mode: "default" },
      pum: { mode: "user", interval: 2 },
      msg: { minimalLength: 1500 },
    });
    // At 36 km/h the default mode waits 5 - 3.6 s.
    expect(gaps).toEqual({ "veh_0 CAM": [1400], "rsu_0 CAM": [5000], "veh_0 PUM": [2000], "rsu_0 PUM": [2000] });
    expect(new Set(sent.map(({ bytes }) => bytes))).toEqual(new Set(["1500"]));
  });

  test("give way to an interceptor with a warning, and an interval of 0 is off", async () => {
    const config = {
      ...listing({ className: standard("interval.CAMGeneration") }),
      cam: { mode: "etsi" },
      pum: { interval: 0 },
    };
    const { applications, warnings } = await loadScenario(scenarioFor(config));
    expect(applications.interceptors.vehicle.map(({ name }) => name)).toEqual([standard("interval.CAMGeneration")]);
    expect(warnings).toEqual([expect.stringContaining("cam: has no effect")]);
  });
});
