import { expect, test } from "bun:test";
import { UnitFlag } from "../../src/core/units.ts";
import { SimpleRadioFederate } from "../../src/federates/radio/simple/federate.ts";
import { adhocRadioSetup, adhocTransmission, observedReceptions, receptions } from "../../src/interactions/messages.ts";
import { vehicleUpdates } from "../../src/interactions/vehicles.ts";
import { createRig } from "../support/federation.ts";

const MS = 1e6;
const stepped = (minMs, maxMs = minMs, steps = 1) => ({ kind: "stepped", minNs: minMs * MS, maxNs: maxMs * MS, steps });
const GAMMA = { kind: "gamma", minNs: 10 * MS, meanNs: 30 * MS, growsWithSpeed: false };
const hop = (delay, lossProbability = 0, maxRetries = 0) => ({ delay, lossProbability, maxRetries });
const circle = (x, radiusM) => ({ kind: "geocast", area: { kind: "circle", center: { x, y: 0 }, radiusM } });

/** Radios at these x, named by them. The range is 100 m. */
function createAir(places, settings = {}, { listens = () => true, observe = false, endNs = 60e9 } = {}) {
  const rig = createRig({ endNs });
  const { units, ledger } = rig.federation.core;
  const defaults = { rangeM: 100, singleHop: hop(stepped(1)), sharedSingleHopDelay: false, maxHops: 10 };
  rig.join("adhoc", (context) => new SimpleRadioFederate(context, { ...defaults, ...settings }));
  const probe = rig.probe();
  const type = ledger.messageType("Test");
  const heard = [];
  const add = (x, rangeM) => {
    const unit = units.add("vehicle", String(x));
    units.x[unit] = x;
    units.setFlag(unit, UnitFlag.adhocOn, true);
    if (listens(x)) units.listens[unit] = units.listenedTo = type.bit;
    probe.publish(adhocRadioSetup, { unit, on: true, rangeM });
  };
  const step = (nextStepNs, ...leaving) => {
    const removed = leaving.map((x) => units.find(String(x)));
    for (const unit of removed) units.setFlag(unit, UnitFlag.leaving, true);
    probe.publish(vehicleUpdates, { added: [], removed, nextStepNs });
    for (const unit of removed) units.remove(unit);
  };
  probe.subscribe(receptions, ({ message, receivers, listenerCount }) => {
    const ms = (probe.clock.nowNs - message.sentAt) / MS;
    for (const unit of receivers.subarray(0, listenerCount)) heard.push({ x: units.x[unit], ms, id: message.id });
  });
  let observed = 0;
  if (observe) probe.subscribe(observedReceptions, ({ count }) => (observed += count));
  for (const x of places) add(x);
  step(10 * MS);
  return {
    probe,
    add,
    step,
    send(x, destination = { kind: "broadcast" }, maxHops = undefined) {
      const [sender, sentAt] = [units.find(String(x)), probe.clock.nowNs];
      const message = { id: ledger.noteSent(sentAt, type, sender, 0), sentAt };
      probe.publish(adhocTransmission, { message, type, sender, destination, maxHops });
    },
    async finish() {
      const { lost } = (await rig.run()).adhoc;
      const bins = ledger.adhocDeliveryByDistance();
      const [{ received }] = ledger.messageCounts();
      const total = (values) => values.reduce((sum, value) => sum + value, 0);
      expect(total(bins.map((bin) => bin.offered))).toBe(received + total(Object.values(lost)));
      expect(total(bins.map((bin) => bin.received))).toBe(received);
      const arrivals = heard.toSorted((a, b) => a.x - b.x).map(({ x, ms }) => `${x}@${ms}`);
      const totals = {
        received,
        lost,
        bins,
        latencySumNs: ledger.adhocLatencySumNs(),
        fingerprint: ledger.fingerprint(),
      };
      return { heard, arrivals, observed, totals, ...totals };
    },
  };
}

const crowd = (count) => Array.from({ length: count }, (_, index) => index / 10);

test("a broadcast reaches all within the sender's range but the sender, binned by distance", async () => {
  const air = createAir([0, 49, 50, 100, 100.001]);
  air.send(0);
  const { arrivals, bins } = await air.finish();
  expect(arrivals).toEqual(["49@1", "50@1", "100@1"]);
  expect(bins.map(({ from, offered }) => [from, offered])).toEqual([
    [0, 1],
    [50, 1],
    [100, 1],
  ]);
});

test("an app's own range replaces the scenario's, for its sending only", async () => {
  const air = createAir([250]);
  air.add(0, 300);
  air.send(0);
  air.send(250);
  expect((await air.finish()).arrivals).toEqual(["250@1"]);
});

test("each receiver draws its own step of the delay, and hears it in time order", async () => {
  const air = createAir(crowd(101), { singleHop: hop(stepped(0.4, 2.4, 5)) });
  for (let count = 0; count < 500; count++) air.send(0);
  const { heard, latencySumNs } = await air.finish();
  const groups = Map.groupBy(heard, ({ ms }) => ms);
  expect([...groups.keys()]).toEqual([0.4, 0.9, 1.4, 1.9, 2.4]);
  for (const group of groups.values()) expect(group.length / 50_000).toBeCloseTo(0.2, 2);
  expect(latencySumNs).toBe(heard.reduce((sum, { ms }) => sum + Math.round(ms * MS), 0));
});

test("in VSimRTI's dialect all receivers share one delay", async () => {
  const air = createAir(crowd(20), { singleHop: hop(GAMMA), sharedSingleHopDelay: true });
  for (let count = 0; count < 10; count++) air.send(0);
  const { heard } = await air.finish();
  expect(heard).toHaveLength(190);
  expect(new Set(heard.map(({ id, ms }) => `${id} ${ms}`)).size).toBe(10);
  expect(new Set(heard.map(({ ms }) => ms)).size).toBe(10);
});

test.each([
  [stepped(1), 0.3, 0, 0.7],
  [stepped(1), 0.5, 2, 0.875],
  [GAMMA, 0.5, 1, 0.75],
  [stepped(1), 1, 5, 0],
])("loss: case %#", async (delay, loss, retries, delivered) => {
  const air = createAir(crowd(101), { singleHop: hop(delay, loss, retries) }, { listens: () => false });
  for (let count = 0; count < 1000; count++) air.send(0);
  expect((await air.finish()).received / 100_000).toBeCloseTo(delivered, 2);
});

test.each([stepped(0.4, 2.4, 5), GAMMA])("listening and recording change no figure: case %#", async (delay) => {
  const play = async (options) => {
    const air = createAir(crowd(37), { singleHop: hop(delay, 0.2) }, { endNs: 21 * MS, ...options });
    for (const ms of [1, 9, 9.5, 20]) air.probe.at(ms * MS, () => air.send(0));
    air.probe.at(10 * MS, () => air.step(30 * MS, 0.1, 0.2, 0.3, 0.4, 0.5));
    return air.finish();
  };
  const isEven = (x) => Math.round(x * 10) % 2 === 0;
  const deaf = await play({ listens: () => false });
  const some = await play({ listens: isEven });
  const recorded = await play({ listens: isEven, observe: true });
  const all = await play({});
  expect(deaf.lost.departed * deaf.lost.underWay).toBeGreaterThan(0);
  for (const other of [some, recorded, all]) expect(other.totals).toEqual(deaf.totals);
  expect(deaf.heard).toEqual([]);
  expect(recorded.heard).toEqual(some.heard);
  expect(some.heard).toEqual(all.heard.filter(({ x }) => isEven(x)));
  expect([all.heard.length, recorded.observed]).toEqual([deaf.received, deaf.received]);
});

test("unheard broadcasts count the radios of their own moment, however many wait to be counted", async () => {
  const air = createAir([0, 50, 5000, 5050], {}, { listens: () => false });
  const { units, ledger } = air.probe.core;
  const rounds = 70_000;
  for (let round = 0; round < rounds; round++) for (const x of [5000, 0]) air.send(x);
  expect(ledger.messageCounts()[0].received).toBe(2 * rounds);
  air.send(0);
  air.add(20);
  air.send(0);
  units.x[units.find("50")] = 500;
  air.step(20 * MS);
  air.send(0);
  expect((await air.finish()).received).toBe(2 * rounds + 1 + 2 + 1);
});

test("a frame lands after its sender left; one for a departed car is lost, also if its handle is reused", async () => {
  const air = createAir([0, 10, 20], { singleHop: hop(stepped(15)) });
  air.send(0);
  air.probe.at(10 * MS, () => {
    air.step(20 * MS, 0, 10);
    air.add(11);
    air.add(12);
  });
  const { arrivals, lost } = await air.finish();
  expect(arrivals).toEqual(["20@15"]);
  expect(lost.departed).toBe(1);
});

test("the simple model makes one draw for a far unicast, and for all in a geocast's area, the sender too", async () => {
  const air = createAir([0, 50, 900, 2000], { multiHop: hop(stepped(30)) });
  air.send(0, { kind: "unicast", receiver: "50" });
  air.send(0, { kind: "unicast", receiver: "2000" });
  air.send(0, { kind: "unicast", receiver: "nobody" });
  air.send(900, circle(900, 850));
  expect((await air.finish()).arrivals).toEqual(["50@1", "50@30", "900@30", "2000@30"]);
});

test("hop by hop, a unicast is forwarded greedily until a gap or the hop limit", async () => {
  const air = createAir([0, 60, 90, 180, 270, 500]);
  air.send(0, { kind: "unicast", receiver: "270" });
  air.send(0, { kind: "unicast", receiver: "270" }, 2);
  air.send(0, { kind: "unicast", receiver: "500" });
  const { arrivals, lost } = await air.finish();
  expect(arrivals).toEqual(["270@3"]);
  expect(lost.unreachable).toBe(2);
});

test("hop by hop, a geocast is carried to its area and floods only that", async () => {
  const air = createAir([0, 90, 180, 270, 360, 450, 540]);
  air.send(0, circle(360, 100));
  expect((await air.finish()).arrivals).toEqual(["270@3", "360@4", "450@5"]);
});

test("a broadcast of several hops reaches each unit once", async () => {
  const air = createAir([0, 50, 90, 180, 270]);
  air.send(0, { kind: "broadcast" }, 2);
  expect((await air.finish()).arrivals).toEqual(["50@1", "90@1", "180@2"]);
});
