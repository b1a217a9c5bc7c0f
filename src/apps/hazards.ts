import type { SensedEvent, Unit } from "../sdk/index.ts";

const SLIPPERY = ["Ice", "Snow", "Mud", "Sand", "WetLeaves", "AquaPlanning"];
const HAZARDS = [...SLIPPERY, "Rain", "Fog", "Obstacle", "Roadworks", "Hail", "Dust"];

/** What the tutorials' drivers slow to in a hazard: 25 km/h. */
export const HAZARD_SPEED_MPS = 25 / 3.6;

export type HazardSensor = (unit: Unit) => SensedEvent | undefined;

export const anyHazard: HazardSensor = (unit) =>
  unit.sensors.events.find(({ type, strength }) => strength > 0 && HAZARDS.includes(type));

/** From MOSAIC 25.1 on, an event is named in its value, and the tutorial heeds only traction. Before, it heeded all. */
export const mosaicHazard: HazardSensor = (unit) =>
  unit.sensors.events.find(
    ({ type, strength, value }) => strength > 0 && (typeof value === "string" ? SLIPPERY : HAZARDS).includes(type),
  );
