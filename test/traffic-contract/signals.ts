import { expect } from "bun:test";
import { signalState, signalsAnnounced, signalWatch } from "../../src/interactions/traffic-lights.ts";
import { vehicleUpdates } from "../../src/interactions/vehicles.ts";

/** The program that is loaded last runs. */
const PROGRAMS = `
  <tlLogic id="L" programID="closed" type="static" offset="0"><phase duration="1000" state="r"/></tlLogic>
  <tlLogic id="L" programID="day" type="static" offset="0">
    <phase duration="10" state="G"/><phase duration="3" state="y"/><phase duration="27" state="r"/>
  </tlLogic>`;

export function signalContract(test, newWorld) {
  /** `states[seconds]` is the state as of the step that ends then. */
  function signalWorld(end) {
    const world = newWorld({ end, additionalXml: PROGRAMS });
    const { probe } = world;
    const states = [];
    const announcements = [];
    probe.subscribe(signalsAnnounced, (signals) => {
      announcements.push(signals);
      states[0] = probe.ask(signalState, "L");
      probe.publish(signalWatch, "L");
    });
    probe.subscribe(vehicleUpdates, () => states.push(probe.ask(signalState, "L")));
    return {
      ...world,
      states,
      announcements,
      letters: () =>
        states
          .slice(1)
          .map(({ state }) => state)
          .join(""),
    };
  }

  test("signals are announced once, and run their program", async () => {
    const world = signalWorld(42);
    await world.run();
    expect(world.announcements.map((signals) => signals.map(({ id }) => id))).toEqual([["L"]]);
    const [[signal]] = world.announcements;
    expect(signal.controlledLanes).toEqual(["before_0"]);
    expect(Math.hypot(signal.position.x - 300, signal.position.y + 1.6)).toBeLessThan(1);
    expect(signal.programs.map(({ id }) => id).sort()).toEqual(["0", "closed", "day"]);
    expect(signal.programs.find(({ id }) => id === "day").phases).toEqual([
      { durationNs: 10e9, state: "G" },
      { durationNs: 3e9, state: "y" },
      { durationNs: 27e9, state: "r" },
    ]);
    expect(world.states[0]).toEqual({ program: "day", phase: 0, state: "G", nextSwitchNs: 10e9 });
    expect(world.states[14]).toEqual({ program: "day", phase: 2, state: "r", nextSwitchNs: 40e9 });
    expect(world.letters()).toBe(`${"G".repeat(10)}yyy${"r".repeat(27)}GG`);
    expect(world.probe.ask(signalState, "nowhere")).toBeUndefined();
  });

  test("a car waits at red, which is no stop, and goes at green", async () => {
    const world = signalWorld(45);
    world.spawn(0, "car", { route: "signal" });
    await world.run();
    const { car } = world.cars;
    expect(car.at(40)).toMatchObject({ road: "before", speed: 0, stopped: false });
    expect(car.at(40).x).toBeWithin(295, 300);
    expect(car.at(41).speed).toBeCloseTo(2.6, 3);
    expect(car.at(45).road).toBe("after");
  });

  test("setPhase starts that phase in full, and setRemainingDuration changes the present one only", async () => {
    const world = signalWorld(25);
    world.signal(2, "L", { kind: "setPhase", phase: 1 });
    world.signal(7, "L", { kind: "setRemainingDuration", durationNs: 2e9 });
    await world.run();
    expect(world.letters()).toBe(`GGyyyrrrr${"G".repeat(10)}yyyrrr`);
    expect(world.states[8].nextSwitchNs).toBe(9e9);
  });

  test("setState holds its letters until setProgram", async () => {
    const world = signalWorld(62);
    world.signal(2, "L", { kind: "setState", state: "G" });
    world.signal(60, "L", { kind: "setProgram", program: "closed" });
    world.spawn(0, "car", { route: "signal" });
    await world.run();
    expect(world.letters()).toBe(`${"G".repeat(60)}rr`);
    expect([2, 3, 60, 61].map((seconds) => world.states[seconds].program)).toEqual([
      "day",
      "online",
      "online",
      "closed",
    ]);
    expect(world.cars.car.removed).toBeLessThan(35);
  });

  test("a signal command that cannot be carried out is a warning, and changes nothing", async () => {
    const world = signalWorld(12);
    world.signal(1, "nowhere", { kind: "setPhase", phase: 0 });
    world.signal(1, "L", { kind: "setPhase", phase: 3 });
    world.signal(1, "L", { kind: "setProgram", program: "night" });
    world.signal(1, "L", { kind: "setState", state: "GG" });
    world.signal(1, "L", { kind: "setState", state: "?" });
    world.signal(1, "L", { kind: "setRemainingDuration", durationNs: -1 });
    await world.run();
    expect(world.warnings).toHaveLength(6);
    expect(world.letters()).toBe(`${"G".repeat(10)}yy`);
  });
}
