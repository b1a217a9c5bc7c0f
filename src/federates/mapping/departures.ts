import type { RandomStream } from "../../core/random.ts";
import type { Departure } from "../../interactions/vehicles.ts";
import type { Spawner, TypeChoice } from "../../scenario/model/mapping.ts";
import {
  DEFAULT_PHYSICS,
  type VehicleClass,
  type VehiclePhysics,
  type VehicleType,
} from "../../scenario/model/vehicle-type.ts";

const RIGHT_LANE_CLASSES: readonly (VehicleClass | undefined)[] = [
  "HeavyGoodsVehicle",
  "PublicTransportVehicle",
  "ExceptionalSizeVehicle",
];

/** Gives the lane of each vehicle of a spawner in turn. */
export function laneChooser({ lanes, laneSelection }: Spawner): (type: VehicleType) => Departure["lane"] {
  const lowestLane = Math.min(...lanes);
  let turn = 0;
  return ({ vehicleClass }) => {
    const keepsRight = RIGHT_LANE_CLASSES.includes(vehicleClass);
    switch (laneSelection) {
      case "DEFAULT":
      case "ROUNDROBIN":
        return lanes[turn++ % lanes.length]!;
      case "ROUNDROBIN_HIGHWAY":
        return keepsRight ? lowestLane : lanes[turn++ % lanes.length]!;
      case "HIGHWAY":
        return keepsRight ? "first" : "best";
      default:
        return laneSelection.toLowerCase() as Lowercase<typeof laneSelection>;
    }
  };
}

/** A vehicle's own values for what its type has deviations for: normal, held within two deviations and above 0. */
export function drawPhysics({ type, deviations }: TypeChoice, random: RandomStream): Partial<VehiclePhysics> {
  const physics: Partial<Record<keyof VehiclePhysics, number>> = {};
  for (const [field, deviation] of Object.entries(deviations) as [keyof VehiclePhysics, number | undefined][]) {
    if (!deviation) continue;
    const mean = type.physics[field] ?? DEFAULT_PHYSICS[field];
    physics[field] = Math.max(mean / 100, mean + deviation * Math.max(-2, Math.min(2, random.normal(0, 1))));
  }
  return physics;
}
