import { cars, geoAt, rsuAt, scenarioWith } from "../support/scenarios.ts";

export const MARKUP = "<img src=x onerror=alert(1)>";

const LEG = { delay: { type: "ConstantDelay", delay: "10 ms" }, transmission: { lossProbability: 0 } };
const NETWORK = {
  uplink: { ...LEG, capacity: "unlimited" },
  downlink: { unicast: LEG, multicast: { ...LEG, usableCapacity: 0.5 }, capacity: "unlimited" },
};

/** A cell region from 100 m to 300 m, and ice around 1000 m from 10 s to 30 s. */
export const AREAS = {
  federates: { cell: true, environment: true },
  files: {
    "cell/network.json": { globalNetwork: NETWORK },
    "cell/regions.json": { regions: [{ ...NETWORK, id: "a", area: { nw: geoAt(100, 50), se: geoAt(300, -50) } }] },
    "environment/environment_config.json": {
      events: [
        {
          type: { sensorType: "Ice", value: 1 },
          location: { area: { type: "Circle", center: geoAt(1000), radius: 80 } },
          time: { start: "10 s", end: "30 s" },
        },
      ],
    },
  },
};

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
