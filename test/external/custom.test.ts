import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import fc from "fast-check";
import { BadValue, checked, vehicleStates } from "../../src/federates/custom/checks.ts";
import { DONE, lineSplitter } from "../../src/federates/custom/protocol.ts";
import { defineFederate, seconds } from "../../src/index.ts";
import { PeerFault } from "../../src/programs/inflow.ts";
import { repository, roadcast, runScenario } from "../support/cli.ts";
import { cars, geoAt, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";
import { attempt, mutationsOf, problemsOf, simulate } from "./support.ts";

const moduleWith = (body, rest = "") => `import { defineFederate, seconds } from "roadcast";
export default defineFederate({ ${rest} start(world, params) {
${body}
} });`;

const CHATTER = {
  seconds: 5,
  mapping: { vehicles: [cars(["Car"])], rsus: [rsuAt(50, ["Post"])] },
  apps: {
    Car: `unit.adhoc.enable();
      unit.onEvent("rain", ({ amount }) => {
        unit.record("rainAt", unit.now);
        unit.emit("wipers", { amount });
        unit.adhoc.broadcast({ type: "Wet", data: { amount, bytes: new Uint8Array([1, 2]) } });
      });`,
    Post: "unit.adhoc.enable();",
  },
};

describe("in TypeScript", () => {
  test("a library call sees units, messages and events, and reaches apps at its own times", async () => {
    const seen = [];
    const weather = defineFederate({
      start(world) {
        const note = (...parts) => seen.push([world.now / 1e9, ...parts]);
        world.after(seconds(2.5), () => world.emit("veh_0", "rain", { amount: 3 }));
        world.after(seconds(2.5), () => world.emit("veh_9", "rain"));
        world.after(seconds(1), () => note("cancelled"))();
        world.onEvent(note);
        world.onSend(({ type }, via) => note("sent", type, via));
        world.onReceive(({ data }, receiver) => note("received", data.amount, receiver));
        const cancel = world.every(seconds(2), () => world.record("ticks", 1) || (world.now === 4e9 && cancel()));
        world.onUpdate(() => world.record("updates", 1));
        world.onStop(() => note(...world.units()));
      },
    });
    const { summary } = await simulate(scenarioWith(CHATTER), {}, { federates: { weather } });
    const { latitude, longitude } = geoAt(50);
    const position = {
      x: expect.closeTo(50),
      y: expect.closeTo(0),
      lat: expect.closeTo(latitude, 6),
      lon: expect.closeTo(longitude, 6),
    };
    expect(seen).toEqual([
      [2.5, "sent", "Wet", "adhoc"],
      [2.5, "received", 3, "rsu_0"],
      [2.5, "veh_0", "wipers", { amount: 3 }],
      [
        5,
        { id: "rsu_0", kind: "rsu", position, speed: 0, heading: 0 },
        expect.objectContaining({ id: "veh_0", speed: 20, heading: 90 }),
      ],
    ]);
    expect(summary.metrics).toMatchObject({
      rainAt: { mean: 2.5e9 },
      "weather.ticks": { count: 2 },
      "weather.updates": { count: 5 },
    });
  });

  test("one that only watches changes no result", async () => {
    const folder = scenarioWith({ mapping: { vehicles: [cars(["cam"], { maxNumberVehicles: 4 })] } });
    let receptions = 0;
    const watcher = defineFederate({ start: (world) => world.onReceive(() => receptions++) });
    const { summary } = await simulate(folder, {}, { federates: { watcher } });
    expect([summary.fingerprint, receptions]).toEqual([
      (await simulate(folder)).summary.fingerprint,
      summary.messages.received,
    ]);
  });

  test("a file is the source of traffic, with its params, and gets the apps' commands", async () => {
    const { latitude, longitude } = geoAt(100);
    const source = moduleWith(
      `world.onCommand((command) => world.log(JSON.stringify(command)));
      world.onStep(function* () {
        const time = world.now / 1e9;
        if (time >= 1 && time <= 3) yield { id: "車", type: "bus", length: 12, position: { x: 0, y: -params.speed * time } };
        yield { id: "parked", position: { lat: ${latitude}, lon: ${longitude} }, heading: -90 };
      });`,
      "params: { speed: 1 }, trafficStep: seconds(0.5),",
    );
    const folder = scenarioWith({
      traffic: null,
      seconds: 5,
      federates: { mine: true },
      mapping: { prototypes: [{ name: "bus", applications: ["Bus"] }] },
      apps: {
        Bus: 'unit.record("length", unit.length); unit.slowDown(2, seconds(3)); unit.stop({ road: "a", lanePosition: 9 });',
      },
      files: { "mine/federate.ts": source, "mine/federate.json": { params: { speed: 8 } } },
    });
    const { summary, csv, text } = await runScenario(folder, ["--record", "positions"]);
    expect(summary).toMatchObject({ traffic: "mine", metrics: { length: { mean: 12 } }, warnings: [] });
    expect(csv("trips.csv")[0]).toMatchObject({
      vehicle: "車",
      type: "bus",
      depart_s: "1",
      arrive_s: "3.5",
      distance_m: "16.00",
    });
    const [bus, parked] = csv("positions.csv").filter(({ time_s }) => time_s === "2");
    expect([bus, parked].sort((a, b) => a.x_m - b.x_m)).toMatchObject([
      { y_m: "-16.00", speed_mps: "8.000", heading_deg: "180.00" },
      { x_m: "100.00", speed_mps: "0.000", heading_deg: "270.00" },
    ]);
    expect(
      text("logs/mine.log")
        .match(/\{.*/g)
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { vehicle: "車", name: "slowDown", speed: 2, duration: 3e9 },
      { vehicle: "車", name: "stop", road: "a", lane: 0, lanePosition: 9, parking: false },
    ]);
  });

  const withModule = (source, more = {}, files = {}) =>
    scenarioWith({ federates: { mine: true }, files: { "mine/federate.ts": source, ...files }, ...more });

  test("its error is named with time and line", async () => {
    const { exitCode, stderr } = await attempt(
      withModule(moduleWith('world.after(seconds(2), () => {\nthrow new Error("No.");\n});')),
    );
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/"mine" failed at 2 s. No.\n {2}at .*federate.ts:4/)]);
  });

  test("check lists what is wrong with it", async () => {
    const files = {
      "mine/federate.json": { params: { sped: 1 } },
      "other/federate.js": "export default 1",
      "third/federate.ts": moduleWith("", "trafficStep: seconds(1),"),
    };
    const folder = withModule(
      moduleWith("", "params: { speed: 1 },"),
      { federates: { mine: true, other: true, third: true } },
      files,
    );
    const { exitCode, stderr } = await roadcast(["check", folder]);
    expect(exitCode).toBe(2);
    for (const words of [
      'no parameter "sped"',
      "Expected `defineFederate(",
      'one source of traffic, but there are "third" and',
    ]) {
      expect(stderr).toContain(words);
    }
    expect(await problemsOf(scenarioWith({ federates: { mine: true } }))).toContain("needs mine/federate.ts");
    expect(
      await problemsOf(scenarioWith({ federates: { mine: true }, files: { "mine/federate.json": {} } })),
    ).toContain("command: is missing");
  });

  const here = { x: 0, y: 0 };
  test.each([
    [(world) => world.every(0.5, () => {}), "period: found 0.5"],
    [(world) => world.onUpdate(async () => {}), "not async"],
    [(world) => world.record("m", Number.NaN), "value: found NaN"],
    [() => {}, "must call world.onStep"],
    [(world) => world.onStep(() => {}), "vehicles: is missing"],
    [(world) => world.onStep(() => [{ id: "a", position: { x: 1 } }]), "vehicles[0].position: expected { x, y }"],
    [(world) => world.onStep(() => [{ id: "a", position: here, sped: 1 }]), "vehicles[0].sped: is not a known key"],
    [(world) => world.onStep(() => [{ id: "rsu_0", position: here }]), "no unit of the mapping"],
    [(world) => world.onStep(() => Array(2).fill({ id: "a", position: here })), 'the id "a" twice'],
  ])("a wrong call is refused (%#)", async (start, words) => {
    const federates = { mine: { trafficStep: seconds(1), start } };
    expect((await simulate(scenarioWith({ traffic: null }), {}, { federates })).summary.error).toContain(words);
  });
});

describe("over TCP", () => {
  testWith({ Python: Bun.which("python3") })(
    "the Python example drives the traffic, and its apps slow it",
    async () => {
      const { summary, csv } = await runScenario(join(repository, "examples", "python-federate"));
      expect(summary).toMatchObject({ traffic: "ring", warnings: [], messages: { sent: 1, received: 5 } });
      expect(summary.metrics["ring.warnedAt"]).toMatchObject({ count: 5, mean: 30 });
      // The chords of 30 s at 20 m/s and 30 s at 10 m/s.
      const wayM = 30 * 400 * (Math.sin(20 / 400) + Math.sin(10 / 400));
      expect(csv("trips.csv").map(({ distance_m }) => Number(distance_m))).toEqual(
        Array(6).fill(expect.closeTo(wayM, 1)),
      );
    },
  );

  /** A program that answers line by line with what `answer` gives, and logs what it gets. */
  function scripted(answer, config = {}, more = CHATTER) {
    const source = `import { createServer } from "node:net";
      import { createInterface } from "node:readline";
      const server = createServer(async (socket) => {
        server.close();
        for await (const line of createInterface({ input: socket })) {
          console.log(line);
          const reply = (${answer})(JSON.parse(line));
          socket.write(typeof reply === "string" ? reply : JSON.stringify(reply) + "\\n");
        }
      }).listen(0, "127.0.0.1", () => console.log("OutPort=" + server.address().port));`;
    const files = {
      "mine/federate.json": { command: [process.execPath, "main.mjs"], ...config },
      "mine/main.mjs": source,
    };
    return scenarioWith({ ...more, federates: { mine: true }, files });
  }

  test("it is granted the times that it asks for and those of its topics, and no others", async () => {
    const answer = ({ type, time, inbox }) => {
      if (type === "hello") return { type: "join", version: 1, subscribe: ["units", "sent", "received", "event"] };
      const outbox =
        time === 2.5e9 && inbox.length === 0
          ? [{ type: "event", unit: "veh_0", name: "rain", data: { amount: 3 } }]
          : [];
      return { type: "done", next: time < 2.5e9 ? 2.5e9 : null, outbox };
    };
    const { summary, text } = await simulate(scripted(answer, { params: { a: [1] } }));
    const [hello, ...turns] = text("logs/mine.log")
      .match(/\{.*/g)
      .map((line) => JSON.parse(line));
    expect(hello).toEqual({
      type: "hello",
      version: 1,
      id: "mine",
      seed: expect.any(Number),
      begin: 0,
      end: 5e9,
      trafficStep: null,
      params: { a: [1] },
    });
    expect([...new Set(turns.map(({ time }) => time / 1e9))]).toEqual([0, 1, 2, 2.5, 3, 4, 5]);
    expect(turns.at(-1).type).toBe("finish");
    const items = turns.flatMap(({ inbox }) => inbox);
    const message = {
      id: 0,
      type: "Wet",
      sender: "veh_0",
      sentAt: 2.5e9,
      data: { amount: 3, bytes: [1, 2] },
      bytes: 200,
    };
    expect(items.filter(({ type }) => type !== "units")).toEqual([
      { type: "sent", message, via: "adhoc" },
      { type: "received", message, receiver: "rsu_0", via: "adhoc" },
      { type: "event", unit: "veh_0", name: "wipers", data: { amount: 3 } },
    ]);
    expect(items.at(-1).units.map(({ id }) => id)).toEqual(["rsu_0", "veh_0"]);
    expect(summary).toMatchObject({ warnings: [], metrics: { rainAt: { mean: 2.5e9 } } });
  });

  const joinThen = (reply) => `({ type }) => (type === "hello" ? { type: "join", version: 1 } : ${reply})`;
  test.each([
    ['() => ({ type: "join", version: 2 })', "join.version: found 2, expected 1"],
    ['() => ({ type: "join", version: 1, subscribe: ["command"] })', "only for a federate that has a trafficStep"],
    [joinThen('{ type: "done", next: 0 }'), "done.next: found 0, expected a time after 0"],
    [joinThen('{ type: "done", vehicles: [] }'), "belongs to the answer to a step"],
    [joinThen('{ type: "done", outbox: [{ type: "metric", name: "m" }] }'), "done.outbox[0].value: is missing"],
    [joinThen('"{oops\\n"'), 'sent a line that is not JSON ("{oops")'],
    [joinThen("process.exit(4)"), "stopped at 0 s (exit code 4)"],
  ])("a breach of the protocol is named (%#)", async (answer, words) => {
    const { summary } = await simulate(scripted(answer));
    expect(summary.error).toStartWith('The federate "mine" ');
    expect(summary.error).toContain(words);
  });

  test("a program that is due too much at once fails the run", async () => {
    const Post = `unit.adhoc.enable();
      unit.after(seconds(1), () => { for (let count = 0; count < 430; count++) unit.adhoc.broadcast({ type: "Hi" }); });`;
    const mapping = { rsus: Array.from({ length: 100 }, (_, index) => rsuAt(index, ["Post"])) };
    const answer =
      '({ type }) => (type === "hello" ? { type: "join", version: 1, subscribe: ["received"] } : { type: "done" })';
    const { exitCode, stderr } = await attempt(scripted(answer, {}, { seconds: 2, mapping, apps: { Post } }));
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('"mine" is due more than 4194304 items at once')]);
  });

  test("a program that answers without reading fails the run", async () => {
    const source = `import { createServer } from "node:net";
      const server = createServer({ pauseOnConnect: true }, (socket) => {
        socket.write('{"type":"join","version":1,"subscribe":["event"]}\\n' + '{"type":"done"}\\n'.repeat(999));
      }).listen(0, "127.0.0.1", () => console.log("OutPort=" + server.address().port));`;
    const folder = scenarioWith({
      seconds: 5,
      federates: { mine: true },
      mapping: { rsus: [rsuAt(0, ["Post"])] },
      apps: { Post: 'unit.every(milliseconds(20), () => unit.emit("news", "x".repeat(2 ** 20)));' },
      files: { "mine/federate.json": { command: [process.execPath, "main.mjs"] }, "mine/main.mjs": source },
    });
    const { exitCode, stderr } = await attempt(folder);
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('"mine" answers without reading')]);
  });

  test("a line without an end is refused", () => {
    const [push, chunk] = [lineSplitter(), Buffer.alloc(2 ** 20, "x")];
    expect(() => Array.from({ length: 65 }, () => push(chunk, []))).toThrow("a line of more than 67108864 bytes");
  });

  test("a damaged answer is taken or refused, in any cutting alike", () => {
    const vehicles = [{ id: "車", position: { x: 1.5, y: 2 }, speed: 3 }];
    const line = JSON.stringify({ type: "done", next: 5, vehicles, outbox: [{ type: "event", unit: "a", name: "b" }] });
    const outcome = (bytes, size) => {
      const [values, push] = [[], lineSplitter()];
      try {
        for (let at = 0; at < bytes.length; at += size) push(bytes.subarray(at, at + size), values);
        return values.map((value) => checked("vehicles", vehicleStates, checked("done", DONE, value).vehicles));
      } catch (error) {
        if (!(error instanceof PeerFault || error instanceof BadValue)) throw error;
        return error.message;
      }
    };
    expect(outcome(Buffer.from(`${line}\r\n`), 1)).toEqual([[{ ...vehicles[0], type: "car" }]]);
    const property = fc.property(mutationsOf(`${line}\n${line}\n`), fc.integer({ min: 1, max: 9 }), (bytes, size) => {
      expect(outcome(bytes, size)).toEqual(outcome(bytes, 10_000));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

test.each(["pcap", "summary.json", "logs"])(
  "the id %s, whose files would be roadcast's own, is refused",
  async (id) => {
    const federates = { [id]: { start() {} } };
    await expect(simulate(scenarioWith(), {}, { federates })).rejects.toThrow(`The federate id "${id}" is taken`);
  },
);
