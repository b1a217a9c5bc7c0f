import { expect } from "bun:test";
import { carType, LIMIT_MPS } from "./world.ts";

const PHYSICS = {
  lengthM: 11,
  widthM: 2.4,
  heightM: 3.1,
  minGapM: 4,
  maxSpeedMps: 17,
  speedFactor: 0.75,
  accelMps2: 1.25,
  decelMps2: 3,
  emergencyDecelMps2: 7,
  sigma: 0,
  tauSeconds: 2,
};

export function vehicleTypeContract(test, newWorld) {
  /** Shows each value of PHYSICS that driving can show. */
  async function expectPhysics(options, departure) {
    const world = newWorld({ end: 120, ...options });
    world.spawn(0, "leader", { ...departure, route: ["up", "down"], positionM: 60, speed: 0 });
    world.spawn(0, "follower", { ...departure, route: ["up", "down"], positionM: 20, speed: 0 });
    world.command(1, "leader", { kind: "changeSpeed", speedMps: 3, durationNs: 0 });
    world.command(60, "leader", { kind: "changeSpeed", speedMps: 0, durationNs: 0 });
    world.spawn(0, "free", { ...departure, speed: 0 });
    world.command(20, "free", { kind: "slowDown", speedMps: 0, durationNs: 0 });
    world.spawn(0, "capped", { ...departure, physics: { ...departure.physics, speedFactor: 1 }, route: ["out"] });
    await world.run();
    const { leader, follower, free, capped } = world.cars;
    const gapAt = (seconds) => leader.at(seconds).lanePosition - follower.at(seconds).lanePosition - PHYSICS.lengthM;
    expect(free.body).toMatchObject({ lengthM: 11, widthM: 2.4 });
    expect(free.at(2).speed).toBeCloseTo(PHYSICS.accelMps2, 3);
    expect(free.at(20).speed).toBeCloseTo(PHYSICS.speedFactor * LIMIT_MPS, 3);
    expect(free.at(21).acceleration).toBeCloseTo(-PHYSICS.decelMps2, 3);
    expect(capped.at(10).speed).toBeCloseTo(PHYSICS.maxSpeedMps, 3);
    expect(gapAt(50)).toBeCloseTo(PHYSICS.minGapM + 3 * PHYSICS.tauSeconds, 0);
    expect(gapAt(120)).toBeCloseTo(PHYSICS.minGapM, 0);
    // A model may lack speed modes, if it says so.
    expect(world.warnings.filter((text) => !text.includes("does not model: speedMode"))).toEqual([]);
    return free;
  }

  test("a prototype with every field non-default arrives in the model", async () => {
    const fields = { vehicleClass: "WorksVehicle", color: "#ff8000", laneChangeMode: "CAUTIOUS", speedMode: "NORMAL" };
    const car = await expectPhysics(
      { vehicleTypes: [carType({ name: "Road works <1>", physics: PHYSICS, ...fields })] },
      {},
    );
    expect(car.body.vehicleClass).toBe("WorksVehicle");
  });

  test("a vehicle's own draws win over its type, and the time gap offset is added", () =>
    expectPhysics({ timeGapOffsetSeconds: 0.5 }, { physics: { ...PHYSICS, tauSeconds: 1.5 } }));

  test("a route file's vType survives unless the mapping sets a value, and extra attributes win over both", () =>
    expectPhysics(
      {
        routeXml: `<vType id="Car" length="11" width="2.4" minGap="4" maxSpeed="17" accel="9" decel="9" tau="1.25"/>`,
        vehicleTypes: [carType({ physics: { accelMps2: 1.25, decelMps2: 8, speedFactor: 0.75 } })],
        extraTypeAttributes: new Map([["Car", { decel: "3" }]]),
        timeGapOffsetSeconds: 0.75,
      },
      {},
    ));

  test("a route file's own vehicles keep its vType, though the mapping has one of that name", async () => {
    const world = newWorld({
      end: 2,
      routeXml: `<vType id="Car" length="7"/><vehicle id="file" type="Car" depart="0"><route edges="out"/></vehicle>`,
      vehicleTypes: [carType({ physics: { lengthM: 3 } })],
    });
    world.spawn(0, "mapped");
    await world.run();
    expect([world.cars.file.body.lengthM, world.cars.mapped.body.lengthM]).toEqual([7, 3]);
    expect(world.cars.file.registration.typeName).toBe("Car");
  });

  test("a car overtakes a slow one, unless its lane change mode forbids it", async () => {
    for (const [laneChangeMode, overtakes] of Object.entries({ DEFAULT: true, OFF: false, FOLLOW_ROUTE: false })) {
      const slow = carType({ name: "Slow", physics: { maxSpeedMps: 5 }, laneChangeMode: "OFF" });
      const world = newWorld({ vehicleTypes: [carType({ laneChangeMode }), slow] });
      world.spawn(0, "slow", { type: slow, positionM: 150, route: ["in"] });
      world.spawn(0, "fast", { route: ["in"] });
      await world.run();
      expect(world.cars.fast.at(30).x > world.cars.slow.at(30).x).toBe(overtakes);
    }
  });

  test("a jammed car is teleported: it stays one unit, is counted, and never has an impossible value", async () => {
    const world = newWorld({
      end: 150,
      options: { "time-to-teleport": "5" },
      details: ["road", "signals", "emissions"],
    });
    const stop = { kind: "stop", lane: 0, durationNs: Number.POSITIVE_INFINITY, parking: false };
    world.spawn(0, "blocker", { route: ["direct"], positionM: 100, speed: 0 });
    world.command(1, "blocker", { ...stop, road: "direct", positionM: 120 });
    // It fills the next road for a while, so that the teleport lasts several steps.
    world.spawn(0, "filler", { route: ["out"], positionM: 290, speed: 0, physics: { lengthM: 289 } });
    world.command(1, "filler", { ...stop, road: "out", positionM: 295, durationNs: 25e9 });
    world.spawn(0, "jammed", { route: ["direct", "out"], speed: 0 });
    const summary = await world.run();
    const { jammed } = world.cars;
    expect(summary.vehicles.teleported).toBe(1);
    expect(jammed.removed).toBeLessThan(150);
    expect(jammed.states.some(({ road, speed }) => road === "out" && speed > 0)).toBe(true);
    for (const [step, state] of jammed.states.entries()) {
      expect(state.x).toBeWithin(1000, 1701);
      expect(state.y).toBeWithin(90, 110);
      expect(state.speed).toBeWithin(0, LIMIT_MPS + 0.01);
      expect(state.heading).toBeWithin(0, 360);
      expect(state.acceleration).toBeWithin(-9, 2.61);
      expect(state.lanePosition).toBeWithin(0, 420);
      expect(state.lane).toBe(0);
      expect(state.distance).toBeWithin(jammed.states[step - 1]?.distance ?? 0, 700);
    }
  });
}
