import { expect, test } from "bun:test";
import { roadcast, runScenario } from "../support/cli.ts";
import { appSource, cars, geoAt, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

const lonLat = (x, y) => [geoAt(x, y).longitude, geoAt(x, y).latitude];
const ring = (from, to) => [lonLat(from, -50), lonLat(to, -50), lonLat(to, 50), lonLat(from, 50), lonLat(from, -50)];
const stretch = (from, to) => ({ a: geoAt(from, 50), b: geoAt(to, -50) });

const SENSE = `const seen = {};
  unit.onUpdate(() => { for (const { type, strength } of unit.sensors.events) (seen[type + " " + strength] ??= []).push(unit.now / 1e9); });
  unit.onStop(() => unit.log(JSON.stringify(seen)));`;

/** The seconds at which each event is sensed by a car that is at x = 20 t - 10 from t = 1 on. */
async function sensed(federate, files) {
  const mapping = { vehicles: [cars(["Sense"], { pos: 10 })] };
  const results = await runScenario(
    scenarioWith({ apps: { Sense: SENSE }, mapping, federates: { [federate]: true }, files, seconds: 12 }),
  );
  expect(results.summary.warnings).toEqual([]);
  return JSON.parse(results.text("apps/veh_0/Sense.log").split("INFO ")[1]);
}

test("an eventserver event is sensed in its rectangle, from its start up to but not at its end", async () => {
  const events = [
    { type: "Ice", rectangle: stretch(40, 100), strength: 3 },
    { type: "Fog", rectangle: stretch(0, 2000), time: { start: 6, end: 8 } },
  ];
  const expected = { "Ice 3": [3, 4, 5], "Fog 1": [6, 7] };
  expect(await sensed("eventserver", { "eventserver/eventserver_config.json": { events } })).toEqual(expected);
  expect(await sensed("eventserver", { "eventserver/eventserver_config.json": events })).toEqual(expected);
});

test("MOSAIC's shapes and both its kinds of type", async () => {
  const events = [
    {
      type: { sensorType: "PARKING_LOT", value: 7 },
      location: { area: { type: "circle", center: geoAt(50), radius: 25 } },
    },
    {
      type: "TRACTION_HAZARD",
      value: "ICE",
      location: { area: { type: "Polygon", vertices: [geoAt(120, -50), geoAt(160, -50), geoAt(140, 500)] } },
    },
    { type: "EVENT", value: "OBSTACLE_ON_ROAD", location: { connectionId: "main" }, time: { start: "11 s" } },
    { type: "TEMPERATURE", value: -4, time: { end: "2 s" } },
  ];
  expect(await sensed("environment", { "environment/environment_config.json": { events } })).toEqual({
    "Temperature -4": [1],
    "ParkingLot 7": [2, 3, 4],
    "Ice 1": [7, 8],
    "Obstacle 1": [11, 12],
  });
});

test("GeoJSON points, holes and several polygons", async () => {
  const feature = (type, coordinates, properties) => ({ type: "Feature", geometry: { type, coordinates }, properties });
  const features = [
    feature("Point", lonLat(10, 0), { type: "Rain", radius: 10 }),
    feature("Polygon", [ring(20, 120), ring(40, 100)], { type: "Snow", strength: 2 }),
    feature("MultiPolygon", [[ring(120, 140)], [ring(180, 220)]], { type: "Fog", end: 11 }),
  ];
  const files = { "eventserver/weather.geojson": { type: "FeatureCollection", features } };
  expect(await sensed("eventserver", files)).toEqual({ "Rain 1": [1], "Snow 2": [2, 6], "Fog 1": [7, 10] });
});

test("bad events are refused with file and key", async () => {
  const events = [
    { rectangle: stretch(0, 9) },
    { type: "Ice", location: { connectionId: "mian" } },
    { type: "Ice", maxSpeed: -1 },
  ];
  const files = { "environment/environment_config.json": { events } };
  const { exitCode, stderr } = await roadcast(["check", scenarioWith({ federates: { environment: true }, files })]);
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(/environment_config\.json:\d+: events\[0\]\.type/);
  expect(stderr).toContain("events[2].maxSpeed");
  const roadOnly = { "environment/environment_config.json": { events: [events[1]] } };
  const second = await roadcast(["check", scenarioWith({ federates: { environment: true }, files: roadOnly })]);
  expect(second.stderr).toMatch(/events\[0\]\.location\.connectionId: .*Did you mean "main"/);
});

for (const [traffic, needs] of [
  ["builtin", {}],
  ["sumo", { SUMO: sumoFolders.system }],
]) {
  testWith(needs)(`maxSpeed slows every driver, and an app can go slower but not faster: ${traffic}`, async () => {
    const apps = {
      Racer: "unit.onUpdate(() => unit.changeSpeed(15, seconds(0)));",
      Crawler: "unit.changeSpeed(4, seconds(0));",
    };
    const vehicles = [[], ["Racer"], ["slow-down"], ["Crawler"]].map((each, index) =>
      cars(each, { startingTime: 10 * index }),
    );
    const events = [{ type: "Ice", rectangle: stretch(200, 400), maxSpeed: 5 }];
    const files = { "eventserver/eventserver_config.json": { events } };
    const scenario = scenarioWith({
      apps,
      mapping: { vehicles },
      federates: { eventserver: true },
      files,
      seconds: 200,
    });
    const rows = (await runScenario(scenario, ["--traffic", traffic, "--record", "positions"])).csv("positions.csv");
    const speeds = (from, to) =>
      vehicles.map((_, index) => {
        const there = rows.filter(({ unit, x_m }) => unit === `veh_${index}` && x_m > from && x_m < to);
        return Math.max(...there.map(({ speed_mps }) => Number(speed_mps)));
      });
    expect(speeds(320, 400)).toEqual([5, 5, 5, 4]);
    expect(speeds(550, 620)).toEqual([20, 15, 20, 4]);
  });
}

test("a DENM is a geocast with the hazard's data", async () => {
  const apps = {
    Warn: `unit.adhoc.enable(); unit.after(seconds(1), () => unit.denm.send({ hazard: "Fog", position: { x: 900, y: 0 }, radius: 150, roads: ["main"], speed: 5 }));`,
    Hear: `unit.adhoc.enable(); unit.onMessage("DENM", ({ data }) => unit.record(unit.id + " " + data.hazard + " " + data.roads, data.position.x));`,
  };
  const rsus = [rsuAt(0, ["Warn"]), rsuAt(700, ["Hear"]), rsuAt(1000, ["Hear"])];
  const { summary } = await runScenario(scenarioWith({ apps, mapping: { rsus }, traffic: null }));
  expect(summary.metrics).toEqual({ "rsu_2 Fog main": { count: 1, sum: 900, mean: 900, min: 900, max: 900 } });
});

const NOTICE = `unit.after(seconds(1), () => {
  const then = unit.now;
  for (let repeat = 0; repeat < 3; repeat++) unit.driver.notice({ kind: "brake", data: repeat }, (n) => n === 0 && unit.record("seconds", (unit.now - then) / 1e9));
});`;

test("without a model the driver reacts at once; a model from a file decides by the stimulus", async () => {
  const files = {
    "application/Picky.ts": appSource("unit.driver.useModel(({ data }) => (data.urgent ? seconds(2) : undefined));"),
    "application/Watch.ts": appSource(`unit.adhoc.enable();
      unit.driver.watch("Note", ({ data }) => (data.skip ? undefined : { kind: "note", data }), (data) => unit.log(data.urgent));`),
    "application/Notes.ts": appSource(`unit.adhoc.enable();
      unit.after(seconds(5), () => { for (const data of [{ skip: true }, { urgent: false }, { urgent: true }]) unit.adhoc.broadcast({ type: "Note", data }); });`),
  };
  const mapping = {
    vehicles: [cars(["Watch"]), cars(["Watch", "Picky"], { lanes: [1] })],
    rsus: [rsuAt(0, ["Notes"])],
  };
  const results = await runScenario(scenarioWith({ files, mapping }));
  expect(results.text("apps/veh_0/Watch.log")).toBe("5 s INFO false\n5 s INFO true\n");
  expect(results.text("apps/veh_1/Watch.log")).toBe("7 s INFO true\n");
});

test("the stock driver complies at its rate, after a log-normal time", async () => {
  const driver = {
    app: "driver",
    params: { complianceRate: 0.6, meanReactionSeconds: 2, reactionDeviationSeconds: 1 },
  };
  const mapping = {
    vehicles: [cars(["Notice", driver], { maxNumberVehicles: 2000, targetFlow: 1800, lanes: [0, 1] })],
  };
  const { summary } = await runScenario(scenarioWith({ apps: { Notice: NOTICE }, mapping, seconds: 4100 }));
  const { count, mean, min } = summary.metrics.seconds;
  expect(count / 2000).toBeCloseTo(0.6, 1);
  // Three standard errors of the mean.
  expect(Math.abs(mean - 2)).toBeLessThan(3 / Math.sqrt(count));
  expect(min).toBeGreaterThan(0.2);
});
