import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { appSource, cars, geoAt, rsuAt, scenarioWith, straightNet } from "../support/scenarios.ts";

/** An app's log as "<seconds> <text>". */
const logOf = (results, unit, app) =>
  results
    .text(`apps/${unit}/${app}.log`)
    .trimEnd()
    .split("\n")
    .map((line) => line.replace(" s INFO", ""));

test("timers, events and the stop come in order, and can be cancelled", async () => {
  const apps = {
    Clock: `
      const stop = unit.every(seconds(2), () => unit.log("tick"));
      unit.after(seconds(5), stop);
      unit.after(seconds(1), () => unit.log("cancelled"))();
      unit.after(milliseconds(2500), () => { unit.emit("hi", { n: 1 }); unit.emit("hi", { n: 2 }, nanoseconds(10)); unit.log("emitted"); });
      unit.after(seconds(30 * 86400), () => unit.log("never"));
      unit.onStop(() => unit.log("stop", unit.now));`,
    Listener: `unit.onEvent("hi", ({ n }) => unit.log("heard", n));`,
  };
  const mapping = { rsus: [rsuAt(0, ["Clock", "Listener"]), rsuAt(9, ["Listener"])] };
  const results = await runScenario(scenarioWith({ apps, mapping, traffic: null }));
  expect(logOf(results, "rsu_0", "Clock")).toEqual(["2 tick", "2.5 emitted", "4 tick", "20 stop 20000000000"]);
  expect(logOf(results, "rsu_0", "Listener")).toEqual(["2.5 heard 1", "2.50000001 heard 2"]);
  expect(readdirSync(join(results.out, "apps"))).toEqual(["rsu_0"]);
});

test("a message is one frozen copy for all, and one app's enable serves the unit", async () => {
  const apps = {
    Radio: "unit.adhoc.enable();",
    Send: `unit.after(seconds(1), () => {
      const data = { list: [1] };
      unit.adhoc.broadcast({ type: "Hello", data, bytes: 77 });
      data.list.push(2);
      unit.adhoc.broadcast({ type: "Unheard" });
    });`,
    Hear: `unit.onMessage("Hello", (message, { via }) => {
      globalThis.first ??= message;
      unit.log(JSON.stringify(message), via, Object.isFrozen(message), Object.isFrozen(message.data.list), message === globalThis.first);
    });`,
  };
  const mapping = {
    rsus: [
      rsuAt(0, ["Radio", "Send"]),
      rsuAt(10, ["Radio", "Hear"]),
      rsuAt(20, ["Hear", "Radio"]),
      rsuAt(30, ["Hear"]),
    ],
  };
  const results = await runScenario(scenarioWith({ apps, mapping, traffic: null }), ["--record", "messages"]);
  const message = '{"id":0,"type":"Hello","sender":"rsu_0","sentAt":1000000000,"data":{"list":[1]},"bytes":77}';
  for (const unit of ["rsu_1", "rsu_2"])
    expect(logOf(results, unit, "Hear")).toEqual([`1 ${message} adhoc true true true`]);
  expect(results.summary.messages.byType).toEqual({
    Hello: { sent: 1, received: 2 },
    Unheard: { sent: 1, received: 2 },
  });
  expect(results.text("messages.csv").split("\n").slice(0, 4)).toEqual([
    "time_s,event,message_id,type,sender,receiver,via,bytes",
    "1,sent,0,Hello,rsu_0,,adhoc,77",
    "1,sent,1,Unheard,rsu_0,,adhoc,200",
    "1,received,0,Hello,rsu_0,rsu_1,adhoc,77",
  ]);
});

test("a cancelled handler hears no more, and the 40th type finds its own handler", async () => {
  const apps = {
    Send: `unit.adhoc.enable();
      unit.every(seconds(8), () => { for (let n = 0; n < 40; n++) unit.adhoc.broadcast({ type: "T" + n }); });`,
    Hear: `unit.adhoc.enable();
      const cancel = unit.onMessage((message) => { unit.log("any", message.type); cancel(); });
      for (let n = 0; n < 40; n++) unit.onMessage("T" + n, () => {})();
      unit.onMessage("T39", (message) => unit.log("only", message.type));`,
  };
  const mapping = { rsus: [rsuAt(0, ["Send"]), rsuAt(10, ["Hear"])] };
  const results = await runScenario(scenarioWith({ apps, mapping, traffic: null }));
  expect(logOf(results, "rsu_1", "Hear")).toEqual(["8 any T0", "8 only T39", "16 only T39"]);
});

test("sending with no such federate, or with the radio off, warns once", async () => {
  const apps = {
    Send: `unit.cell.enable();
      unit.every(seconds(1), () => { unit.cell.broadcast({ type: "Up" }); unit.adhoc.broadcast({ type: "Mute" }); });`,
  };
  const { summary } = await runScenario(scenarioWith({ apps, mapping: { rsus: [rsuAt(0, ["Send"])] }, traffic: null }));
  expect(summary.warnings).toEqual([
    expect.stringContaining("no cellular network"),
    expect.stringContaining("unit.adhoc.enable()"),
  ]);
  expect(summary.messages.byType).toEqual({ Up: { sent: 20, received: 0 } });
});

test("parameters come from the defaults, the app's file, the unit's file and the mapping", async () => {
  const files = {
    "application/Tuned.ts": appSource("unit.log(params.a, params.b, params.c);", 'params: { a: 1, b: "x", c: false },'),
    "application/Tuned.json": { a: "2" },
    "application/Tuned_rsu_1.json": { a: 3 },
  };
  const rsus = [
    rsuAt(0, ["Tuned"]),
    rsuAt(1, [{ app: "Tuned", params: { c: true, bb: 1 } }]),
    rsuAt(2, ["org.acme.Tuned(4, 'y')"]),
  ];
  const results = await runScenario(scenarioWith({ files, mapping: { rsus }, traffic: null }));
  expect([0, 1, 2].flatMap((n) => logOf(results, `rsu_${n}`, "Tuned"))).toEqual([
    "0 2 x false",
    "0 3 x true",
    "0 4 y false",
  ]);
  expect(results.summary.warnings).toEqual([expect.stringMatching(/rsus\[1\].*no parameter "bb"\. Did you mean "b"/)]);
});

test("a vehicle starts a step after its spawn, senses its place, and stops once as it arrives", async () => {
  const apps = {
    Trip: `
      unit.adhoc.enable();
      unit.log("start", unit.road, unit.lane, unit.speed, unit.heading, unit.position.lat.toFixed(6), unit.position.lon.toFixed(6));
      let updates = 0;
      unit.onUpdate(() => updates++);
      unit.onStop(() => { unit.slowDown(0, seconds(1)); unit.adhoc.broadcast({ type: "Bye" }); unit.record("updates", updates); });`,
    Hear: `unit.adhoc.enable(); unit.onMessage("Bye", (message) => unit.log(message.sender));`,
  };
  const mapping = { vehicles: [cars(["Trip"], { startingTime: 2, pos: 10 })], rsus: [rsuAt(100, ["Hear"])] };
  const results = await runScenario(scenarioWith({ apps, mapping, net: straightNet({ lengthM: 100 }) }));
  const { latitude, longitude } = geoAt(10, -4.8);
  expect(logOf(results, "veh_0", "Trip")).toEqual([
    `3 start main 0 20 90 ${latitude.toFixed(6)} ${longitude.toFixed(6)}`,
  ]);
  // 90 m at 20 m/s end in the fifth step.
  expect(logOf(results, "rsu_0", "Hear")).toEqual(["8 veh_0"]);
  expect(results.summary.metrics.updates).toEqual({ count: 1, sum: 5, mean: 5, min: 5, max: 5 });
  expect(results.csv("trips.csv")).toMatchObject([
    { vehicle: "veh_0", equipped: "true", depart_s: "3", arrive_s: "8", reroutes: "0" },
  ]);
  expect(results.summary.warnings).toEqual([]);
});

test("a CAM carries the type's fields, and its age stays small across the wrap at 65.536 s", async () => {
  const apps = {
    Age: `unit.adhoc.enable();
      unit.onMessage("CAM", ({ data }) => {
        unit.record("ageMs", (Math.floor(unit.now / 1e6) - data.generationDeltaTime + 65536) % 65536);
        globalThis.logged ??= unit.log(data.length, data.width, data.vehicleClass, data.speed, data.heading) ?? true;
      });`,
  };
  const type = {
    name: "van",
    length: 7,
    width: 2.1,
    vehicleClass: "LightGoodsVehicle",
    maxSpeed: 2,
    sigma: 0,
    applications: ["cam"],
  };
  const mapping = {
    vehicles: [{ route: "through", maxNumberVehicles: 1, types: [type] }],
    rsus: [rsuAt(100, ["Age"])],
  };
  const results = await runScenario(scenarioWith({ apps, mapping, seconds: 140, stepMs: 100 }));
  expect(logOf(results, "rsu_0", "Age")[0]).toEndWith(" 7 2.1 LightGoodsVehicle 2 90");
  const { count, min, max } = results.summary.metrics.ageMs;
  expect(count).toBeWithin(139, 141);
  expect(min).toBeGreaterThanOrEqual(0);
  expect(max).toBeLessThan(100);
});

test("odd ids round-trip, and are neither a path nor a formula; without a projection lat and lon are empty", async () => {
  const ids = ["車🚗", "a/b", "a#1.2:x", "=1+1", ".."];
  const vehicles = ids.map((id, index) => `<vehicle id="${id}" depart="${3 * index}"><route edges="main"/></vehicle>`);
  const folder = folderWith({
    "road.net.xml": straightNet({ lengthM: 100, projected: false }),
    "road.rou.xml": `<routes>${vehicles.join("")}</routes>`,
    "road.sumocfg":
      '<configuration><net-file value="road.net.xml"/><route-files value="road.rou.xml"/></configuration>',
    "Name.ts": appSource("unit.log(unit.id, unit.position.x > 0);"),
  });
  const args = ["--app", join(folder, "Name.ts"), "--traffic", "builtin", "--record", "positions"];
  const results = await runScenario(join(folder, "road.sumocfg"), args);
  expect(results.csv("trips.csv").map(({ vehicle }) => vehicle)).toEqual(["車🚗", "a/b", "a#1.2:x", "'=1+1", ".."]);
  expect(readdirSync(join(results.out, "apps")).sort()).toEqual([
    "%2E%2E",
    "%3D1%2B1",
    "%E8%BB%8A%F0%9F%9A%97",
    "a%231.2%3Ax",
    "a%2Fb",
  ]);
  expect(logOf(results, "a%2Fb", "Name")).toEqual(["4 a/b true"]);
  expect(results.csv("positions.csv")[0]).toMatchObject({ time_s: "1", unit: "車🚗", lat: "", lon: "", road: "main" });
  expect(results.summary.simulatedSeconds).toBe(Number(results.csv("trips.csv").at(-1).arrive_s));
});

test.each([0, 1])("a handler that a handler adds waits for the next message, beside %d others", async (others) => {
  const apps = {
    Send: 'unit.adhoc.enable(); unit.every(seconds(8), () => unit.adhoc.broadcast({ type: "Ping" }));',
    Hear: `unit.adhoc.enable();
      const once = () => { const cancel = unit.onMessage("Ping", () => { unit.log("heard"); once(); cancel(); }); };
      once();
      ${'unit.onMessage("Ping", () => {});'.repeat(others)}`,
  };
  const mapping = { rsus: [rsuAt(0, ["Send"]), rsuAt(10, ["Hear"])] };
  const results = await runScenario(scenarioWith({ apps, mapping, traffic: null }));
  expect(logOf(results, "rsu_1", "Hear")).toEqual(["8 heard", "16 heard"]);
});

test("a position and a CAM are logged as plain values", async () => {
  const Where = `unit.adhoc.enable(); unit.cam.start(); unit.log(unit.position);
    const cancel = unit.onMessage("CAM", ({ data }) => { unit.log(data); cancel(); });`;
  const mapping = { rsus: [rsuAt(10, ["Where"]), rsuAt(20, ["Where"])] };
  const results = await runScenario(scenarioWith({ apps: { Where }, mapping, traffic: null }));
  const log = results.text("apps/rsu_0/Where.log");
  expect(log).toMatch(/INFO +\{ lat: 52\.35\d*, lon: 15\.0\d*, x: 10, y: -?0 \}\n/);
  expect(log).toMatch(/position: \{ lat: 52\.35\d*, lon: 15\.0\d*, x: 20, /);
});
