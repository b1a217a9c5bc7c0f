import { expect, test } from "bun:test";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { join } from "node:path";
import { decodePacket, toEthernet } from "../../src/etsi/geonetworking.ts";
import { resultsIn, roadcast, runScenario, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, geoAt, rsuAt, scenarioWith, straightNet } from "../support/scenarios.ts";
import { samplesAt } from "./samples.ts";

const here = (({ latitude, longitude }) => samplesAt({ lat: latitude, lon: longitude }))(geoAt(100));

/** A program on loopback that stands in for a device. */
async function device(host = "127.0.0.1") {
  const socket = createSocket("udp4");
  const heard = [];
  socket.on("message", (bytes) => heard.push(bytes)).unref();
  await once(socket.bind(0, host), "listening");
  const send = (bytes, port) => new Promise((resolve) => socket.send(bytes, port, "127.0.0.1", resolve));
  return { heard, send, port: socket.address().port };
}

async function startWithGateway(scenario, args = []) {
  const out = join(folderWith(), "out");
  const { child, output, done } = startRoadcast(["run", scenario, "--out", out, ...args]);
  const [, port] = await until(() => {
    if (child.exitCode !== null) throw new Error(output.stderr);
    return /listens on UDP 127\.0\.0\.1:(\d+)/.exec(output.stderr);
  });
  const stop = async () => {
    child.kill("SIGINT");
    return { ...(await done), ...resultsIn(out) };
  };
  return { port: Number(port), stop };
}

/** rsu_0 is the gateway. rsu_1 sends CAMs, and answers each Ping with a Pong. */
function bench(gateway, net = straightNet()) {
  return scenarioWith({
    net,
    seconds: 3600,
    federates: { gateway: true },
    mapping: { rsus: [rsuAt(0, []), rsuAt(100, ["cam", "Echo"]), rsuAt(1900, ["cam"])] },
    apps: { Echo: 'unit.onMessage("Ping", ({ data }) => unit.adhoc.broadcast({ type: "Pong", data }));' },
    files: { "gateway/gateway_config.json": { gateways: [{ unit: "rsu_0", listen: 0, ...gateway }] } },
  });
}

/** Pings until the answer comes, by when all that was sent before has been dealt with. */
function pingPong(peer, port, mark, wrap = (packet) => packet) {
  return until(async () => {
    await peer.send(wrap(here.packet("Ping", mark)), port);
    await Bun.sleep(50);
    return peer.heard.some((bytes) => bytes.includes(`{"type":"Pong","data":"${mark}"}`));
  });
}

test("a program hears CAMs, and its DENM makes the cars take a detour", async () => {
  const edge = (id, from, to) => `<edge id="${id}" from="${from}" to="${to}" speed="20" numLanes="1"/>`;
  const nodes = { a: [0, 0], b: [400, 0], c: [800, 0], d: [600, 150], e: [900, 0] };
  const flow = '<flow id="f" route="through" begin="0" end="9000" period="5"/>';
  const scenario = scenarioWith({
    seconds: 9000,
    mapping: { rsus: [rsuAt(200, [])] },
    files: {
      "sumo/road.sumocfg": `<configuration><input><net-file value="fork.net.xml"/><route-files value="road.rou.xml"/></input></configuration>`,
      "sumo/fork.nod.xml": `<nodes>${Object.entries(nodes)
        .map(([id, [x, y]]) => `<node id="${id}" x="${x}" y="${y}"/>`)
        .join("")}</nodes>`,
      "sumo/fork.edg.xml": `<edges>${["ab", "bc", "bd", "dc", "ce"].map((id) => edge(id, ...id)).join("")}</edges>`,
      "sumo/road.rou.xml": `<routes><route id="through" edges="ab bc ce"/>${flow}</routes>`,
      "application/Tell.ts": `export default { start: (unit) => unit.onUpdate(() => unit.road === "bd" && unit.adhoc.broadcast({ type: "OnDetour" })) };`,
    },
  });
  const apps = ["cam", "weather-warning", "Tell"].flatMap((app) => ["--app", app]);
  const run = await startWithGateway(scenario, [...apps, "--gateway", "rsu_0=0", "--realtime", "20"]);
  const peer = await device();
  const isOnDetour = () => peer.heard.some((bytes) => bytes.includes("OnDetour"));
  await peer.send(new Uint8Array(), run.port);
  await until(() => peer.heard.length > 40);
  expect(new Set(peer.heard.map((bytes) => decodePacket(bytes).payload.port))).toEqual(new Set([2001]));

  const warning = { ...here.DENM, position: here.at(500, 0), speed: 2 };
  await peer.send(here.packet("DENM", warning, here.routes.geocast), run.port);
  await until(isOnDetour);
  const { summary, stdout } = await run.stop();
  expect(summary.vehicles.rerouted).toBeGreaterThan(0);
  expect(summary.messages.byType.DENM.sent).toBe(1);
  expect(summary.gateways.rsu_0).toMatchObject({ in: 1, dropped: {} });
  expect(stdout).toMatch(/Gateway rsu_0 +[\d,]+ frames out, 1 in\n +Lag +median/);
});

test("malformed frames are counted and dropped, and only what the unit hears goes out", async () => {
  const run = await startWithGateway(bench({}), ["--realtime", "5"]);
  const peer = await device();
  const elsewhere = samplesAt({ lat: -34.6, lon: -58.38 });
  const faulty = [
    Buffer.from("hello"),
    here.packet("CAM", here.CAM).subarray(0, 60),
    elsewhere.packet("CAM", elsewhere.CAM),
  ];
  for (const bytes of [...faulty, new Uint8Array(9000)]) await peer.send(bytes, run.port);
  await pingPong(peer, run.port, "done");
  await until(() => peer.heard.filter((bytes) => decodePacket(bytes).payload.port === 2001).length > 2);
  const { summary } = await run.stop();
  expect(summary.gateways.rsu_0.dropped).toEqual({ malformed: 4 });
  expect(summary.warnings).toEqual([expect.stringContaining("GeoNetworking version is 6")]);
  // The station id ends the source's address.
  expect(new Set(peer.heard.map((bytes) => bytes.readUInt32BE(16)))).toEqual(new Set([200_000_001]));
});

test("a flood is held to the limit, and the gateway serves on", async () => {
  const startMs = performance.now();
  const run = await startWithGateway(bench({ maxFramesPerSecond: 20 }));
  const peer = await device();
  const noise = here.packet("Noise", 0);
  for (let frame = 0; frame < 5000; frame++) await peer.send(noise, run.port);
  await pingPong(peer, run.port, "after");
  const { summary } = await run.stop();
  expect(summary.gateways.rsu_0.in).toBeLessThanOrEqual(20 * (1 + (performance.now() - startMs) / 1000));
  expect(summary.gateways.rsu_0.dropped.flood).toBeGreaterThan(0);
  expect(summary.realtime.factor).toBe(1);
});

test("the wall clock at another speed than real time is warned of", async () => {
  const { summary } = await runScenario(bench({ clock: "wall" }), ["--realtime", "50", "--end", "1"]);
  expect(summary.warnings).toEqual([expect.stringContaining("at --realtime 50 its time stamps drift")]);
});

test("a fixed peer gets Ethernet frames with the real time, and no other host is heard", async () => {
  const [peer, stranger] = [await device(), await device("127.0.0.2")];
  const run = await startWithGateway(bench({ peer: `127.0.0.1:${peer.port}`, framing: "ethernet", clock: "wall" }));
  const frame = await until(() => peer.heard[0]);
  const itsNowMs = Date.now() - Date.UTC(2004, 0, 1) + 5000;
  expect(frame.readUInt16BE(12)).toBe(0x8947);
  expect(Math.abs((itsNowMs - frame.readUInt32BE(14 + 20)) | 0)).toBeLessThan(120_000);
  await stranger.send(toEthernet(here.packet("Ping", "stranger"), 1), run.port);
  await pingPong(peer, run.port, "peer", (packet) => toEthernet(packet, 1));
  const { summary } = await run.stop();
  expect(summary.gateways.rsu_0.dropped).toEqual({ stranger: 1 });
  expect(stranger.heard).toEqual([]);
});

test.each([
  [{ listen: "0.0.0.0:47101" }, 'must name the "peer"'],
  [{ listen: 70_000 }, 'gateways[0].listen: found "70000"'],
  [{ peer: "device:1" }, "expected a port up to 65535, or an IP address"],
  [{ peer: "[::1]:9" }, "expected an IPv4 address"],
])("check refuses %j", async (gateway, message) => {
  const { exitCode, stderr } = await roadcast(["check", bench(gateway)]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("a taken port and a unit that does not exist end the run with the reason", async () => {
  const taken = await roadcast(["run", bench({ listen: (await device()).port })]);
  expect([taken.exitCode, taken.stderr]).toEqual([1, expect.stringContaining("cannot listen on 127.0.0.1:")]);
  const missing = await roadcast(["run", bench({ unit: "rsu_9" })]);
  expect([missing.exitCode, missing.stderr]).toEqual([1, expect.stringContaining("tied to rsu_9")]);
});

test("--realtime holds the run back, changes no result, and reports a stall as lag", async () => {
  const scenario = scenarioWith({
    seconds: 10,
    mapping: { vehicles: [cars(["cam", "Stall"], { maxNumberVehicles: 2 })] },
    apps: { Stall: "unit.after(seconds(2), () => Bun.sleepSync(150));" },
  });
  const [free, paced] = [await runScenario(scenario), await runScenario(scenario, ["-b", "10"])];
  expect(free.summary.realtime).toBeUndefined();
  expect(paced.summary.fingerprint).toBe(free.summary.fingerprint);
  expect(paced.summary.wallSeconds).toBeGreaterThanOrEqual(1);
  const { median, p99, max } = paced.summary.realtime.lagMs;
  expect(max).toBeGreaterThanOrEqual(149);
  expect([median, p99, max]).toEqual([median, p99, max].toSorted((a, b) => a - b));
});
