import { describe, expect, test } from "bun:test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Commands, LEGACY } from "../../src/federates/radio/external/commands.ts";
import { frameSplitter } from "../../src/federates/radio/external/frames.ts";
import { PeerFault } from "../../src/programs/inflow.ts";
import { startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { attempt, isRunning, mutationsOf, PEER_COMMAND, problemsOf, readJson, simulate } from "./support.ts";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const peerWith = (options) => ["env", `PEER=${JSON.stringify(options)}`, ...PEER_COMMAND];

/** A car passes a beacon at 20 m/s, and leaves the road at about 25 s. */
function passingCar({ peer = {}, files = {}, ...more } = {}) {
  return scenarioWith({
    federates: { sns: false, ns3: true },
    seconds: 30,
    mapping: { vehicles: [cars(["Beacon"], { pos: 1500 })], rsus: [rsuAt(2000, ["Beacon"])] },
    apps: {
      Beacon: `unit.adhoc.enable({ powerMw: 50 });
        unit.every(seconds(1), () => unit.adhoc.broadcast({ type: unit.kind, bytes: 123 }));
        unit.onStop(() => unit.kind === "vehicle" && unit.adhoc.broadcast({ type: "Farewell" }));
        unit.onMessage((message) => unit.record("delayNs", unit.now - message.sentAt));`,
    },
    files: { "ns3/ns3_config.json": { command: peerWith(peer) }, ...files },
    ...more,
  });
}

const commandsIn = ({ text }) =>
  text("ns3/peer.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("frames", () => {
  test("commands have the bytes of the protocol", () => {
    const commands = new Commands();
    commands.init(0, 60e9, false);
    commands.advance(1e9);
    commands.shutDown();
    commands.dialect = LEGACY;
    commands.advance(1e9);
    const [init, second] = ["02 08 01 0d 08 00 10 80 b0 9d c2 df 01 18 03 20 00", "06 08 80 94 eb dc 03"];
    expect(Buffer.from(commands.take())).toEqual(hex(`${init} 02 08 05 ${second} 02 08 02 02 08 14 ${second}`));
  });

  const STREAM = hex("02 08 01 03 08 f0 2e 02 08 16 11 08 80 94 eb dc 03 10 07 18 03 20 09 2d 00 00 a0 c2");
  const split = (bytes, size) => {
    const [frames, push] = [[], frameSplitter()];
    for (let at = 0; at < bytes.length; at += size) push(bytes.subarray(at, at + size), frames);
    return frames.map((frame) => frame.slice(1));
  };

  test("they read the same however TCP cuts them", () => {
    for (let size = 1; size <= STREAM.length; size++) {
      expect(split(STREAM, size)).toEqual([[1], [6000], [22], [1e9, 7, 3, 9, -80]]);
    }
  });

  test("a damaged stream gives frames or a fault of the peer, in any cutting alike", () => {
    const outcome = (bytes, size) => {
      try {
        return split(bytes, size);
      } catch (error) {
        expect(error).toBeInstanceOf(PeerFault);
        return error.message;
      }
    };
    const property = fc.property(mutationsOf(STREAM), fc.integer({ min: 1, max: 9 }), (bytes, size) => {
      expect(outcome(bytes, size)).toEqual(outcome(bytes, 1000));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe("against a scripted federate", () => {
  test("version 3, the legacy protocol and a byte at a time all deliver what is within its range", async () => {
    const options = { record: ["positions"] };
    const runs = [];
    for (const peer of [{}, { legacy: true }, { dribbles: true }])
      runs.push(await simulate(passingCar({ peer }), {}, options));
    const [{ summary, csv }] = runs;
    const inRange = csv("positions.csv").filter(({ unit, x_m }) => unit === "veh_0" && Number(x_m) >= 1700.1).length;
    expect(inRange).toBeGreaterThan(10);
    expect(summary.messages.byType).toMatchObject({
      vehicle: { received: inRange },
      Farewell: { sent: 1, received: 1 },
    });
    expect(summary.metrics.delayNs).toMatchObject({ min: 1e6, max: 1e6 });
    const offered = summary.adhoc.deliveryByDistance.reduce((sum, bin) => sum + bin.offered, 0);
    expect(summary.adhoc.lost.notReceived).toBe(offered - summary.messages.received);
    for (const bin of summary.adhoc.deliveryByDistance) expect(bin.received).toBe(bin.to <= 300 ? bin.offered : 0);
    expect(runs.map((run) => run.summary.fingerprint)).toEqual(Array(3).fill(summary.fingerprint));
    expect(runs.flatMap((run) => run.summary.warnings)).toEqual([]);

    const [modern, legacy] = runs.map(commandsIn);
    const radio = { 1: 0, 2: 0x0a010001, 3: 0xffff0000, 4: 50, 5: 1, 6: 3 };
    const configure = ["configure", { 1: 0, 2: 0, 3: 0, 4: 1, 5: [radio] }];
    const place = (x) => [expect.closeTo(x, 2), expect.closeTo(0, 2)];
    const [x, y] = place(2000);
    expect(modern.slice(0, 3)).toEqual([
      ["init", { 1: 0, 2: 30e9, 3: 3, 4: 0 }],
      ["add", { 1: 0, 2: 1, 3: 0, 4: x, 5: y, 6: 0 }],
      configure,
    ]);
    expect(legacy.slice(1, 3)).toEqual([["update", { 1: 1, 2: 0, 3: [{ 1: 0, 2: x, 3: y }] }], configure]);
    for (const commands of [modern, legacy]) {
      expect(commands).toContainEqual(["send", { 1: 1e9, 2: 0, 3: 3, 4: 0, 5: 123, 6: [{ 1: 0xffffffff, 2: 1 }] }]);
      expect(commands.at(-1)[0]).toBe("shutDown");
    }
    expect(modern.filter(([name]) => name === "remove").map(([, body]) => body[2])).toEqual([1]);
    expect(legacy.filter(([name, body]) => name === "update" && body[1] === 4)).toHaveLength(1);
  });

  test("unicasts, geocasts, hops and channels reach whom they are for", async () => {
    const send = `unit.adhoc.broadcast({ type: "One" });
      unit.adhoc.broadcast({ type: "Two" }, { hops: 2 });
      unit.adhoc.send({ type: "Far" }, "rsu_3");
      unit.adhoc.send({ type: "TooFar" }, "rsu_3", { hops: 2 });
      unit.adhoc.geocast({ type: "Area" }, { center: { x: 900, y: 0 }, radius: 200 });`;
    const folder = passingCar({
      mapping: {
        rsus: [rsuAt(0, ["Send"]), ...[250, 500, 750, 1000].map((x) => rsuAt(x, ["On"])), rsuAt(10, ["Aside"])],
      },
      apps: {
        Send: `unit.adhoc.enable(); unit.after(seconds(1), () => { ${send} });`,
        On: "unit.adhoc.enable();",
        Aside: 'unit.adhoc.enable({ channel: "SCH1" });',
      },
    });
    const { csv } = await simulate(folder, {}, { record: ["messages"] });
    const heard = csv("messages.csv").filter(({ event }) => event === "received");
    expect(heard.map(({ type, receiver }) => `${type} ${receiver}`).sort()).toEqual([
      "Area rsu_3",
      "Area rsu_4",
      "Far rsu_3",
      "One rsu_1",
      "Two rsu_1",
      "Two rsu_2",
    ]);
  });

  test("a radio that is switched off hears nothing, and comes back as a new node", async () => {
    const folder = passingCar({
      seconds: 10,
      mapping: { rsus: [rsuAt(0, ["Send"]), rsuAt(100, ["Pause"])] },
      apps: {
        Send: 'unit.adhoc.enable(); unit.every(seconds(1), () => unit.adhoc.broadcast({ type: "Tick" }));',
        Pause: `unit.adhoc.enable({ range: 100 });
          unit.after(milliseconds(2000.5), () => unit.adhoc.disable());
          unit.after(milliseconds(7500), () => unit.adhoc.enable());
          unit.onMessage((message) => unit.record("at", message.sentAt / 1e9));`,
      },
    });
    const run = await simulate(folder);
    expect(run.summary.metrics.at).toMatchObject({ count: 3, sum: 1 + 8 + 9 });
    expect(commandsIn(run).flatMap(([name, body]) => (name === "add" ? body[3] : []))).toEqual([0, 1, 2]);
    expect(run.summary.warnings.join()).toContain("a range, which ns3 does not know");
  });

  test("a federate that is running is attached to", async () => {
    const [program, ...args] = peerWith({});
    const peer = spawn(program, args, { cwd: folderWith() });
    const port = Number(/OutPort=(\d+)/.exec((await once(peer.stdout, "data"))[0])[1]);
    const exited = once(peer, "exit");
    const defaults = { "runtime.json": { federates: [{ id: "ns3", start: false, port }] } };
    const options = { defaultsFile: join(folderWith(defaults), "runtime.json") };
    const { summary } = await simulate(passingCar({ files: { "ns3/ns3_config.json": {} } }), options);
    expect(summary.messages.byType.Farewell.received).toBe(1);
    expect((await exited)[0]).toBe(0);
  });
});

describe("MOSAIC's installations", () => {
  function installation(program, options) {
    const words = peerWith(options).map((word) => `'${word}'`);
    const folder = folderWith({ [program]: `#!/bin/sh\nexec ${words.join(" ")} "$@"\n` });
    chmodSync(join(folder, program), 0o755);
    return folder;
  }

  test("OMNeT++ is started with the scenario's omnetpp.ini, on loopback", async () => {
    const home = installation("omnetpp-federate/omnetpp-federate", { legacy: true });
    const files = { "omnetpp/omnetpp_config.json": { installation: home }, "omnetpp/omnetpp.ini": "[General]" };
    const folder = passingCar({ files });
    const { summary, out } = await simulate(folder, { radio: "omnetpp" });
    expect(summary).toMatchObject({ radio: "omnetpp", messages: { byType: { Farewell: { received: 1 } } } });
    const { args, files: seen } = readJson(out, "omnetpp", "peer.json");
    expect(args.join(" ")).toMatch(`-u Cmdenv -f omnetpp.ini -n ${home}/inet:${home}/omnetpp-federate/src --seed-set=`);
    expect(args.slice(-2)).toEqual(["--mosaiceventscheduler-host=127.0.0.1", "--mosaiceventscheduler-port=0"]);
    expect(seen).toContain("omnetpp.ini");
    expect(readdirSync(join(folder, "omnetpp"))).toHaveLength(2);
  });

  test("ns-3's run.sh gets a port, the seed, and the scenario's files in ns3config", async () => {
    const home = installation("run.sh", {});
    const files = { "ns3/ns3_config.json": { installation: home }, "ns3/ns3_federate_config.xml": "<ns3/>" };
    const { summary, out } = await simulate(passingCar({ files }));
    expect(summary.messages.byType.Farewell.received).toBe(1);
    const peer = readJson(out, "ns3", "peer.json");
    expect(peer).toMatchObject({
      args: [expect.stringMatching(/^[1-9]\d+$/)],
      run: expect.stringMatching(/^RngRun=\d+$/),
    });
    expect(peer.files).toContain("ns3config/ns3_federate_config.xml");
    expect(readdirSync(join(out, "ns3"))).not.toContain("run.sh");
  });

  test("what is missing is named before the run", async () => {
    const problems = await problemsOf(passingCar(), { radio: "omnetpp" });
    expect(problems).toMatch(/OMNeT\+\+ needs .*omnetpp\.ini, which is missing/);
    expect(problems).toContain("no OMNeT++ federate was found");
    const asOneText = { "ns3/ns3_config.json": { command: "python3 main.py" } };
    expect(await problemsOf(passingCar({ files: asOneText }))).toContain('as in ["python3","main.py"]');
  });
});

describe("faults", () => {
  const expectNoneLeft = async (out) => {
    const { pids } = readJson(out, "ns3", "peer.json");
    expect(pids).toHaveLength(2);
    await until(() => !pids.some(isRunning));
  };

  test.each([
    ["fails", /"ns3" did not start \(exit code 1\).\n {2}cannot read the model/],
    ["refuses", /"ns3" refused the simulation with the answer 2/],
    ["dies", /"ns3" stopped at 3 s \(exit code 7\).*last words/s],
    ["damaged", /"ns3" sent a damaged frame \(08ffff\) at 3 s/],
    ["oversized", /"ns3" sent a frame of more than 1048576 bytes at 3 s/],
    ["strange", /"ns3" sent the unexpected command 99 at 3 s/],
    ["declines", /"ns3" refused a command with the answer 2 at 3 s/],
    ["early", /"ns3" reported a reception for 50000000000 ns, beyond its grant/],
  ])("a federate that %s ends the run with its name, the results and no process", async (fault, message) => {
    const { error, summary, csv, out } = await simulate(passingCar({ peer: { fault } }));
    expect(error.name).toBe("RunError");
    expect(summary).toMatchObject({ status: "failed", error: expect.stringMatching(message) });
    if (!["fails", "refuses"].includes(fault)) expect(summary.error).toContain("last words");
    expect(csv("trips.csv")).toHaveLength(summary.simulatedSeconds === 0 ? 0 : 1);
    await expectNoneLeft(out);
  });

  test.each([
    ["hangs", "to answer"],
    ["silent", 'to print "OutPort='],
  ])("the watchdog ends a federate that %s", async (fault, awaited) => {
    // A slow machine may take longer to start the peer, and then the limit is raised.
    for (let watchdogSeconds = 0.5; ; watchdogSeconds *= 3) {
      const { summary, out } = await simulate(passingCar({ peer: { fault } }), {}, { watchdogSeconds });
      expect(summary.error).toContain("The watchdog ended the run");
      if (!summary.error.includes("last words")) continue;
      expect(summary.error).toContain(`Waiting for the federate "ns3" ${awaited}`);
      return expectNoneLeft(out);
    }
  });

  test("a program that is missing is named", async () => {
    const files = { "ns3/ns3_config.json": { command: ["./no-such-federate"] } };
    const { exitCode, stderr } = await attempt(passingCar({ files }));
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/"ns3" did not start \(exit code 127\).\n.*no-such-federate: not found/);
  });

  test("a bad exit after the run is a warning", async () => {
    const { summary, out } = await simulate(passingCar({ peer: { fault: "stumbles" } }));
    expect(summary).toMatchObject({
      status: "completed",
      warnings: [expect.stringContaining("exit code 3 after the run")],
    });
    await expectNoneLeft(out);
  });

  test.each(["SIGINT", "SIGKILL"])("%s leaves no process", async (signal) => {
    const out = join(folderWith(), "out");
    const { child, done } = startRoadcast(["run", passingCar({ peer: { fault: "hangs" } }), "--out", out, "-w", "0"]);
    await until(() => Bun.file(join(out, "ns3", "peer.jsonl")).exists());
    child.kill(signal);
    expect((await done).exitCode).toBe(signal === "SIGINT" ? 130 : null);
    await expectNoneLeft(out);
  });
});
