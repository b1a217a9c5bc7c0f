import type { SensedEvent, Unit } from "../sdk/index.ts";

const HAZARDS = [
  "Ice",
  "Snow",
  "Rain",
  "Fog",
  "Obstacle",
  "Roadworks",
  "Mud",
  "Sand",
  "WetLeaves",
  "AquaPlanning",
  "Hail",
  "Dust",
];

/** What the tutorials' drivers slow to in a hazard: 25 km/h. */
export const HAZARD_SPEED_MPS = 25 / 3.6;

export function sensedHazard(unit: Unit): SensedEvent | undefined {
  return unit.sensors.events.find(({ type, strength }) => strength > 0 && HAZARDS.includes(type));
}
