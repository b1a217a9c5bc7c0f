import { expect } from "bun:test";
import {
  detectorsAnnounced,
  detectorWatch,
  inductionLoopReading,
  laneAreaReading,
} from "../../src/interactions/detectors.ts";
import { vehicleUpdates } from "../../src/interactions/vehicles.ts";
import { LIMIT_MPS } from "./world.ts";

const DETECTORS = `
  <e1Detector id="loop" lane="out_0" pos="100" freq="7" file="NUL"/>
  <inductionLoop id="idle" lane="up_0" pos="100" period="60" file="NUL"/>
  <laneAreaDetector id="area" lane="out_0" pos="50" endPos="250" period="60" file="NUL"/>`;

export function detectorContract(test, newWorld) {
  /** `loop[seconds]` and `area[seconds]` are the readings of the step that ends then. */
  function detectorWorld(options) {
    const world = newWorld({ additionalXml: DETECTORS, ...options });
    const { probe } = world;
    const notes = { announced: [], loop: [undefined], area: [undefined] };
    probe.subscribe(detectorsAnnounced, (ids) => notes.announced.push(ids));
    world.at(0, () => probe.publish(detectorWatch, { inductionLoops: ["loop", "nowhere"], laneAreas: ["area"] }));
    probe.subscribe(vehicleUpdates, () => {
      notes.loop.push(probe.ask(inductionLoopReading, "loop"));
      notes.area.push(probe.ask(laneAreaReading, "area"));
    });
    return { ...world, ...notes };
  }

  test("an induction loop counts each car once, and gives speed, occupancy and flow", async () => {
    const world = detectorWorld({ end: 100, flowWindowNs: 20e9 });
    // One every 4 s. Some leave the loop exactly at the end of a step.
    for (let car = 0; car < 15; car++)
      world.spawn(4 * car, `car${car}`, { route: ["out"], positionM: car % 2 ? 10 : 5 });
    await world.run();
    expect(world.announced).toEqual([{ inductionLoops: ["idle", "loop"], laneAreas: ["area"] }]);
    expect(world.loop[1]).toEqual({ passed: 0, passedTotal: 0, flowPerHour: 0, meanSpeedMps: undefined, occupancy: 0 });
    expect(world.loop[10]).toMatchObject({ passed: 1, passedTotal: 2, flowPerHour: (2 * 3600) / 10 });
    expect(world.loop[10].meanSpeedMps).toBeCloseTo(LIMIT_MPS, 3);
    expect(world.loop[10].occupancy).toBeCloseTo(5 / LIMIT_MPS, 3);
    expect(world.loop[52].flowPerHour).toBe(3600 / 4);
    expect(world.loop[100]).toMatchObject({ passedTotal: 15, flowPerHour: 0 });
    for (const id of ["idle", "nowhere"]) expect(world.probe.ask(inductionLoopReading, id)).toBeUndefined();
  });

  test("a lane area detector sees moving and halting cars, and one that stands on a loop has not passed it", async () => {
    const world = detectorWorld({ end: 40 });
    world.spawn(1, "first", { route: ["out"] });
    world.command(2, "first", {
      kind: "stop",
      road: "out",
      lane: 0,
      positionM: 102,
      durationNs: 100e9,
      parking: false,
    });
    world.spawn(10, "second", { route: ["out"], speed: 0 });
    await world.run();
    expect(world.area[1]).toEqual({
      lengthM: 200,
      vehicles: 0,
      haltingVehicles: 0,
      densityPerKm: 0,
      meanSpeedMps: undefined,
      occupancy: 0,
    });
    expect(world.area[6]).toMatchObject({ vehicles: 1, haltingVehicles: 0 });
    expect(world.area[6].meanSpeedMps).toBeCloseTo(world.cars.first.at(6).speed, 3);
    expect(world.area[40]).toMatchObject({ vehicles: 2, haltingVehicles: 2, densityPerKm: 10 });
    expect(world.area[40].occupancy).toBeCloseTo(10 / 200, 3);
    expect(world.loop[40]).toMatchObject({ passedTotal: 0, occupancy: 1, meanSpeedMps: undefined });
  });
}
