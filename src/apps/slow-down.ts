import { defineApp, seconds } from "../sdk/index.ts";
import { HAZARD_SPEED_MPS, type HazardSensor } from "./hazards.ts";

/** Slows down for as long as the vehicle senses a hazard. */
export const slowDown = (sensedHazard: HazardSensor) =>
  defineApp({
    params: { speed: HAZARD_SPEED_MPS, brakingSeconds: 5 },
    runsOn: "vehicle",
    reads: [],
    start(unit, { speed, brakingSeconds }) {
      let isSlow = false;
      unit.onUpdate(() => {
        const isInHazard = sensedHazard(unit) !== undefined;
        if (isInHazard && !isSlow) unit.changeSpeed(speed, seconds(brakingSeconds));
        if (!isInHazard && isSlow) unit.releaseSpeed();
        isSlow = isInHazard;
      });
    },
  });
