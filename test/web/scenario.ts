import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

export const MARKUP = "<img src=x onerror=alert(1)>";

/** `veh_0` drives east at 20 m/s and logs what a roadside unit at 100 m sends each second. `veh_1` has no apps. */
export function watchedScenario({ seconds = 80, ...rest } = {}) {
  const precise = { departSpeed: 20, departSpeedMode: "PRECISE" };
  return scenarioWith({
    seconds,
    mapping: {
      vehicles: [cars(["Ear"], precise), cars([], { startingTime: 10, maxSpeed: 19 })],
      rsus: [rsuAt(100, ["Mouth"], 20)],
    },
    apps: {
      Ear: `unit.adhoc.enable();
        unit.onMessage(({ type }) => unit.record(type, 1));
        unit.every(seconds(1), () => unit.log(${JSON.stringify(MARKUP)}, "at", unit.now / 1e9));`,
      Mouth: `unit.adhoc.enable();
        unit.every(seconds(1), () => unit.adhoc.broadcast({ type: ${JSON.stringify(MARKUP)} }));`,
    },
    ...rest,
  });
}
