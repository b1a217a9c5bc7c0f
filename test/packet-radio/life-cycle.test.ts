import { expect, test } from "bun:test";
import fc from "fast-check";
import { observedReceptions, receptions } from "../../src/interactions/messages.ts";
import { ACCESS_CATEGORIES } from "../../src/sdk/message.ts";
import { DCF, MS, radioRig, US } from "./rig.ts";

test("what a leaving vehicle has queued, or sends as it leaves, still lands", async () => {
  const rig = radioRig();
  const sender = rig.add("leaver", 0);
  rig.add("stayer", 100);
  rig.probe.at(MS, () => {
    for (let count = 0; count < 3; count++) rig.send(sender);
  });
  rig.probe.at(MS + 200 * US, () => {
    rig.step([sender], () => rig.send(sender));
    expect(rig.add("heir", 30_000)).toBe(sender);
  });
  expect((await rig.run()).lost).toEqual({});
  expect(rig.heard.map(({ id, by }) => `${id} ${by}`)).toEqual(["0 stayer", "1 stayer", "2 stayer", "3 stayer"]);
});

test.each([
  ["broadcast", { kind: "broadcast" }],
  ["unicast", { kind: "unicast", receiver: "leaver" }],
])("a %s for a vehicle that leaves is a loss, and its handle's next owner never gets it", async (_, destination) => {
  const rig = radioRig({ mac: DCF });
  const sender = rig.add("sender", 0);
  const leaver = rig.add("leaver", 100);
  rig.probe.at(MS, () => rig.send(sender, { destination }));
  rig.probe.at(MS + 200 * US, () => {
    rig.step([leaver]);
    expect(rig.add("heir", 100)).toBe(leaver);
  });
  expect((await rig.run()).lost).toEqual({ departed: 1 });
  expect(rig.heard).toEqual([]);
});

test("an app may answer from its handler, and may begin to listen while a frame is on the air", async () => {
  const rig = radioRig({ mac: DCF });
  const asker = rig.add("asker", 0);
  const answerer = rig.add("answerer", 100, 0, { listens: false });
  rig.probe.subscribe(receptions, ({ message }) => message.id === 0 && rig.send(answerer));
  rig.probe.at(MS, () => rig.send(asker));
  rig.probe.at(MS + 300 * US, () => {
    rig.units.listens[answerer] = -1;
  });
  await rig.run();
  expect(rig.heard.map(({ by, atNs }) => [by, (atNs - MS) / US])).toEqual([
    ["answerer", 554],
    ["asker", 1108],
  ]);
});

/** Units that come, go, move, retune and send all kinds of message, as the seed has it. */
async function turmoil(seed, settings, { listenShare, observes }) {
  const fading = { model: "nakagami", distancesM: [], m: [1] };
  const rig = radioRig({ fading, ...settings }, { seed, endNs: 300 * MS });
  const { random } = rig.probe;
  const pick = (values) => values[random.below(values.length)];
  const units = [];
  const enter = () => {
    const listens = random.uniform() < listenShare;
    units.push(rig.add(`u${rig.units.generations}`, random.below(3000), random.below(300), { listens }));
  };
  const send = (unit) => {
    const area = { kind: "circle", center: { x: random.below(3000), y: 0 }, radiusM: random.below(900) };
    const receiver = rig.units.nameOf(pick(units));
    rig.send(unit, {
      destination: pick([{ kind: "broadcast" }, { kind: "unicast", receiver }, { kind: "geocast", area }]),
      maxHops: pick([undefined, undefined, 1, 3]),
      channel: pick(["CCH", "CCH", "CCH", "SCH2"]),
      accessCategory: pick(ACCESS_CATEGORIES),
      bytes: random.below(1200),
    });
  };
  const step = () => {
    for (const unit of units) rig.units.x[unit] += random.below(100) - 50;
    const [leaver] = units.splice(random.below(units.length), 1);
    rig.step([leaver], () => send(leaver));
    enter();
  };
  const retune = () => rig.tune(pick(units), { on: random.below(4) > 0, channel: pick(["CCH", "CCH", "SCH2"]) });
  const sendAny = () => send(pick(units));
  for (let count = 0; count < 30; count++) enter();
  for (let count = 0; count < 400; count++) {
    rig.probe.at(random.below(300_000) * US, pick([sendAny, sendAny, sendAny, sendAny, step, retune]));
  }
  const observed = [];
  if (observes) {
    rig.probe.subscribe(observedReceptions, ({ message, receivers, count }) => {
      for (const unit of receivers.subarray(0, count)) {
        expect(units).toContain(unit);
        observed.push(`${message.id} ${rig.units.nameOf(unit)}`);
      }
    });
  }
  return { result: await rig.run(), observed, heard: rig.heard };
}

test("in any turmoil every reception is accounted for once, and listening or observing changes nothing", () => {
  const settings = fc.record({
    mac: fc.constantFrom(
      DCF,
      { ...DCF, dcf: undefined, sendJitterNs: 3 * MS },
      { ...DCF, queuePackets: 2, queueLifetimeNs: 5 * MS },
    ),
    congestionControl: fc.constantFrom("none", "none", "reactive", "adaptive"),
    ns3Quirks: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(fc.nat(), settings, async (seed, chosen) => {
      const deaf = await turmoil(seed, chosen, { listenShare: 0, observes: false });
      const watched = await turmoil(seed, chosen, { listenShare: 0.5, observes: true });
      const keen = await turmoil(seed, chosen, { listenShare: 1, observes: false });
      expect(watched.result).toEqual(deaf.result);
      expect(keen.result).toEqual(deaf.result);
      expect(deaf.heard).toEqual([]);
      expect(new Set(watched.observed).size).toBe(deaf.result.received);
      expect(keen.heard.map(({ id, by }) => `${id} ${by}`).sort()).toEqual(watched.observed.sort());
    }),
    { numRuns: 15, seed: 1 },
  );
});
