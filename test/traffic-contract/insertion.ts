import { expect } from "bun:test";
import { expectsMoreVehicles, registerDiscoveredVehicle } from "../../src/interactions/vehicles.ts";
import { InputError } from "../../src/support/errors.ts";
import { LIMIT_MPS, roadsOf } from "./world.ts";

export function insertionContract(test, newWorld) {
  test("a vehicle registered at 1 s is added at 2 s, first moves at 3 s, and leaves once", async () => {
    const world = newWorld({ end: 100 });
    world.spawn(1, "car", { speed: 0 });
    const summary = await world.run();
    const { car } = world.cars;
    expect(car.added).toBe(2);
    expect(car.at(2)).toMatchObject({ speed: 0, acceleration: 0, distance: 0, road: "in", lane: 0, lanePosition: 10 });
    expect(car.at(2).x).toBeCloseTo(10, 0);
    expect(car.at(2).heading).toBeCloseTo(90, 3);
    for (const step of [1, 2, 3]) {
      expect(car.at(2 + step).speed).toBeCloseTo(2.6 * step, 3);
      expect(car.at(2 + step).acceleration).toBeCloseTo(2.6, 3);
      expect(car.at(2 + step).distance).toBeCloseTo((2.6 * step * (step + 1)) / 2, 3);
      expect(car.at(2 + step).x).toBeCloseTo(car.at(2).x + car.at(2 + step).distance, 1);
    }
    expect(roadsOf(car)).toEqual(["in", "direct", "out"]);
    expect(car.states.filter(({ leaving }) => leaving).map(({ time }) => time)).toEqual([car.removed]);
    expect(car.states.at(-1).x).toBeGreaterThan(1700 - LIMIT_MPS - 1);
    expect(world.units.find("car")).toBeUndefined();
    expect(summary.vehicles).toMatchObject({ teleported: 0, collisions: 0 });
    expect(world.warnings).toEqual([]);
  });

  test("100 ms steps from a late begin do not drift, and a registration between steps waits for the next", async () => {
    const world = newWorld({ begin: 3600, end: 3620, stepSeconds: 0.1 });
    world.spawn(3600, "first");
    world.spawn(3601.05, "between", { route: "signal" });
    await world.run();
    const times = Array.from({ length: 200 }, (_, step) => 3600e9 + (step + 1) * 1e8);
    expect(world.steps).toEqual(times.map((timeNs) => ({ timeNs, nextStepNs: timeNs + 1e8 })));
    expect([world.cars.first.added, world.cars.between.added]).toEqual([3600.1, 3601.2]);
    expect(world.cars.first.at(3620).distance).toBeCloseTo(19.9 * LIMIT_MPS, 2);
  });

  test("lane, position, speed, road index and a list of roads are obeyed, and a vehicle waits for room", async () => {
    const world = newWorld({ end: 10 });
    world.spawn(0, "placed", { lane: 1, positionM: 500, speed: 7 });
    world.spawn(0, "midway", { route: "long", roadIndex: 2 });
    world.spawn(0, "listed", { route: ["before", "after"] });
    world.spawn(0, "ahead", { speed: 0 });
    world.spawn(0, "behind", { speed: 0 });
    await world.run();
    const { placed, midway, listed, ahead, behind } = world.cars;
    expect(placed.at(1)).toMatchObject({ lane: 1, lanePosition: 500, speed: 7 });
    expect(placed.at(1).route).toEqual({ id: "short", roadsAhead: ["in", "direct", "out"] });
    expect(midway.at(1)).toMatchObject({ road: "down", route: { roadsAhead: ["down", "out"] } });
    expect(listed.at(1).route).toEqual({ id: undefined, roadsAhead: ["before", "after"] });
    // 2.6 + 5.2 m are the first to exceed a length and a gap.
    expect([ahead.added, behind.added]).toEqual([1, 3]);
  });

  test("odd names come back as they went in", async () => {
    const names = ["車🚗", "a/b", "a#1.2:x", "=1+1", "x".repeat(300)];
    const routeXml = `<vehicle id="車🚗/#:=" depart="0"><route edges="before after"/></vehicle>`;
    const world = newWorld({ end: 4, routeXml });
    for (const [index, name] of names.entries()) {
      world.spawn(0, name, { positionM: 100 * (index + 1) });
      world.command(1, name, { kind: "changeSpeed", speedMps: 18, durationNs: 0 });
    }
    await world.run();
    expect(Object.keys(world.cars).sort()).toEqual([...names, "車🚗/#:="].sort());
    for (const name of names) expect(world.cars[name].at(4).speed).toBeCloseTo(18, 3);
  });

  test("the mapping names the vehicles of route files, whose ids may equal its own", async () => {
    const world = newWorld({
      end: 5,
      routeXml: `<vType id="Bus" vClass="bus" length="18" width="2.5"/>
        <vehicle id="veh_0" type="Bus" depart="2"><route edges="before after"/></vehicle>`,
    });
    const asked = [];
    world.probe.answer(registerDiscoveredVehicle, (question) => {
      asked.push(question);
      return { name: "veh_1", typeName: question.typeName, applications: [] };
    });
    world.spawn(0, "veh_0");
    await world.run();
    expect(asked).toEqual([{ trafficId: "veh_0", typeName: "Bus" }]);
    expect(world.cars.veh_1).toMatchObject({
      added: 3,
      body: { lengthM: 18, widthM: 2.5, vehicleClass: "PublicTransportVehicle" },
    });
    expect([roadsOf(world.cars.veh_0), roadsOf(world.cars.veh_1)]).toEqual([["in"], ["before"]]);
  });

  test("the mapping finds a route file's routes, wherever they stand, but the database's win", async () => {
    const world = newWorld({
      end: 2,
      routeXml: `<route id="short" edges="in gone"/>
        <vehicle id="late" depart="5000" route="short"/>
        <route id="own" edges="up down"/>`,
    });
    world.spawn(0, "a", { route: "short" });
    world.spawn(0, "b", { route: "own" });
    await world.run();
    expect(world.cars.a.at(1).route).toEqual({ id: "short", roadsAhead: ["in", "direct", "out"] });
    expect(world.cars.b.at(1).route).toEqual({ id: "own", roadsAhead: ["up", "down"] });
  });

  const impossible = {
    "an unknown route": { route: "nowhere" },
    "an unknown road": { route: ["in", "nowhere"] },
    "roads that do not meet": { route: ["in", "direct", "after"] },
    "a road index beyond the route": { roadIndex: 3 },
    "a lane that the road lacks": { lane: 2 },
  };

  test("a vehicle that cannot be inserted is an error that names its spawner", async () => {
    for (const departure of Object.values(impossible)) {
      const world = newWorld({ end: 3 });
      world.spawn(1, "car", departure);
      const error = await world.run().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toStartWith("mapping_config.json: vehicles[0]: ");
    }
  });

  test("or, if the scenario says so, a warning", async () => {
    const world = newWorld({ end: 3, failOnInsertionError: false });
    for (const [name, departure] of Object.entries(impossible))
      world.spawn(0, name, { ...departure, origin: { key: name } });
    world.spawn(0, "good");
    await world.run();
    expect(Object.keys(world.cars)).toEqual(["good"]);
    expect(world.warnings.map((text) => text.split(":")[0]).sort()).toEqual(Object.keys(impossible).sort());
  });

  test("a run with no end stops when the last vehicle of the files and of the mapping has arrived", async () => {
    const routeXml = `<vehicle id="file" depart="300"><route edges="out"/></vehicle>`;
    const world = newWorld({ end: Number.POSITIVE_INFINITY, routeXml });
    world.probe.answer(expectsMoreVehicles, () => world.now() <= 400.5);
    world.spawn(400.5, "mapped", { route: ["out"] });
    await world.run();
    expect(world.cars.file.added).toBe(301);
    expect(world.steps.at(-1).timeNs).toBe(world.cars.mapped.removed * 1e9);
  });

  test("one seed gives one traffic, and another seed another", async () => {
    const drive = async (seed) => {
      const world = newWorld({ seed, end: 20 });
      world.spawn(0, "car", { physics: { sigma: 0.9 } });
      await world.run();
      return world.cars.car.at(20).x;
    };
    const [first, again, second, large] = await Promise.all([1, 1, 2, 2 ** 40 + 1].map(drive));
    expect(again).toBe(first);
    expect(new Set([first, second, large]).size).toBe(3);
  });
}
