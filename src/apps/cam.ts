import { defineApp } from "../sdk/index.ts";

/** Sends CAMs by the ETSI rules, with the thresholds of the scenario's `EtsiApplication.json`. */
export const cam = defineApp({
  runsOn: ["vehicle", "rsu", "trafficLight"],
  reads: [],
  start(unit) {
    unit.adhoc.enable();
    unit.cam.start();
  },
});
