import { describe, expect, test } from "bun:test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import fc from "fast-check";
import { largestDeliveryGap, writeMovingScenario } from "../../scripts/validate/moving-scenario.ts";
import { Commands } from "../../src/federates/radio/external/commands.ts";
import { frameSplitter } from "../../src/federates/radio/external/frames.ts";
import { Inflow } from "../../src/programs/inflow.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { shared, testWith } from "../support/tools.ts";
import { installedNs3, NS3 } from "./ns3-tool.ts";
import { attempt, mutationsOf } from "./support.ts";

const withNs3 = testWith(NS3);
const runOnNs3 = async (scenario, ...args) => runScenario(scenario, ["--radio", "ns3", ...args], await installedNs3());

const confWifi = (loss, devices = "") => `<wifi>
  <propagationLossModel>${loss}</propagationLossModel><wifiConfiguration>${devices}</wifiConfiguration></wifi>`;
const FRIIS = '<loss property="Model" value="ns3::FriisPropagationLossModel"/>';

describe("installing", () => {
  test("without it, a run and the doctor say how", async () => {
    const options = { env: { XDG_DATA_HOME: folderWith() } };
    const { exitCode, stderr } = await attempt("tiergarten", ["--radio", "ns3"], options);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('Build it with "roadcast install ns3"')]);
    expect((await roadcast(["doctor"], options)).stdout).toMatch(/ns-3 +missing +Build it/);
  });

  test("a missing compiler and another simulator are explained", async () => {
    const options = { env: { XDG_DATA_HOME: folderWith(), CXX: "no-such-compiler" } };
    const { exitCode, stderr } = await roadcast(["install", "ns3"], options);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/libns3-dev.*"no-such-compiler" does not run/s)]);
    expect((await roadcast(["install", "sumo"], options)).exitCode).toBe(2);
  });

  withNs3("then the doctor finds it", async () => {
    expect((await roadcast(["doctor"], await installedNs3())).stdout).toMatch(/ns-3 +found/);
  });
});

describe("through real ns-3", () => {
  withNs3("the bundled Tiergarten delivers its messages", async () => {
    const { summary } = await runOnNs3("tiergarten", "--end", "20");
    expect(summary.radio).toBe("ns3");
    expect(summary.messages.received).toBeGreaterThan(50);
  });

  testWith({ ...NS3, "the corpus": shared })("so do VSimRTI's and MOSAIC's, with their own files", async () => {
    for (const corpus of ["vsimrti-17", "mosaic-25"]) {
      const { summary } = await runOnNs3(join(shared, "corpus", corpus, "Tiergarten"), "--traffic", "builtin");
      expect(summary.messages.byType.GreenWaveMsg.received).toBeGreaterThan(100);
    }
  });

  withNs3("delay, signal and range are those of 802.11p and free space", async () => {
    const devices = `<wifiPhy property="TxPowerStart" value="10"/><wifiPhy property="TxPowerEnd" value="10"/>
      <wifiPhy property="EnergyDetectionThreshold" value="-81"/>`;
    // 10 dBm fall to -81 dBm at 143.5 m, and 100 mW at 453.7 m.
    const folder = scenarioWith({
      traffic: null,
      mapping: { rsus: [rsuAt(0, ["Send"]), ...[140, 147, 450, 457].map((x) => rsuAt(x, ["Hear"]))] },
      apps: {
        Send: `unit.adhoc.enable();
          unit.after(seconds(1), () => unit.adhoc.broadcast({ type: "Usual", bytes: 300 }));
          unit.after(seconds(2), () => unit.adhoc.broadcast({ type: "Urgent" }));
          unit.after(seconds(3), () => { unit.adhoc.enable({ powerMw: 100 }); unit.adhoc.broadcast({ type: "Loud" }); });
          unit.after(seconds(4), () => unit.adhoc.broadcast({ type: "Huge", bytes: 5000 }));
          unit.onMessage(({ type, sentAt }) => {
            unit.record(type + " at", sentAt);
            unit.record(type + " ns", unit.now - sentAt);
          });`,
        Hear: `unit.adhoc.enable();
          unit.onMessage((message, { signalStrengthDbm }) => {
            unit.record(message.type + " ns", unit.now - message.sentAt);
            unit.record(message.type + " dBm", signalStrengthDbm);
            if (message.type === "Usual") unit.adhoc.broadcast({ type: "Echo", bytes: 300 });
            if (message.type === "Urgent") unit.adhoc.broadcast({ type: "Voice", bytes: 300 }, { accessCategory: "voice" });
          });`,
      },
      files: { "ns3/confWifi.xml": confWifi(FRIIS, devices) },
    });
    const { metrics, messages, warnings } = (await runOnNs3(folder)).summary;
    expect(messages.byType).toMatchObject({ Usual: { received: 1 }, Loud: { received: 3 }, Huge: { received: 0 } });
    expect(warnings).toEqual([expect.stringContaining('"Huge" exceed the 2304 bytes')]);
    expect(metrics["Usual dBm"].mean).toBeCloseTo(10 - 20 * Math.log10((4 * Math.PI * 140 * 5.9e9) / 299_792_458), 2);
    // The preamble and 338 bytes at 6 Mbit/s, in ns-3's steps of 4 us; and the way. An answer waits SIFS and its category's slots.
    const frameNs = 40e3 + 4e3 * Math.ceil((22 + 8 * 338) / 24) + Math.round(140 / 0.299792458);
    expect(metrics["Echo ns"].max).toBeCloseTo(frameNs + 32e3 + 6 * 13e3, -1);
    expect(metrics["Voice ns"].max).toBeCloseTo(frameNs + 32e3 + 2 * 13e3, -1);
    expect(metrics["Echo at"].mean).toBe(1e9 + metrics["Usual ns"].mean);
  });

  withNs3("vehicles come and go, and what the last of them sends still lands", async () => {
    const folder = scenarioWith({
      seconds: 70,
      mapping: {
        vehicles: [cars(["Car"], { pos: 1900, maxNumberVehicles: 15, targetFlow: 900 })],
        rsus: [rsuAt(2000, ["Beacon"])],
      },
      apps: {
        Car: `unit.adhoc.enable();
          unit.onMessage("Beacon", () => unit.record(unit.id, 1));
          unit.onStop(() => unit.adhoc.broadcast({ type: "Farewell" }));`,
        Beacon: `unit.adhoc.enable();
          unit.after(milliseconds(500), () => unit.every(seconds(1), () => unit.adhoc.broadcast({ type: "Beacon" })));`,
      },
      files: { "ns3/confWifi.xml": confWifi(FRIIS) },
    });
    const { summary, csv } = await runOnNs3(folder);
    expect(summary.vehicles.arrived).toBe(15);
    for (const trip of csv("trips.csv"))
      expect(summary.metrics[trip.vehicle].count).toBe(trip.arrive_s - trip.depart_s);
    expect(summary.adhoc.lost.notReceived).toBe(0);
    expect(summary.messages.byType.Farewell.received).toBeGreaterThanOrEqual(15);
  });

  withNs3("a moving scenario gives the packet radio's delivery by distance", async () => {
    const folder = folderWith();
    writeMovingScenario(folder, { cars: 30, seconds: 14 });
    const [ns3, packet] = await Promise.all([runOnNs3(folder), runScenario(folder, ["--radio", "packet"])]);
    const { gap, bins } = largestDeliveryGap(ns3.summary, packet.summary);
    expect(bins).toBeGreaterThanOrEqual(15);
    expect(gap).toBeLessThan(0.05);
    expect(ns3.summary.adhoc.meanLatencyMs / packet.summary.adhoc.meanLatencyMs).toBeCloseTo(1, 1);
  });

  withNs3("a seed fixes the result, also with a grant for each of ns-3's events", async () => {
    const folder = folderWith();
    writeMovingScenario(folder, { cars: 5, seconds: 1.5 });
    const fingerprint = async (...args) => (await runOnNs3(folder, ...args)).summary.fingerprint;
    const logged = await runOnNs3(folder, "--log-level", "debug", "--record", "messages");
    const command = /DEBUG (.*)/.exec(logged.text("logs/adhoc.log"))[1].split(" ");
    const stepwise = command.flatMap((word, index) => ["--set", `ns3/ns3_config.json:command[${index}]=${word}`]);
    expect(await fingerprint()).toBe(logged.summary.fingerprint);
    expect(await fingerprint(...stepwise)).toBe(logged.summary.fingerprint);
    const otherRun = stepwise.map((word) => word.replace(/--run=\d+/, "--run=1"));
    expect(await fingerprint(...otherRun)).not.toBe(logged.summary.fingerprint);
    const other = await runOnNs3(folder, "--log-level", "debug", "--seed", "2");
    expect(other.text("logs/adhoc.log")).not.toContain(`${command[1]} `);
  });

  withNs3("what ns-3 does not know ends the run with its words", async () => {
    const cases = [
      [confWifi('<loss model="ns3::Frees"/>'), "this ns-3 has no ns3::PropagationLossModel named ns3::Frees"],
      [confWifi(FRIIS, '<wifiPhy property="Gain" value="3"/>'), "this ns-3 has no attribute ns3::WifiPhy::Gain"],
    ];
    for (const [text, words] of cases) {
      const folder = scenarioWith({ files: { "ns3/confWifi.xml": text } });
      const { exitCode, stderr } = await attempt(folder, ["--radio", "ns3"], await installedNs3());
      expect([exitCode, stderr]).toEqual([1, expect.stringContaining(words)]);
    }
  });
});

describe("our federate's sockets", () => {
  async function startFederate() {
    const child = spawn((await installedNs3()).path, ["--loss=ns3::FriisPropagationLossModel"]);
    const exited = once(child, "exit");
    const port = Number(/OutPort=(\d+)/.exec((await once(child.stdout, "data"))[0])[1]);
    return { child, port, exited };
  }

  testWith({ ...NS3, Linux: process.platform === "linux" })("listen on loopback only", async () => {
    const { child, port } = await startFederate();
    const table = readFileSync("/proc/net/tcp", "utf8");
    child.kill();
    expect(table).toContain(` 0100007F:${port.toString(16).toUpperCase().padStart(4, "0")} 00000000:0000 0A`);
  });

  withNs3("take damaged commands with an error, not a crash", async () => {
    const commands = new Commands();
    commands.init(0, 1e9, true);
    for (const id of [0, 1]) {
      commands.addNode(0, { id, x: 100 * id, y: 0 }, true);
      commands.configureRadio(0, id, "CCH", 50);
    }
    commands.moveNodes(5, [{ id: 1, x: 50, y: 2 }]);
    commands.broadcast(9, { node: 0, messageId: 1, bytes: 200, channel: "CCH", accessCategory: "voice" });
    commands.removeNode(1e8, 0);
    commands.advance(1e9);
    commands.shutDown();
    const property = fc.asyncProperty(mutationsOf(commands.take()), async (bytes) => {
      const { port, exited } = await startFederate();
      const events = new Inflow(connect(port, "127.0.0.1"), frameSplitter());
      await events.next();
      connect((await events.next())[1], "127.0.0.1")
        .on("error", () => {})
        .resume()
        .end(bytes);
      expect([0, 1]).toContain((await exited)[0]);
    });
    await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
  });
});
