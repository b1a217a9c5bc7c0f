import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import fc from "fast-check";
import { TraciReader } from "../../src/federates/traffic/sumo/traci-reader.ts";
import { TraciWriter } from "../../src/federates/traffic/sumo/traci-writer.ts";
import { detectorWatch } from "../../src/interactions/detectors.ts";
import { signalsAnnounced, signalWatch } from "../../src/interactions/traffic-lights.ts";
import { InputError, RunError } from "../../src/support/errors.ts";
import { folderWith } from "../support/folders.ts";
import { createWorld } from "../traffic-contract/world.ts";
import { SUMO_VERSIONS } from "./versions.ts";
import { replaying, throughFilter } from "./wire.ts";

/** A short run in which every kind of reply occurs. */
function busyWorld(create) {
  const world = createWorld(create, {
    end: 4,
    details: ["road", "signals", "emissions"],
    additionalXml: `<inductionLoop id="loop" lane="out_0" pos="20" period="60" file="NUL"/>
      <laneAreaDetector id="area" lane="out_0" pos="0" endPos="250" period="60" file="NUL"/>`,
  });
  world.at(0, () => {
    world.probe.publish(signalWatch, "L");
    world.probe.publish(detectorWatch, { inductionLoops: ["loop"], laneAreas: ["area"] });
  });
  world.spawn(0, "車🚗", { route: "long" });
  world.spawn(0, "leaver", { route: ["out"], positionM: 270 });
  world.spawn(1, "counted", { route: ["out"] });
  world.command(1, "車🚗", { kind: "reroute" });
  world.command(2, "車🚗", { kind: "resume" });
  return world;
}

/** One signal for each count, whose lane has a shape of that many points and ends at x = 1000. */
function networkWithShapes(counts) {
  const parts = counts.map((count, row) => {
    const y = 50 * row;
    const shape = Array.from({ length: count }, (_, point) => `${(1000 * point) / (count - 1)},${y}`).join(" ");
    const road = (id, from, to, points) =>
      `<edge id="${id}" from="${from}" to="${to}"><lane id="${id}_0" index="0" speed="10" length="1000" shape="${points}"/></edge>`;
    const junction = (id, type, x, lanes, inner = "") =>
      `<junction id="${id}" type="${type}" x="${x}" y="${y}" incLanes="${lanes}" intLanes="" shape="${x},${y} ${x},${y + 1}">${inner}</junction>`;
    return [
      road(`a${count}`, `s${count}`, count, shape) + road(`b${count}`, count, `e${count}`, `1000,${y} 2000,${y}`),
      `<tlLogic id="${count}" type="static" programID="0" offset="0"><phase duration="9" state="G"/></tlLogic>`,
      junction(`s${count}`, "dead_end", 0, "") +
        junction(count, "traffic_light", 1000, `a${count}_0`, `<request index="0" response="0" foes="0"/>`) +
        junction(`e${count}`, "dead_end", 2000, `b${count}_0`),
      `<connection from="a${count}" to="b${count}" fromLane="0" toLane="0" tl="${count}" linkIndex="0" dir="s" state="O"/>`,
    ];
  });
  const xml = `<net version="1.9"><location netOffset="0,0" convBoundary="0,0,2000,200" origBoundary="0,0,2000,200" projParameter="!"/>
    ${[0, 1, 2, 3].flatMap((kind) => parts.map((part) => part[kind])).join("\n")}</net>`;
  return { kind: "net", file: join(folderWith({ "shapes.net.xml": xml }), "shapes.net.xml") };
}

test("commands of any length are framed as the protocol says, and read back", () => {
  for (const length of [0, 248, 249, 250, 251, 70_000]) {
    const writer = new TraciWriter();
    writer.begin(0xc4).string("x".repeat(length)).end();
    writer.begin(0x02).end();
    const message = Buffer.from(writer.message());
    const short = length + 6 <= 255;
    expect(message.readInt32BE(0)).toBe(message.length);
    expect(message[4]).toBe(short ? length + 6 : 0);
    if (!short) expect(message.readInt32BE(5)).toBe(length + 10);
    const reader = new TraciReader(message.subarray(4));
    expect([reader.enterCommand(), reader.string().length, reader.enterCommand()]).toEqual([0xc4, length, 0x02]);
  }
});

for (const { name, installation, create, test } of SUMO_VERSIONS) {
  describe(name, () => {
    test("shapes of 127, 128, 255 and 256 points leave the stream aligned", async () => {
      const counts = [127, 128, 255, 256];
      const world = createWorld(create, { end: 2, network: networkWithShapes(counts) });
      let signals = [];
      world.probe.subscribe(signalsAnnounced, (announced) => {
        signals = announced;
      });
      await world.run();
      expect(signals.map(({ id, position }) => [id, position])).toEqual(
        counts.map((count, row) => [String(count), { x: 1000, y: 50 * row }]),
      );
    });

    test("replies that arrive byte by byte give the same traffic", async () => {
      const whole = busyWorld(create);
      const split = busyWorld(throughFilter(installation, (reply) => [...reply].map((byte) => Buffer.of(byte))));
      await Promise.all([whole.run(), split.run()]);
      expect(whole.cars["車🚗"].states).toHaveLength(4);
      expect(split.cars["車🚗"].states).toEqual(whole.cars["車🚗"].states);
    });

    test("a damaged reply gives a result or a clear error", async () => {
      const replies = [];
      const record = (reply) => {
        replies.push(reply);
        return [reply];
      };
      await busyWorld(throughFilter(installation, record)).run();
      const replayed = busyWorld(replaying(replies));
      await replayed.run();
      expect(replayed.rerouted).toEqual(["車🚗"]);

      const damage = fc.record({
        reply: fc.nat(replies.length - 1),
        at: fc.nat(1e6),
        removed: fc.oneof(fc.constant(undefined), fc.nat(40)),
        inserted: fc.oneof(
          fc.uint8Array({ maxLength: 4 }),
          fc.constantFrom([0], [0xff, 0xff, 0xff, 0xff], [0x7f, 0xff, 0xff, 0xff], [0x7f, 0xf8]),
        ),
        mendLength: fc.boolean(),
      });
      const outcomes = { results: 0, errors: 0 };
      const property = fc.asyncProperty(fc.noBias(damage), async ({ reply, at, removed, inserted, mendLength }) => {
        const original = replies[reply];
        const start = at % original.length;
        const rest = original.subarray(start + (removed ?? inserted.length));
        const damaged = Buffer.concat([original.subarray(0, start), Buffer.from(inserted), rest]);
        if (mendLength && damaged.length >= 4) damaged.writeInt32BE(damaged.length, 0);
        const world = busyWorld(replaying(replies.with(reply, damaged)));
        try {
          await world.run();
          outcomes.results++;
        } catch (error) {
          if (!(error instanceof RunError || error instanceof InputError) || !error.message.includes("SUMO"))
            throw error;
          outcomes.errors++;
        }
        for (const { x, y, speed, heading } of Object.values(world.cars).flatMap(({ states }) => states)) {
          expect([x, y, speed, heading].some(Number.isNaN)).toBe(false);
        }
      });
      await fc.assert(property, { seed: 7, numRuns: Number(process.env.ROADCAST_MUTATIONS ?? 120) });
      expect(outcomes.results).toBeGreaterThan(10);
      expect(outcomes.errors).toBeGreaterThan(10);
    });
  });
}

const [{ installation, test: testWithSumo }] = SUMO_VERSIONS;

testWithSumo("TraCI API 17 is refused by name, 20 to 22 run, and 99 warns", async () => {
  const withApi = (api) => {
    const change = (reply, index) => {
      // After the message's length, a status of 7 bytes, and the response's length and number.
      if (index === 0) reply.writeInt32BE(api, 4 + 7 + 2);
      return [reply];
    };
    return createWorld(throughFilter(installation, change), { end: 1 });
  };
  await expect(withApi(17).run()).rejects.toThrow(
    /^SUMO \S+ is too old: it has TraCI API 17, and we need 20 \(SUMO 1\.2\)/,
  );
  for (const api of [20, 21, 22, 99]) {
    const world = withApi(api);
    await world.run();
    expect(world.warnings).toEqual(api === 99 ? [expect.stringContaining("TraCI API 99")] : []);
  }
});
