import { expect, test } from "bun:test";
import { MappingFederate } from "../../src/federates/mapping/federate.ts";
import { fixedUnitRegistration } from "../../src/interactions/fixed-units.ts";
import { findRoutes } from "../../src/interactions/navigation.ts";
import { signalsAnnounced } from "../../src/interactions/traffic-lights.ts";
import { registerDiscoveredVehicle, vehicleRegistration } from "../../src/interactions/vehicles.ts";
import { EMPTY_MAPPING } from "../../src/scenario/model/mapping.ts";
import { createRig } from "../support/federation.ts";

const SECOND = 1e9;
const equipment = (...names) => ({ applications: names.map((name) => ({ name })), group: undefined });
const choice = (name, weight = 1, more = {}) => ({
  type: { name, physics: {}, ...more.type },
  weight,
  deviations: more.deviations ?? {},
  ...equipment(...(more.apps ?? [])),
});
const spawner = (fields) => ({
  startNs: 0,
  endNs: Number.POSITIVE_INFINITY,
  flowPerHour: 3600,
  maxVehicles: 8,
  mode: "CONSTANT",
  route: { kind: "named", id: "r" },
  choices: [choice("car")],
  order: "random",
  lanes: [0],
  laneSelection: "DEFAULT",
  ...fields,
});

async function run(mapping, { seed = 1, signals = [], act = () => {} } = {}) {
  const rig = createRig({ endNs: 1e5 * SECOND, seed });
  rig.join("mapping", (context) => new MappingFederate(context, { ...EMPTY_MAPPING, ...mapping }));
  const probe = rig.probe(() => probe.publish(signalsAnnounced, signals));
  const [vehicles, fixed] = [[], []];
  probe.subscribe(vehicleRegistration, (vehicle) => vehicles.push({ ...vehicle, seconds: probe.clock.nowNs / SECOND }));
  probe.subscribe(fixedUnitRegistration, ({ unit, applications }) =>
    fixed.push([rig.units.nameOf(unit), ...applications.map(({ name }) => name)].join(" ")),
  );
  probe.at(1, () => act(probe));
  await rig.run();
  return { vehicles, fixed };
}

const spawn = async (fields, mapping, options) =>
  (await run({ spawners: [spawner(fields)], ...mapping }, options)).vehicles;
const timesOf = (vehicles) => vehicles.map(({ seconds }) => seconds);
const gapsOf = (vehicles) => vehicles.slice(1).map(({ seconds }, index) => seconds - vehicles[index].seconds);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test("a constant flow starts at its start, and its end is exclusive", async () => {
  expect(timesOf(await spawn({ startNs: 5 * SECOND, endNs: 14 * SECOND, flowPerHour: 1200 }))).toEqual([5, 8, 11]);
  expect(await spawn({ flowPerHour: 700, endNs: 3600 * SECOND, maxVehicles: Number.POSITIVE_INFINITY })).toHaveLength(
    700,
  );
});

test("spawners that are due together fire in the order of the file, and share the names", async () => {
  const spawners = [
    spawner({ choices: [choice("a")], flowPerHour: 3600, maxVehicles: 3 }),
    spawner({ choices: [choice("b")], flowPerHour: 1800, maxVehicles: 2 }),
  ];
  const { vehicles } = await run({ spawners });
  expect(vehicles.map(({ name, typeName }) => name + typeName).join(" ")).toBe("veh_0a veh_1b veh_2a veh_3a veh_4b");
});

test("Poisson gaps are exponential", async () => {
  const gaps = gapsOf(await spawn({ mode: "POISSON", flowPerHour: 1800, maxVehicles: 20_000 }));
  expect(mean(gaps)).toBeCloseTo(2, 1);
  expect(gaps.filter((gap) => gap > 2).length / gaps.length).toBeCloseTo(Math.exp(-1), 1);
});

test.each([
  ["GROW", (x) => 0.1 + 0.9 * x],
  ["SHRINK", (x) => 1 - 0.9 * x],
  ["GROW_EXPONENTIAL", (x) => 10 ** (x - 1)],
  ["SHRINK_EXPONENTIAL", (x) => 10 ** -x],
])("%s follows its share of the flow, as of the vehicle before", async (mode, shareAt) => {
  const vehicles = await spawn({ mode, endNs: 200 * SECOND, maxVehicles: Number.POSITIVE_INFINITY });
  expect(vehicles.at(-1).seconds).toBeGreaterThan(189);
  for (const [index, gap] of gapsOf(vehicles).entries())
    expect(gap).toBeCloseTo(1 / shareAt((vehicles[index - 1]?.seconds ?? 0) / 200), 6);
});

test("ramps give the times that MOSAIC 25.2 logs", async () => {
  const times = async (fields, mapping) => timesOf(await spawn(fields, mapping)).map((each) => Number(each.toFixed(1)));
  const unlimited = { flowPerHour: 900, maxVehicles: Number.POSITIVE_INFINITY };
  expect(await times({ ...unlimited, mode: "GROW_AND_SHRINK", endNs: 150 * SECOND })).toEqual([
    0, 40, 80, 88, 90, 94, 98, 102, 105, 108.8, 112.8, 117.1, 121.8, 127.1, 133.1, 140.3, 149.5,
  ]);
  expect(await times({ ...unlimited, mode: "GROW_AND_SHRINK_EXPONENTIAL", endNs: 150 * SECOND })).toEqual([
    0, 40, 80, 90, 94, 98, 102, 105, 109, 113, 117.9, 123.9, 131.7, 142.2,
  ]);
  expect(await times({ mode: "GROW_EXPONENTIAL", flowPerHour: 900, maxVehicles: 20 })).toEqual([0, 40]);
  const window = { windowEndNs: 200 * SECOND };
  expect(await times({ ...unlimited, mode: "GROW", flowPerHour: 600 }, window)).toEqual([0, 60, 120, 180]);
  expect(await times({ ...unlimited, mode: "SHRINK", flowPerHour: 90 }, window)).toEqual([0, 40, 80, 120, 160]);
});

test("MOSAIC ends a Poisson flow when its count would be through at an even pace", async () => {
  const spawners = Array.from({ length: 50 }, () => spawner({ mode: "POISSON", endsByCount: true, maxVehicles: 20 }));
  const { vehicles } = await run({ spawners });
  expect(vehicles.at(-1).seconds).toBeLessThan(20);
  expect(vehicles.length).toBeWithin(850, 1000);
});

test("INSTANT sends all at once", async () => {
  expect(timesOf(await spawn({ mode: "INSTANT", startNs: 3 * SECOND, maxVehicles: 3 }))).toEqual([3, 3, 3]);
});

test("randomised flows and starting times stay within their bounds", async () => {
  const gaps = gapsOf(await spawn({ maxVehicles: 500 }, { randomizeFlows: true }));
  expect(Math.min(...gaps)).toBeWithin(0.9, 0.91);
  expect(Math.max(...gaps)).toBeWithin(1.09, 1.1);
  const spawners = Array.from({ length: 500 }, () => spawner({ startNs: 100 * SECOND, maxVehicles: 1 }));
  const starts = timesOf((await run({ spawners, randomizeStartingTimes: true })).vehicles);
  expect([starts[0], starts.at(-1)]).toEqual([80, 120]);
});

test("weights 1 and 3 give B A B B B A B B in a fixed order, and those shares at random", async () => {
  const choices = [choice("A", 1), choice("B", 3), choice("never", 0)];
  const names = async (fields) => (await spawn({ choices, ...fields })).map(({ typeName }) => typeName).join("");
  expect(await names({ order: "patterned" })).toBe("BABBBABB");
  expect((await names({ order: "patternedFromRandom", maxVehicles: 100 })).replaceAll("B", "")).toBe("A".repeat(25));
  const random = await names({ maxVehicles: 20_000 });
  expect(random).not.toContain("never");
  expect(random.replaceAll("B", "").length / 20_000).toBeCloseTo(0.25, 1);
});

test("lanes rotate, and on a highway trucks keep to the lowest", async () => {
  const choices = [choice("car", 3), choice("truck", 1, { type: { vehicleClass: "HeavyGoodsVehicle" } })];
  const lanes = async (laneSelection) =>
    (await spawn({ choices, order: "patterned", lanes: [2, 1], laneSelection, maxVehicles: 4 })).map(
      ({ departure }) => departure.lane,
    );
  expect(await lanes("DEFAULT")).toEqual([2, 1, 2, 1]);
  expect(await lanes("ROUNDROBIN_HIGHWAY")).toEqual([2, 1, 2, 1]);
  expect(await lanes("HIGHWAY")).toEqual(["best", "first", "best", "best"]);
  expect(await lanes("FREE")).toEqual(["free", "free", "free", "free"]);
});

test("vehicles outside the window use up a name and a lane", async () => {
  const vehicles = await spawn({ lanes: [0, 1] }, { windowStartNs: 3 * SECOND, windowEndNs: 5 * SECOND });
  expect(vehicles.map(({ name, departure }) => `${name} ${departure.lane}`)).toEqual(["veh_3 1", "veh_4 0"]);
});

test("an origin is as likely at any distance from the centre, as in MOSAIC", async () => {
  const circle = { center: { x: 0, y: 0 }, radiusM: 100 };
  const distances = [];
  const act = (probe) =>
    probe.answer(findRoutes, ({ from }) => {
      distances.push(Math.hypot(from.point.x, from.point.y));
      return [{ roads: ["road"] }];
    });
  await spawn(
    { startNs: SECOND, maxVehicles: 4000, route: { kind: "between", from: circle, to: circle } },
    {},
    { act },
  );
  for (const metres of [25, 50, 100])
    expect(distances.filter((distance) => distance <= metres).length / 4000).toBeCloseTo(metres / 100, 1);
});

test("deviations are normal, and held within two", async () => {
  const choices = [choice("car", 1, { type: { physics: { lengthM: 6 } }, deviations: { lengthM: 0.5 } })];
  const lengths = (await spawn({ choices, maxVehicles: 5000 })).map(({ departure }) => departure.physics.lengthM);
  expect([Math.min(...lengths), Math.max(...lengths)]).toEqual([5, 7]);
  expect(lengths.filter((length) => Math.abs(length - 6) < 0.5).length / 5000).toBeCloseTo(0.6827, 1);
});

test("those equipped at a lower share are equipped at a higher one", async () => {
  const equipped = async (share, ...added) => {
    const equip = { share, ...equipment(...added) };
    const vehicles = await spawn({ maxVehicles: 2000, choices: [choice("car", 1, { apps: ["own"] })] }, { equip });
    return vehicles.filter(({ applications }) => applications.length > added.length).map(({ name }) => name);
  };
  const [quarter, half] = [await equipped(0.25, "extra"), await equipped(0.5, "extra")];
  expect(quarter.length / 2000).toBeCloseTo(0.25, 1);
  expect(half).toEqual(expect.arrayContaining(quarter));
  expect(await equipped(0.25)).toEqual(quarter);
  expect(await equipped(0)).toEqual([]);
});

test("vehicles from route files get the apps of their type by weight", async () => {
  const bike = [
    { ...equipment("bell"), weight: 0.8 },
    { ...equipment(), weight: 0.2 },
  ];
  const act = (probe) => {
    for (let index = 0; index < 2000; index++)
      probe.ask(registerDiscoveredVehicle, { trafficId: `b${index}`, typeName: "bike" });
  };
  const { vehicles } = await run({ routeFileEquipment: new Map([["bike", bike]]) }, { act });
  expect(vehicles[7].name).toBe("veh_7");
  expect(vehicles.filter(({ applications }) => applications.length > 0).length / 2000).toBeCloseTo(0.8, 1);
  const fixed = await run({ routeFileEquipment: new Map([["bike", bike]]), routeFileOrder: "patterned" }, { act });
  expect(fixed.vehicles.filter(({ applications }) => applications.length > 0)).toHaveLength(1600);
});

test("fixed units are numbered by kind, and every signal gets a light", async () => {
  const signals = ["a", "b", "c"].map((id) => ({ id, position: { x: 0, y: 0 } }));
  const mapping = {
    servers: [equipment("serve")],
    roadsideUnits: [{ ...equipment(), position: { x: 1, y: 2 } }],
    namedLights: [{ ...equipment("named"), signalId: "b" }],
  };
  expect((await run(mapping, { signals })).fixed).toEqual(["server_0 serve", "rsu_0", "tl_0", "tl_1 named", "tl_2"]);
  const weightedLights = [{ ...equipment("drawn"), weight: 1 }];
  const { fixed } = await run({ ...mapping, weightedLights }, { signals });
  expect(fixed.slice(2)).toEqual(["tl_0 drawn", "tl_1 named", "tl_2 drawn"]);
});
