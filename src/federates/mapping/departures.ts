import type { RandomStream } from "../../core/random.ts";
import {
  DEFAULT_PHYSICS,
  type VehicleClass,
  type VehiclePhysics,
  type VehicleType,
} from "../../interactions/vehicle-type.ts";
import type { Departure } from "../../interactions/vehicles.ts";
import type { Spawner, TypeChoice } from "../../scenario/model/mapping.ts";

/** MOSAIC has one list for each of the two modes. */
const HIGHWAY_RIGHT: readonly (VehicleClass | undefined)[] = ["HeavyGoodsVehicle", "VehicleWithTrailer"];
const ROUNDROBIN_RIGHT: readonly (VehicleClass | undefined)[] = [
  "HeavyGoodsVehicle",
  "PublicTransportVehicle",
  "ExceptionalSizeVehicle",
];

/** Gives the lane of each vehicle of a spawner in turn. */
export function laneChooser({ lanes, laneSelection }: Spawner): (type: VehicleType) => Departure["lane"] {
  const lowestLane = Math.min(...lanes);
  let turn = 0;
  let previous: number | undefined;
  const nextInTurn = (): number => lanes[turn++ % lanes.length]!;
  return ({ vehicleClass }) => {
    switch (laneSelection) {
      case "DEFAULT":
      case "ROUNDROBIN":
        return nextInTurn();
      case "ROUNDROBIN_HIGHWAY": {
        const keepsRight = ROUNDROBIN_RIGHT.includes(vehicleClass);
        const lane = keepsRight ? lowestLane : nextInTurn();
        // A car passes over the lane that the vehicle before it took.
        previous = !keepsRight && lane === previous ? nextInTurn() : lane;
        return previous;
      }
      case "HIGHWAY":
        return HIGHWAY_RIGHT.includes(vehicleClass) ? "first" : "best";
      default:
        return laneSelection.toLowerCase() as Lowercase<typeof laneSelection>;
    }
  };
}

/** MOSAIC hands speeds to SUMO with two decimals. */
const ROUNDING_MPS = 0.01;

/** A speed that the type can drive is cut to what this vehicle can. One that it cannot is for the traffic to refuse. */
export function departSpeedOf(
  { departSpeed }: Spawner,
  type: VehicleType,
  own: Partial<VehiclePhysics>,
): Departure["speed"] {
  const { maxSpeedMps = DEFAULT_PHYSICS.maxSpeedMps } = type.physics;
  if (typeof departSpeed !== "number" || departSpeed > maxSpeedMps + ROUNDING_MPS) return departSpeed;
  return Math.min(departSpeed, maxSpeedMps, own.maxSpeedMps ?? maxSpeedMps);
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
