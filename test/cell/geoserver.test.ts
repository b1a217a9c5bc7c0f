import { describe, expect, test } from "bun:test";
import { cars, rsuAt } from "../support/scenarios.ts";
import { at, geocast, geoserver, runCell } from "./runs.ts";

const REPORT = "unit.cell.updatePosition();";

describe("addressing", () => {
  test("with a constant 300 ms, a unicast takes exactly 600 ms, to a node that never reported", async () => {
    const run = await runCell({
      cell: geoserver({ delayType: "ConstantDelay", delayAverage: 300 }),
      mapping: { rsus: [rsuAt(0, ["Sender"]), rsuAt(1900, ["Reader"]), rsuAt(5, ["Node"])] },
      apps: {
        Sender: at(1, 'unit.cell.send({ type: "Note", data: { text: "hi" } }, "rsu_1")'),
        Reader: `unit.onMessage("Note", (m, { via }) => unit.record([m.sender, m.data.text, via].join(), unit.now - m.sentAt));`,
      },
    });
    expect(run.got()).toEqual(["rsu_1@1.6"]);
    expect(run.summary.metrics["rsu_0,hi,cell"]).toMatchObject({ count: 1, sum: 600e6 });
    expect(run.summary.cell.meanLatencyMs).toBe(600);
  });

  test("a broadcast reaches every node whose module is on; a unicast to any other is a counted loss", async () => {
    const send = ["rsu_2", "nobody"].map((id) => `unit.cell.send({ type: "Note" }, "${id}");`).join("");
    const run = await runCell({
      cell: geoserver(),
      mapping: {
        rsus: [rsuAt(0, ["Sender"]), rsuAt(1900, ["Node"]), rsuAt(5, ["Off"])],
        servers: [{ applications: ["Node"] }],
      },
      apps: { Sender: at(1, `unit.cell.broadcast({ type: "All" }); ${send}`), Off: "unit.cell.disable();" },
    });
    expect(run.got()).toEqual(["rsu_0@1.6", "rsu_1@1.6", "server_0@1.6"]);
    expect(run.summary.cell.lost.unreachable).toBe(2);
  });

  test("a geocast goes to the nodes that have reported from the area, by a PUM or any other message", async () => {
    const triangle = "{ corners: [{ x: 490, y: -30 }, { x: 490, y: 30 }, { x: 508, y: 0 }] }";
    const run = await runCell({
      cell: { network: { logging: { logPumsWithInfo: true } } },
      mapping: {
        rsus: [
          rsuAt(0, ["Sender"]),
          rsuAt(500, ["Pum"]),
          rsuAt(510, ["Other"]),
          rsuAt(505, ["Node"]),
          rsuAt(601, ["Pum"]),
        ],
      },
      apps: {
        Sender: at(2, `${geocast("Circle", 500, 100)} unit.cell.geocast({ type: "Triangle" }, ${triangle});`),
        Pum: REPORT,
        Other: 'unit.cell.send({ type: "Note" }, "rsu_0");',
      },
    });
    expect(run.got("Circle")).toEqual(["rsu_1@2.6", "rsu_2@2.6"]);
    expect(run.got("Triangle")).toEqual(["rsu_1@2.6"]);
    expect(run.summary.messages.byType.PUM).toEqual({ sent: 2, received: 0 });
    expect(run.text("logs/cell.log")).toContain("PUM from rsu_1 at x 500.0");
  });

  test("a report counts only once its uplink has ended", async () => {
    const run = await runCell({
      cell: geoserver(),
      mapping: { rsus: [rsuAt(0, ["Sender"]), rsuAt(500, ["Pum"])] },
      apps: { Sender: at(0.999, geocast("Early", 500, 9)) + at(1.001, geocast("Late", 500, 9)), Pum: at(1, REPORT) },
    });
    expect(run.received().map(({ type }) => type)).toEqual(["Late"]);
  });

  // The car reports once, near x = 0, and is near x = 200 when the geocasts come.
  const drivenOn = (cell) =>
    runCell({
      cell,
      mapping: { vehicles: [cars(["Pum"])], rsus: [rsuAt(1900, ["Sender"])] },
      apps: { Pum: REPORT, Sender: at(11, geocast("WhereItWas", 0, 15) + geocast("WhereItIs", 205, 15)) },
    });

  test("the last report counts, wherever the node now is", async () => {
    expect((await drivenOn(geoserver())).received().map(({ type }) => type)).toEqual(["WhereItWas"]);
  });

  test("position guessing extrapolates the last report, at its interval", async () => {
    const guessing = (positionGuessInterval) =>
      geoserver({}, { geoserver: { positionTable: { positionGuessInterval } } });
    expect((await drivenOn(guessing(1000))).received().map(({ type }) => type)).toEqual(["WhereItIs"]);
    // The last guess was at 8 s, and put the car between the two areas.
    expect((await drivenOn(guessing(4000))).received()).toEqual([]);
  });
});

describe("warnings", () => {
  const warnings = (rules) => geoserver({}, { geoserver: { warnings: { mergeWarnings: true, ...rules } } });
  const lateComers = (...times) => ({
    rsus: [rsuAt(0, ["Sender"]), ...times.map((time) => rsuAt(500, [`At${time}`]))],
    apps: Object.fromEntries(times.map((time) => [`At${time}`, at(time, REPORT)])),
  });
  const runWith = (cell, sender, { rsus, apps }) =>
    runCell({ cell, mapping: { rsus }, apps: { ...apps, Sender: sender } });

  test("are re-emitted at the interval, and reach each node once", async () => {
    const run = await runWith(warnings({ reemitInterval: 2000 }), at(1, geocast("Ice", 500, 50)), lateComers(0, 4, 6));
    expect(run.got("Ice")).toEqual(["rsu_1@1.6", "rsu_2@5.6", "rsu_3@7.6"]);
    expect(run.summary.messages.byType.Ice).toEqual({ sent: 1, received: 3 });
  });

  test("are not kept unless mergeWarnings is set", async () => {
    const sender = at(1, geocast("Ice", 500, 50)) + at(2, geocast("Ice", 500, 50));
    const run = await runWith(warnings({ mergeWarnings: false }), sender, lateComers(0, 4));
    expect(run.got("Ice")).toEqual(["rsu_1@1.6", "rsu_1@2.6"]);
  });

  test("of the same type and nearer than the merge distance are ignored", async () => {
    const sender = [
      ["Ice", 500],
      ["Ice", 599],
      ["Fog", 500],
      ["Ice", 400],
    ].map(([type, x], index) => at(index + 1, geocast(type, x, 200)));
    const run = await runWith(warnings({ mergeDistance: 100 }), sender.join(""), lateComers(0));
    expect(run.got("Ice")).toEqual(["rsu_1@1.6", "rsu_1@4.6"]);
    expect(run.got("Fog")).toEqual(["rsu_1@3.6"]);
  });

  test("that are DENMs merge only if they name the same hazard", async () => {
    const sender = ["Ice", "Obstacle", "Ice"].map((hazard, index) =>
      at(index + 1, `unit.denm.send({ hazard: "${hazard}", via: "cell" });`),
    );
    const run = await runWith(warnings({}), sender.join(""), lateComers(0));
    expect(run.got("DENM").filter((each) => each.startsWith("rsu_1"))).toEqual(["rsu_1@1.6", "rsu_1@2.6"]);
  });

  test("are dropped after the keep-alive time, unless a merged one refreshes them", async () => {
    const sender = at(1, geocast("Ice", 500, 50) + geocast("Fog", 500, 50)) + at(5, geocast("Ice", 510, 50));
    const run = await runWith(
      warnings({ keepAliveTime: 5 }),
      sender + at(15, geocast("Fog", 500, 50)),
      lateComers(4, 8, 11),
    );
    expect(run.got("Ice")).toEqual(["rsu_1@4.6", "rsu_2@8.6"]);
    expect(run.got("Fog")).toEqual(["rsu_1@15.6", "rsu_1@4.6", "rsu_2@15.6", "rsu_3@15.6"]);
  });

  test("reach a new car that has taken over the handle of one that had them", async () => {
    const run = await runCell({
      cell: warnings({}),
      seconds: 400,
      mapping: {
        rsus: [rsuAt(1900, ["Sender"])],
        vehicles: [cars(["Pum"], { maxNumberVehicles: 60, targetFlow: 720 })],
      },
      apps: { Sender: geocast("Ice", 0, 30), Pum: REPORT },
    });
    expect(run.summary.vehicles.arrived).toBeGreaterThan(30);
    expect(run.received("Ice").map(({ receiver }) => receiver)).toEqual(
      Array.from({ length: 60 }, (_, n) => `veh_${n}`),
    );
  });
});

describe("units that come and go", () => {
  test("a leaving car's last message lands; one for it is lost, and not given to its successor", async () => {
    const run = await runCell({
      cell: geoserver({ fixedDelay: 10_000 }),
      seconds: 150,
      mapping: { vehicles: [cars(["Car"]), cars(["Car"], { startingTime: 103 })], rsus: [rsuAt(0, ["Sender"])] },
      apps: {
        Car: `unit.onMessage(() => unit.record("heard", 1)); unit.onStop(() => unit.cell.send({ type: "Bye" }, "rsu_0"));`,
        Sender: at(88, 'unit.cell.send({ type: "Note" }, "veh_0")'),
      },
    });
    expect(run.received().map(({ type, sender }) => `${type} ${sender}`)).toEqual(["Bye veh_0"]);
    expect(run.summary.metrics).toBeUndefined();
    expect(run.summary.cell.lost).toMatchObject({ departed: 1, underWay: 1 });
  });

  test("a handler that is added during the downlink gets the message", async () => {
    const run = await runCell({
      cell: geoserver(),
      mapping: { rsus: [rsuAt(0, ["Late"])] },
      apps: {
        Late: `unit.cell.broadcast({ type: "All" }); ${at(0.5, 'unit.onMessage("All", () => unit.record("at", unit.now))')}`,
      },
    });
    expect(run.summary.metrics.at).toMatchObject({ count: 1, sum: 0.6e9 });
  });
});
