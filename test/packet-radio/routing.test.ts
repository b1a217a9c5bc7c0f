import { expect, test } from "bun:test";
import { DEFAULT_PACKET_RADIO } from "../../src/scenario/model/packet-radio.ts";
import { MS, radioRig } from "./rig.ts";

const geocast = (x, radiusM) => ({
  destination: { kind: "geocast", area: { kind: "circle", center: { x, y: 0 }, radiusM } },
});
const SINGLE_HOP = { routing: { ...DEFAULT_PACKET_RADIO.routing, forwards: false } };

/** Units every 400 m, each in range of the next only. The first sends. */
async function chain(transmission, settings = {}) {
  const rig = radioRig(settings);
  const units = Array.from({ length: 10 }, (_, index) => rig.add(`u${index}`, 400 * index));
  rig.probe.at(MS, () => rig.send(units[0], transmission));
  const result = await rig.run();
  const frames = Math.round((result.busyRatio * 10e9 * 10) / (3 * 496e3));
  return { ...result, frames, by: rig.heard.map(({ by }) => by), warnings: rig.warnings };
}

test("a geocast travels to its area unseen, and each unit inside gets it once", async () => {
  const { by, offered, bins } = await chain(geocast(2800, 500));
  expect(by).toEqual(["u6", "u7", "u8"]);
  expect(offered).toBe(3);
  expect(bins.filter(({ received }) => received > 0).map(({ from }) => from)).toEqual([2400, 2800, 3200]);
});

test("a polygon is flooded, and nothing outside it", async () => {
  const corners = [
    { x: -100, y: -50 },
    { x: 1300, y: -50 },
    { x: 1300, y: 2000 },
  ].concat({ x: -100, y: 50 });
  const { by, frames } = await chain({ destination: { kind: "geocast", area: { kind: "polygon", corners } } });
  expect(by).toEqual(["u1", "u2", "u3"]);
  expect(frames).toBe(4);
});

test("the hop limit ends a flood, a geocast and a unicast", async () => {
  expect((await chain({ maxHops: 3 })).by).toEqual(["u1", "u2", "u3"]);
  expect(await chain({ ...geocast(2800, 500), maxHops: 7 })).toMatchObject({ by: ["u6", "u7"], lost: { noRoute: 1 } });
  const destination = { kind: "unicast", receiver: "u9" };
  expect((await chain({ destination })).by).toEqual(["u9"]);
  expect(await chain({ destination, maxHops: 8 })).toMatchObject({ by: [], lost: { noRoute: 1 } });
});

test("without routing a geocast is one broadcast, and a wish for more hops is a warning", async () => {
  expect(await chain(geocast(600, 300), SINGLE_HOP)).toMatchObject({ by: ["u1"], lost: { tooWeak: 1 }, warnings: [] });
  expect((await chain({ maxHops: 3 }, SINGLE_HOP)).warnings[0]).toContain('Choose "cggc"');
});

test.each([
  [2e9, { received: 1, lost: {} }],
  [7e9, { received: 0, lost: { noRoute: 1 } }],
])("a message waits in the cache for a neighbour that comes after %d ns", async (arrivalNs, expected) => {
  const rig = radioRig();
  const sender = rig.add("sender", 0);
  const ferry = rig.add("ferry", -2000);
  rig.add("goal", 1000);
  rig.probe.at(MS, () => rig.send(sender, geocast(1000, 50)));
  rig.probe.at(arrivalNs, () => {
    rig.units.x[ferry] = 500;
    rig.step();
  });
  const { received, lost } = await rig.run();
  expect({ received, lost }).toEqual(expected);
});

test("a next hop that does not answer is passed over", async () => {
  const rig = radioRig();
  const sender = rig.add("sender", 0);
  const best = rig.add("best", 480);
  rig.add("second", 400);
  rig.add("goal", 900);
  rig.probe.at(MS, () => {
    rig.send(sender, geocast(900, 50));
    rig.tune(best, { on: false });
  });
  await rig.run();
  expect(rig.heard.map(({ by }) => by)).toEqual(["goal"]);
});
