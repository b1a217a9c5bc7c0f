import { expect, test } from "bun:test";
import { DEFAULT_PACKET_RADIO } from "../../src/scenario/model/packet-radio.ts";
import { CLEAR, DCF, MS, radioRig, US } from "./rig.ts";

const dbm = (watts) => 10 * Math.log10(watts * 1e3);

async function signalsAt(distancesM, settings, senderOptions = {}) {
  const rig = radioRig(settings);
  const sender = rig.add("sender", 0, 0, senderOptions);
  for (const [index, distanceM] of distancesM.entries()) rig.add(`r${index}`, distanceM);
  rig.probe.at(MS, () => rig.send(sender));
  await rig.run();
  return distancesM.map((_, index) => rig.heard.find(({ by }) => by === `r${index}`)?.dbm);
}

test("free space gives the powers of the Friis equation", async () => {
  const [near, far] = await signalsAt([100, 500], { frequencyHz: 299_792_458 / 0.125 }, { powerMw: 50.35702 });
  expect(near).toBeCloseTo(dbm(4.98265e-10), 2);
  expect(far).toBeCloseTo(dbm(1.99306e-11), 2);
});

test("two-ray ground is free space up to the crossover, and then depends on the heights alone", async () => {
  const pathLoss = { model: "twoRayGround", systemLossDb: 0 };
  const [near, far] = await signalsAt([300, 620], { pathLoss });
  expect(near).toBeCloseTo(20 - 20 * Math.log10((4 * Math.PI * 300 * 5.9e9) / 299_792_458), 2);
  expect(far).toBeCloseTo(20 - 40 * Math.log10(620 / 1.5), 2);
});

test("a roadside unit has its own height, power and gain", async () => {
  const rsu = { ...CLEAR.rsu, antennaHeightM: 10, txPowerDbm: 33, txGainDb: 9 };
  const settings = {
    pathLoss: { model: "twoRayGround", systemLossDb: 0 },
    rsu,
    vehicle: { ...CLEAR.vehicle, rxGainDb: 2 },
  };
  const [far] = await signalsAt([5000], settings, { kind: "rsu" });
  expect(far).toBeCloseTo(33 + 9 + 2 - 20 * Math.log10(5000 ** 2 / (10 * 1.5)), 2);
});

test("three-log-distance is continuous, and a table is interpolated over the logarithm of the distance", async () => {
  const [threeLog] = await signalsAt([350], {
    pathLoss: { ...DEFAULT_PACKET_RADIO.pathLoss, referenceLossDb: 45 },
  });
  expect(threeLog).toBeCloseTo(20 - 45 - 40 - 26 * Math.log10(3) - 38 * Math.log10(350 / 300), 2);
  const entries = [
    { distanceM: 10, lossDb: 60 },
    { distanceM: 1000, lossDb: 90 },
  ];
  const [between, beyond] = await signalsAt([100, 2000], { pathLoss: { model: "table", entries } });
  expect(between).toBeCloseTo(20 - 75, 2);
  expect(beyond).toBeCloseTo(20 - 90 - 15 * Math.log10(2), 2);
});

test("the threshold ends the range, and an app's range sets the power", async () => {
  expect((await signalsAt([717, 721], {})).map((signal) => signal !== undefined)).toEqual([true, false]);
  expect((await signalsAt([199, 201], {}, { rangeM: 200 })).map((signal) => signal !== undefined)).toEqual([
    true,
    false,
  ]);
  expect(await signalsAt([1], {}, { powerMw: 0 })).toEqual([undefined]);
});

test("two radios at one place hear each other", async () => {
  const [signal] = await signalsAt([0], {});
  expect(signal).toBeWithin(-30, 20);
});

test.each([
  [3e6, 24],
  [4.5e6, 36],
  [6e6, 48],
  [9e6, 72],
  [12e6, 96],
  [18e6, 144],
  [24e6, 192],
  [27e6, 216],
])("at %d bit/s a frame arrives after DIFS and the standard's airtime", async (rateBps, bitsPerSymbol) => {
  const rig = radioRig({ rateBps, mac: DCF });
  const sender = rig.add("a", 0);
  rig.add("b", 10);
  rig.probe.at(MS, () => rig.send(sender));
  await rig.run();
  expect(rig.heard.map(({ atNs }) => atNs)).toEqual([
    MS + (58 + 40 + 8 * Math.ceil((22 + 8 * 336) / bitsPerSymbol)) * US,
  ]);
});

/** Two senders that cannot sense each other, with a receiver between them. */
async function hiddenPair(receiverX, offsetNs) {
  const rig = radioRig({ mac: DCF });
  const [first, second] = [rig.add("first", 0), rig.add("second", 800)];
  rig.add("receiver", receiverX);
  rig.probe.at(MS, () => rig.send(first));
  rig.probe.at(MS + offsetNs, () => rig.send(second));
  return { lost: (await rig.run()).lost, from: rig.heard.map(({ from }) => from) };
}

test("hidden senders collide, unless the first is much the stronger or the two begin together", async () => {
  expect(await hiddenPair(400, 200 * US)).toEqual({ lost: { collision: 2 }, from: [] });
  expect(await hiddenPair(400, 600 * US)).toEqual({ lost: {}, from: ["first", "second"] });
  expect(await hiddenPair(100, 200 * US)).toEqual({ lost: { collision: 1 }, from: ["first"] });
  // There is no capture once a receiver has locked on.
  expect(await hiddenPair(700, 200 * US)).toEqual({ lost: { collision: 2 }, from: [] });
  expect(await hiddenPair(700, 2 * US)).toEqual({ lost: { collision: 1 }, from: ["second"] });
});

test("a radio that transmits hears nothing", async () => {
  const rig = radioRig({ mac: DCF });
  const both = [rig.add("a", 0), rig.add("b", 50)];
  rig.probe.at(MS, () => both.map((unit) => rig.send(unit)));
  expect((await rig.run()).lost).toEqual({ transmitting: 2 });
});

test("signals too weak to be sensed alone make the channel busy together", async () => {
  const busyNs = async (senderXs) => {
    const rig = radioRig({ mac: DCF }, { endNs: 10 * MS });
    rig.add("middle", 0);
    for (const x of senderXs) {
      const sender = rig.add(`at${x}`, x);
      rig.probe.at(MS, () => rig.send(sender));
    }
    const { busyRatio } = await rig.run();
    return Math.round(busyRatio * 10 * MS * (senderXs.length + 1)) - senderXs.length * 496 * US;
  };
  expect(await busyNs([900])).toBe(0);
  expect(await busyNs([900, -900])).toBe((496 - 4) * US);
});

test("channels do not disturb each other, and a unit can send on one that it is not tuned to", async () => {
  const rig = radioRig({ mac: DCF });
  const [control, service] = [rig.add("a", 0), rig.add("b", 10, 0, { channel: "SCH1" })];
  rig.add("onControl", 20);
  rig.add("onService", 30, 0, { channel: "SCH1" });
  rig.probe.at(MS, () => {
    rig.send(control);
    rig.send(service, { channel: "SCH1" });
  });
  rig.probe.at(10 * MS, () => rig.send(control, { channel: "SCH1" }));
  expect((await rig.run()).lost).toEqual({});
  expect(rig.heard.map(({ from, by }) => `${from}>${by}`).sort()).toEqual([
    "a>b",
    "a>onControl",
    "a>onService",
    "b>onService",
  ]);
});
