import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { roadcast, runScenario } from "../support/cli.ts";
import { appSource, cars, geoAt, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

const logOf = (run, unit, app) =>
  run
    .text(`apps/${unit}/${app}.log`)
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line.slice(line.indexOf("{"))));

describe("CAM content", () => {
  test("a user value, bytes or not, goes with the next CAM, as a copy", async () => {
    const scenario = scenarioWith({
      mapping: { rsus: [rsuAt(0, ["Reader"]), rsuAt(9, ["Tagger"])] },
      apps: {
        Tagger: `unit.adhoc.enable();
          const bytes = new Uint8Array(1000).fill(7);
          unit.cam.setUserValue(bytes); bytes.fill(0); unit.cam.send();
          unit.cam.send();
          let count = 0;
          unit.cam.onBeforeSend(() => unit.cam.setUserValue({ list: [++count] }));
          unit.cam.send(); unit.cam.send();`,
        Reader: `unit.adhoc.enable();
          unit.onMessage("CAM", ({ bytes, data: { userValue: value } }) => unit.log(JSON.stringify({ bytes, value: value?.[999] ?? value })));`,
      },
    });
    expect(logOf(await runScenario(scenario), "rsu_0", "Reader")).toEqual([
      { bytes: 1070, value: 7 },
      { bytes: 70 },
      { bytes: 82, value: { list: [1] } },
      { bytes: 82, value: { list: [2] } },
    ]);
  });

  test("a traffic light's CAM has its status", async () => {
    const net = `<net version="1.9"><location netOffset="-500000,-5800000" convBoundary="0,0,200,0" origBoundary="0,0,200,0" projParameter="+proj=utm +zone=33 +ellps=WGS84 +datum=WGS84 +units=m +no_defs"/>
      <edge id="main" from="a" to="b"><lane id="main_0" index="0" speed="10" length="100" shape="0,0 100,0"/></edge>
      <edge id="on" from="b" to="c"><lane id="on_0" index="0" speed="10" length="100" shape="100,0 200,0"/></edge>
      <tlLogic id="b" type="static" programID="0" offset="0"><phase duration="8" state="r"/><phase duration="30" state="G"/></tlLogic>
      <junction id="a" type="dead_end" x="0" y="0" incLanes="" intLanes=""/><junction id="c" type="dead_end" x="200" y="0" incLanes="on_0" intLanes=""/>
      <junction id="b" type="traffic_light" x="100" y="0" incLanes="main_0" intLanes=""><request index="0" response="0" foes="0"/></junction>
      <connection from="main" to="on" fromLane="0" toLane="0" tl="b" linkIndex="0" dir="s" state="O"/></net>`;
    const scenario = scenarioWith({
      net,
      mapping: { rsus: [rsuAt(0, ["Reader"])], trafficLights: [{ tlGroupId: "b", applications: ["cam"] }] },
      apps: { Reader: 'unit.adhoc.enable(); unit.onMessage("CAM", ({ data }) => unit.log(JSON.stringify(data)));' },
    });
    const cams = logOf(await runScenario(scenario), "rsu_0", "Reader");
    const status = { signalId: "b", program: "0" };
    expect(cams[0]).toMatchObject({
      protocolVersion: 2,
      kind: "trafficLight",
      trafficLight: { ...status, phase: 0, state: "r", nextSwitchAt: 8e9 },
    });
    expect(cams.at(-1).trafficLight).toEqual({ ...status, phase: 1, state: "G", nextSwitchAt: 38e9 });
  });
});

describe("a traffic management centre", () => {
  const scenarioFor = (traffic, inductionLoops = ["loop"]) =>
    scenarioWith({
      traffic,
      seconds: 60,
      mapping: {
        vehicles: [cars([], { maxNumberVehicles: 5, targetFlow: 720 })],
        tmcs: [{ applications: ["Watcher"], inductionLoops, laneAreaDetectors: ["area"] }],
      },
      apps: {
        Watcher: `const [loop] = unit.detectors.inductionLoops;
          const area = unit.detectors.laneAreaDetector("area");
          unit.onUpdate(() => {
            unit.record("passed", loop.passed);
            if (loop.meanSpeed !== undefined) unit.record("speed", loop.meanSpeed);
            unit.record("inside", area.vehicles);
            unit.record("density", area.densityPerKm);
          });
          unit.onStop(() => unit.record(unit.id, loop.passedTotal));`,
      },
      files: {
        "sumo/road.add.xml": `<additional><inductionLoop id="loop" lane="main_0" pos="50" period="100" file="NUL"/>
          <laneAreaDetector id="area" lane="main_0" pos="100" endPos="1100" period="100" file="NUL"/></additional>`,
        "sumo/road.sumocfg": `<configuration><input><net-file value="road.net.xml"/><route-files value="road.rou.xml"/><additional-files value="road.add.xml"/></input></configuration>`,
      },
    });
  const readsItsDetectors = (traffic) => async () => {
    const { metrics } = (await runScenario(scenarioFor(traffic))).summary;
    expect([metrics.tmc_0.sum, metrics.passed.sum, metrics.inside.max, metrics.density.max]).toEqual([5, 5, 5, 5]);
    expect(metrics.speed.mean).toBeCloseTo(20, 1);
  };
  test("reads its detectors in the built-in traffic", readsItsDetectors("traffic"));
  testWith({ SUMO: sumoFolders.system })("reads its detectors in SUMO", readsItsDetectors("sumo"));

  test("is refused a detector that does not exist", async () => {
    const { exitCode, stderr } = await roadcast(["check", scenarioFor("traffic", ["lop"])]);
    expect(stderr).toMatch(/tmcs\[0\]\.inductionLoops\[0\]: .*"lop".*loop/);
    expect(exitCode).toBe(2);
  });
});

describe("raw TraCI", () => {
  const scenarioFor = (traffic) =>
    scenarioWith({
      traffic,
      mapping: { vehicles: [cars(["Asker", "Reader"]), cars(["Reader"], { maxSpeed: 10, lanes: [1] })] },
      apps: {
        Asker: `const name = new TextEncoder().encode(unit.traci.vehicleId);
          unit.after(seconds(2), () => unit.traci.send("mine", Uint8Array.of(7 + name.length, 0xa4, 0x40, 0, 0, 0, name.length, ...name)));`,
        Reader: `unit.traci.onResponse(({ id, result }) => unit.record(unit.id + " " + id, new DataView(result.buffer, result.byteOffset).getFloat64(result.length - 8)));`,
      },
    });

  testWith({ SUMO: sumoFolders.system })("is answered to the apps of that vehicle only", async () => {
    const { metrics } = (await runScenario(scenarioFor("sumo"))).summary;
    expect(metrics).toEqual({ "veh_0 mine": { count: 1, sum: 20, mean: 20, min: 20, max: 20 } });
  });

  test("is a clear error on the built-in traffic", async () => {
    const { exitCode, stderr } = await roadcast(["run", scenarioFor("traffic")]);
    expect(stderr).toMatch(/Asker failed on veh_0 .*Raw TraCI needs SUMO.*--traffic sumo/);
    expect(exitCode).toBe(1);
  });
});

const recording = (name) => appSource(`unit.record("${name}", 1);`);
const countsOf = ({ summary }) =>
  Object.fromEntries(Object.entries(summary.metrics).map(([name, { count }]) => [name, count]));

test("one name finds another file in each kind's folder", async () => {
  const scenario = scenarioWith({
    mapping: {
      prototypes: [{ name: "Any", applications: ["org.acme.Hello"] }],
      rsus: [{ name: "Any", position: geoAt(0) }],
      vehicles: [{ route: "through", maxNumberVehicles: 2, types: [{ name: "Any" }] }],
    },
    files: {
      "application/applications/vehicle/Hello.ts": recording("car"),
      "application/applications/rsu/Hello.ts": recording("rsu"),
    },
  });
  expect(countsOf(await runScenario(scenario))).toEqual({ car: 2, rsu: 1 });
});

describe("the XML mapping", () => {
  const position = (x) => `<position lat="${geoAt(x).latitude}" lon="${geoAt(x).longitude}"/>`;
  const scenarioFor = (deterministic, applications) => {
    const folder = scenarioWith({
      seconds: 130,
      routes: '<flow id="f" route="through" begin="0" end="120" number="40"/>',
      files: {
        "mapping/mapping_config.xml": `<configuration><deterministic>${deterministic}</deterministic>
          <vehicle><classic>75</classic><app-supported>25</app-supported></vehicle>
          <rsu><classic>0</classic><app-supported>1</app-supported><rsu-positions>sites.xml</rsu-positions></rsu></configuration>`,
        "mapping/sites.xml": `<configuration><rsu-positions>${position(0)}${position(900)}</rsu-positions></configuration>`,
        "application/applications_config.xml": `<configuration>${applications}</configuration>`,
        "application/applications/vehicle/A.ts": recording("a"),
        "application/applications/vehicle/B.ts": recording("b"),
        "application/applications/rsu/C.ts": appSource('unit.record("x", Math.round(unit.position.x));'),
      },
    });
    rmSync(join(folder, "mapping/mapping_config.json"));
    return folder;
  };
  const equippedOf = (run) =>
    run
      .csv("trips.csv")
      .filter(({ equipped }) => equipped === "true")
      .map(({ vehicle }) => Number(vehicle.slice(4)))
      .sort((a, b) => a - b);

  test("equips an even share of the route file's vehicles with every app in their folder", async () => {
    const run = await runScenario(
      scenarioFor(true, "<vehicle><mapping/></vehicle><rsu><cam><mode>user</mode><interval>10</interval></cam></rsu>"),
    );
    expect(countsOf(run)).toEqual({ a: 10, b: 10, x: 2 });
    expect(equippedOf(run)).toEqual(Array.from({ length: 10 }, (_, n) => 4 * n + 1));
    expect(run.summary.metrics.x).toMatchObject({ min: 0, max: 900 });
    expect(run.summary.messages.byType.CAM.sent).toBe(26);
  });

  test("shares out apps by their portions, and draws the units unless it is deterministic", async () => {
    const app = (name, portion) =>
      `<application><filename>${name}.jar</filename><portion>${portion}</portion></application>`;
    const applications = `<vehicle><mapping>${app("A", 80)}${app("B", 20)}</mapping></vehicle>`;
    expect(countsOf(await runScenario(scenarioFor(true, applications)))).toEqual({ a: 8, b: 2, x: 2 });
    const [first, second] = await Promise.all(
      ["1", "2"].map((seed) => runScenario(scenarioFor(false, applications), ["--seed", seed])),
    );
    expect(equippedOf(first)).not.toEqual(equippedOf(second));
  });
});
