import { expect } from "bun:test";
import { vehicleCommand, vehicleUpdates } from "../../src/interactions/vehicles.ts";
import { LIMIT_MPS, roadsOf } from "./world.ts";

const DAY_NS = 86_400e9;

function expectSpeeds(car, fromSeconds, speeds) {
  const rounded = speeds.map((_, step) => Number(car.at(fromSeconds + step).speed.toFixed(2)));
  expect(rounded).toEqual(speeds);
}

export function commandContract(test, newWorld) {
  /** One car that is added at 1 s, at the speed limit. */
  async function drive(commands, options = {}, departure = {}) {
    const world = newWorld(options);
    world.spawn(0, "car", departure);
    for (const [seconds, action] of commands) world.command(seconds, "car", action);
    await world.run();
    return { ...world, car: world.cars.car };
  }

  const stop = { kind: "stop", road: "in", lane: 0, positionM: 300, durationNs: 10e9, parking: false };

  test("setMaxSpeed caps the speed until it is raised", async () => {
    const { car } = await drive([
      [2, { kind: "setMaxSpeed", speedMps: 17 }],
      [10, { kind: "setMaxSpeed", speedMps: 50 }],
    ]);
    expectSpeeds(car, 2, [20, 17, 17]);
    expectSpeeds(car, 10, [17, 19.6, 20]);
  });

  test("slowDown reaches its speed in its duration, and then the car drives freely", async () => {
    const { car } = await drive([[2, { kind: "slowDown", speedMps: 8, durationNs: 4e9 }]]);
    expectSpeeds(car, 2, [20, 17, 14, 11, 8, 10.6, 13.2]);
    expect(car.at(4).acceleration).toBeCloseTo(-3, 3);
  });

  test("changeSpeed holds its speed until releaseSpeed, and brakes no harder than the car can", async () => {
    const { car } = await drive([
      [2, { kind: "changeSpeed", speedMps: 5, durationNs: 0 }],
      [20, { kind: "releaseSpeed" }],
    ]);
    expectSpeeds(car, 2, [20, 15.5, 11, 6.5, 5, 5]);
    expectSpeeds(car, 19, [5, 5, 7.6, 10.2]);
  });

  test("with 100 ms steps, a command at 1.05 s applies in the step that ends at 1.1 s", async () => {
    const { car } = await drive([[1.05, { kind: "changeSpeed", speedMps: 0, durationNs: 0 }]], {
      stepSeconds: 0.1,
      end: 2,
    });
    expect(car.at(1).speed).toBeCloseTo(20, 3);
    expect(car.at(1.1).speed).toBeCloseTo(20 - 0.45, 3);
  });

  test("changeLane holds the lane for its duration", async () => {
    const { car } = await drive([[2, { kind: "changeLane", lane: 1, durationNs: 10e9 }]], { end: 40 });
    expect(car.at(2).lane).toBe(0);
    for (let seconds = 3; seconds <= 12; seconds++) expect(car.at(seconds).lane).toBe(1);
    expect(car.at(5).y - car.at(2).y).toBeCloseTo(3.2, 2);
  });

  test("a stop is made at its place and lasts its duration", async () => {
    const { car, warnings } = await drive([[2, stop]], { end: 40 });
    const stopped = car.states.filter((state) => state.stopped);
    expect(Math.abs(stopped.length - 10)).toBeLessThanOrEqual(1);
    for (const state of stopped) expect(state.lanePosition).toBeCloseTo(300, 0);
    expect(car.at(40).speed).toBeCloseTo(LIMIT_MPS, 3);
    expect(warnings).toEqual([]);
  });

  test("a stop of 30 days, or for ever, lasts until resume", async () => {
    for (const durationNs of [30 * DAY_NS, Number.POSITIVE_INFINITY]) {
      const { car, warnings } = await drive(
        [
          [2, { ...stop, durationNs }],
          [400, { kind: "resume" }],
        ],
        { end: 405 },
      );
      expect(car.at(400)).toMatchObject({ stopped: true, speed: 0 });
      expect(car.at(405).stopped).toBe(false);
      expect(car.at(405).speed).toBeGreaterThan(10);
      expect(warnings).toEqual([]);
    }
  });

  test("a parked car stays a unit with a place, and others pass it; a stopped one blocks", async () => {
    for (const parking of [true, false]) {
      const world = newWorld({ end: 90 });
      world.spawn(0, "parker", { route: ["direct", "out"] });
      world.command(1, "parker", { ...stop, road: "direct", positionM: 200, durationNs: 60e9, parking });
      world.spawn(20, "passer", { route: ["direct", "out"] });
      await world.run();
      const { parker, passer } = world.cars;
      expect(parker.at(45)).toMatchObject({ stopped: true, speed: 0, road: "direct", lane: 0 });
      expect(parker.at(45).lanePosition).toBeCloseTo(200, 0);
      expect(Math.abs(parker.at(45).x - 1200)).toBeLessThan(20);
      expect(passer.at(45).x > parker.at(45).x).toBe(parking);
      expect(parker.at(80).speed).toBeGreaterThan(5);
    }
  });

  test("changeRoute is driven, and reported only if the roads differ", async () => {
    const long = ["in", "up", "down", "out"];
    const { car, rerouted } = await drive(
      [
        [2, { kind: "changeRoute", roads: ["in", "direct", "out"] }],
        [4, { kind: "changeRoute", roads: long }],
      ],
      { end: 120 },
    );
    expect(rerouted).toEqual(["car"]);
    expect(car.at(5).route).toEqual({ id: undefined, roadsAhead: long });
    expect(roadsOf(car)).toEqual(long);
    for (const { road, route } of car.states.slice(4, -1))
      expect(route.roadsAhead).toEqual(long.slice(long.indexOf(road)));
  });

  test("changeRoute works on a later road, too", async () => {
    const { car, rerouted } = await drive([[55, { kind: "changeRoute", roads: ["direct"] }]], { end: 90 });
    expect(rerouted).toEqual(["car"]);
    expect(car.at(56).route.roadsAhead).toEqual(["direct"]);
    expect(roadsOf(car)).toEqual(["in", "direct"]);
  });

  test("reroute finds the fastest way, once", async () => {
    const { car, rerouted } = await drive(
      [
        [2, { kind: "reroute" }],
        [4, { kind: "reroute" }],
      ],
      { end: 90 },
      { route: "long" },
    );
    expect(rerouted).toEqual(["car"]);
    expect(roadsOf(car)).toEqual(["in", "direct", "out"]);
  });

  test("reroute goes round a road on which traffic stands now", async () => {
    const world = newWorld({ end: 30 });
    world.spawn(0, "car");
    // The first search finds the roads free.
    world.command(1, "car", { kind: "reroute" });
    world.spawn(2, "blocker", { route: ["direct"], speed: 0 });
    world.command(3, "blocker", { kind: "changeSpeed", speedMps: 0.2, durationNs: 0 });
    world.command(20, "car", { kind: "reroute" });
    await world.run();
    expect(world.cars.car.at(20).route.roadsAhead).toEqual(["in", "direct", "out"]);
    expect(world.cars.car.at(21).route.roadsAhead).toEqual(["in", "up", "down", "out"]);
  });

  test("a command that cannot be carried out is a warning with its reason, and changes nothing", async () => {
    const actions = [
      { kind: "resume" },
      { ...stop, road: "nowhere" },
      { ...stop, road: "after" },
      { ...stop, positionM: 31 },
      { kind: "changeLane", lane: 5, durationNs: 1e9 },
      { kind: "changeLane", lane: 256, durationNs: 1e9 },
      { kind: "changeRoute", roads: ["before", "after"] },
      { kind: "changeRoute", roads: ["in", "nowhere"] },
      { kind: "changeRoute", roads: ["in", "after"] },
      { kind: "changeRoute", roads: [] },
      { kind: "slowDown", speedMps: Number.NaN, durationNs: 1e9 },
      { kind: "setMaxSpeed", speedMps: -1 },
    ];
    const { car, warnings, rerouted } = await drive(
      actions.map((action) => [2, action]),
      { end: 90 },
    );
    const kindOf = (text) => /^car cannot carry out "(\w+)": .{10}/.exec(text)?.[1];
    expect(warnings.map(kindOf).sort()).toEqual(actions.map(({ kind }) => kind).sort());
    expectSpeeds(car, 2, [20, 20, 20]);
    expect(roadsOf(car)).toEqual(["in", "direct", "out"]);
    expect(rerouted).toEqual([]);
  });

  test("commands of a leaving car reach neither the model nor the next owner of its handle", async () => {
    const world = newWorld({ end: 30 });
    world.spawn(0, "leaver", { route: ["out"] });
    world.command(14, "leaver", { kind: "changeSpeed", speedMps: 19, durationNs: 20e9 });
    world.probe.subscribe(vehicleUpdates, ({ removed }) => {
      for (const unit of removed) {
        world.probe.publish(vehicleCommand, { unit, action: { kind: "setMaxSpeed", speedMps: 1 } });
        world.probe.publish(vehicleCommand, { unit, action: { kind: "resume" } });
        world.spawn(world.now(), "heir");
      }
    });
    await world.run();
    expect(world.cars.heir.unit).toBe(world.cars.leaver.unit);
    expect(world.cars.heir.at(30).speed).toBeCloseTo(LIMIT_MPS, 3);
    expect(world.warnings).toEqual([]);
  });

  test("the brake light is on while the car brakes", async () => {
    const { car } = await drive([[3, { kind: "slowDown", speedMps: 12, durationNs: 2e9 }]], { details: ["signals"] });
    expect(car.states.filter(({ braking }) => braking).map(({ time }) => time)).toEqual([4, 5]);
  });
}
