import { expect, test } from "bun:test";
import { adhocSendGap } from "../../src/interactions/messages.ts";
import { DEFAULT_PACKET_RADIO } from "../../src/scenario/model/packet-radio.ts";
import { DCF, MS, radioRig, US } from "./rig.ts";

const AIRTIME_NS = 496 * US;
const SLOT_NS = 13 * US;
const unicast = (receiver) => ({ destination: { kind: "unicast", receiver }, maxHops: 1 });

test.each([
  ["voice", 2, 3],
  ["video", 3, 7],
  ["bestEffort", 6, 15],
  ["background", 9, 15],
])("%s waits its AIFS and then any number of slots of its window", async (accessCategory, aifsn, window) => {
  const rig = radioRig();
  const sender = rig.add("a", 0);
  rig.add("b", 10);
  rig.probe.at(MS, () => {
    for (let count = 0; count < 300; count++) rig.send(sender, { accessCategory });
  });
  await rig.run();
  const slots = rig.heard
    .slice(1)
    .map(({ atNs }, index) => (atNs - rig.heard[index].atNs - AIRTIME_NS - 32 * US) / SLOT_NS);
  expect(new Set(slots)).toEqual(new Set(Array.from({ length: window + 1 }, (_, backoff) => aifsn + backoff)));
});

test("an urgent message overtakes a queue of others", async () => {
  const rig = radioRig();
  const sender = rig.add("a", 0);
  rig.add("b", 10);
  rig.probe.at(MS, () => {
    for (const accessCategory of ["background", "bestEffort", "voice"]) rig.send(sender, { accessCategory });
  });
  await rig.run();
  expect(rig.heard.map(({ id }) => id)).toBeArrayOfSize(3);
  expect(rig.heard[0].id).toBe(2);
});

test("saturated stations collide as often as Bianchi's model of a fixed window says", async () => {
  const stations = 5;
  const rig = radioRig(
    {
      mac: {
        ...DCF,
        dcf: { aifsn: 2, minWindow: 63, maxWindow: 63 },
        errorWaitNs: 0,
        queuePackets: 9999,
        queueLifetimeNs: 99e9,
      },
    },
    { endNs: 5e9 },
  );
  rig.add("listener", 0);
  for (let index = 0; index < stations; index++) {
    const unit = rig.add(`s${index}`, 50 * Math.cos(index), 50 * Math.sin(index), { listens: false });
    rig.probe.at(MS, () => {
      for (let count = 0; count < 4000; count++) rig.send(unit);
    });
  }
  const { received, offered, lost } = await rig.run();
  const success = (1 - 2 / 65) ** (stations - 1);
  expect(rig.heard.length / ((offered - lost.underWay) / stations)).toBeWithin(success - 0.02, success + 0.02);
  expect(received).toBeGreaterThan(30_000);
});

test.each([
  ["DCF", DCF, 58 * US, 58 * US],
  ["EDCA", DEFAULT_PACKET_RADIO.mac, 0, SLOT_NS],
])("under %s, two radios that were silent for 8 hours have the usual access delay", async (_, mac, leastNs, mostNs) => {
  const laterNs = 8 * 3600e9;
  const rig = radioRig({ mac }, { endNs: laterNs + 1e9 });
  const [a, b] = [rig.add("a", 0), rig.add("b", 10)];
  for (const startNs of [MS, laterNs]) {
    rig.probe.at(startNs, () => rig.send(a));
    rig.probe.at(startNs + 5 * MS, () => rig.send(b));
  }
  await rig.run();
  expect(rig.heard[2].atNs - laterNs - AIRTIME_NS).toBeWithin(leastNs, mostNs + 1);
  expect(rig.heard[3].atNs - laterNs - 5 * MS - AIRTIME_NS).toBeWithin(leastNs, mostNs + 1);
});

test("a full queue and a long wait lose messages, and the rest is under way at the end", async () => {
  const burst = async (mac, endNs) => {
    const rig = radioRig({ mac: { ...DCF, ...mac } }, { endNs });
    const sender = rig.add("a", 0);
    rig.add("b", 10);
    rig.probe.at(MS, () => {
      for (let count = 0; count < 10; count++) rig.send(sender);
    });
    return (await rig.run()).lost;
  };
  expect(await burst({ queuePackets: 4 }, 1e9)).toEqual({ queue: 6 });
  expect(await burst({ queueLifetimeNs: 900 * US }, 1e9)).toEqual({ queue: 8 });
  expect(await burst({}, 2 * MS)).toEqual({ underWay: 9 });
});

test("a unicast reaches its receiver alone, and is acknowledged", async () => {
  const rig = radioRig({ mac: DCF }, { endNs: 100 * MS });
  const sender = rig.add("a", 0);
  rig.add("b", 100);
  rig.add("bystander", 50);
  rig.probe.at(MS, () => rig.send(sender, unicast("b")));
  const { offered, busyRatio } = await rig.run();
  expect(rig.heard.map(({ by }) => by)).toEqual(["b"]);
  expect(offered).toBe(1);
  // Each of the two frames is sensed 4 µs late by two of the three.
  expect(busyRatio * 100 * MS).toBeCloseTo(AIRTIME_NS + 64 * US - (4 * 4 * US) / 3, 3);
});

test("a unicast without an answer is sent seven times", async () => {
  for (const receiver of ["far", "nobody"]) {
    const rig = radioRig({ mac: DCF }, { endNs: 1e9 });
    const sender = rig.add("a", 0);
    rig.add("far", 50_000);
    rig.probe.at(MS, () => rig.send(sender, unicast(receiver)));
    const { busyRatio, lost } = await rig.run();
    expect(busyRatio * 2e9).toBeCloseTo(7 * AIRTIME_NS, 3);
    expect(lost).toEqual(receiver === "far" ? { tooWeak: 1 } : {});
  }
});

test("retries carry a unicast over a fading link, and never deliver it twice", async () => {
  const rig = radioRig({ mac: DCF, fading: { model: "nakagami", distancesM: [], m: [1] } }, { endNs: 200e9 });
  const sender = rig.add("a", 0);
  rig.add("b", 900);
  for (let count = 0; count < 3000; count++) rig.probe.at(count * 50 * MS, () => rig.send(sender, unicast("b")));
  const { received } = await rig.run();
  const once = Math.exp(-((900 / 719) ** 2));
  expect(Math.abs(received / 3000 - (1 - (1 - once) ** 7))).toBeLessThan(0.03);
  expect(new Set(rig.heard.map(({ id }) => id)).size).toBe(received);
});

/** Stations in one spot that each want more than their share, and ask for their gap as the CAM generator does. */
async function crowd(congestionControl, stations, periodNs, seconds) {
  const busyRatioWindow = { fromNs: (seconds - 4) * 1e9, toNs: seconds * 1e9 };
  const rig = radioRig({ congestionControl, busyRatioWindow }, { endNs: seconds * 1e9 });
  const units = Array.from({ length: stations }, (_, index) => rig.add(`s${index}`, index, 0, { listens: false }));
  for (const unit of units) {
    const send = () => {
      rig.send(unit, { bytes: 1000 });
      const gapNs = Math.max(periodNs, rig.probe.ask(adhocSendGap, unit) ?? 0);
      rig.probe.at(rig.probe.clock.nowNs + gapNs + rig.probe.random.below(MS), send);
    };
    rig.probe.at(rig.probe.random.below(100 * MS), send);
  }
  return { ...(await rig.run()), gapNs: rig.probe.ask(adhocSendGap, units[0]) };
}

test("adaptive congestion control settles where its formula does, below the target", async () => {
  expect((await crowd("none", 60, 50 * MS, 5)).busyRatio).toBeGreaterThan(0.85);
  const { busyRatio, gapNs } = await crowd("adaptive", 60, 50 * MS, 25);
  // At rest, 0.016 times the duty cycle equals 0.0012 times what the load lacks of 0.68.
  expect((1432 * US) / gapNs).toBeCloseTo((0.0012 * (0.68 - busyRatio)) / 0.016, 3);
  expect(busyRatio).toBeWithin(0.5, 0.68);
});

test("reactive congestion control moves one state for each measurement", async () => {
  const rig = radioRig({ congestionControl: "reactive" }, { endNs: 1.2e9 });
  const unit = rig.add("observer", 0);
  // Each keeps the channel busy for 3.1 ms, once: 23 of them in 100 ms make 0.72.
  for (let index = 0; index < 5 * 23; index++) {
    const other = rig.add(`s${index}`, 10);
    rig.probe.at(Math.round((index * 100 * MS) / 23), () => rig.send(other, { bytes: 2280 }));
  }
  const gapsMs = [];
  for (let step = 0; step < 11; step++) {
    rig.probe.at((step + 0.5) * 100 * MS, () => gapsMs.push(rig.probe.ask(adhocSendGap, unit) / MS));
  }
  await rig.run();
  expect(gapsMs).toEqual([100, 200, 400, 500, 1000, 1000, 500, 400, 200, 100, 100]);
});

test("the gate keeps the gap for an app that does not, and lets the urgent go first", async () => {
  const rig = radioRig({ congestionControl: "reactive" });
  const sender = rig.add("a", 0);
  rig.add("b", 10);
  rig.probe.at(MS, () => {
    for (let count = 0; count < 8; count++) rig.send(sender, { accessCategory: count === 7 ? "voice" : "bestEffort" });
  });
  // The others have waited longer than 500 ms by their turn.
  expect((await rig.run()).lost).toEqual({ queue: 3 });
  expect(rig.heard.map(({ id }) => id)).toEqual([0, 7, 1, 2, 3]);
  expect(rig.heard.map(({ atNs }) => Math.floor(atNs / (10 * MS)))).toEqual([0, 10, 20, 30, 40]);
});

test("sending in lockstep is a warning, and jitter ends it without reordering a unit's messages", async () => {
  const lockstep = async (sendJitterNs) => {
    const rig = radioRig({ mac: { ...DEFAULT_PACKET_RADIO.mac, sendJitterNs } });
    const units = [rig.add("a", 0), rig.add("b", 10), rig.add("c", 20)];
    for (let round = 1; round <= 50; round++) {
      rig.probe.at(round * 100 * MS, () => [...units, units[2]].map((unit) => rig.send(unit)));
    }
    const fromC = () => rig.heard.filter(({ from, by }) => from === "c" && by === "a").map(({ id }) => id);
    return { ...(await rig.run()), warnings: rig.warnings, fromC: fromC() };
  };
  expect((await lockstep(0)).warnings).toEqual([expect.stringContaining("100 of 200 ad hoc messages")]);
  const { warnings, received, offered, latencyMs, fromC } = await lockstep(10 * MS);
  expect(warnings).toEqual([]);
  expect(received / offered).toBeGreaterThan(0.95);
  expect(latencyMs).toBeWithin(5, 7.5);
  expect(fromC).toEqual(fromC.toSorted((a, b) => a - b));
});
