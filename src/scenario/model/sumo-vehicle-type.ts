import {
  DEFAULT_PHYSICS,
  type VehicleClass,
  type VehiclePhysics,
  type VehicleType,
} from "../../interactions/vehicle-type.ts";
import { NS_PER_SECOND } from "../../support/time.ts";
import { sumoColourOf } from "./colour.ts";
import type { TrafficSettings } from "./traffic.ts";

export const PHYSICS_ATTRIBUTES: Readonly<Record<keyof VehiclePhysics, string>> = {
  lengthM: "length",
  widthM: "width",
  heightM: "height",
  minGapM: "minGap",
  maxSpeedMps: "maxSpeed",
  speedFactor: "speedFactor",
  accelMps2: "accel",
  decelMps2: "decel",
  emergencyDecelMps2: "emergencyDecel",
  sigma: "sigma",
  tauSeconds: "tau",
};

/** As MOSAIC's SumoVehicleClassMapping pairs them. It has none for `MiniBus`, and none for SUMO's further classes. */
const SUMO_CLASSES: Readonly<Record<VehicleClass, string>> = {
  Car: "passenger",
  MiniBus: "passenger",
  Unknown: "private",
  AutomatedVehicle: "custom1",
  HeavyGoodsVehicle: "truck",
  HighSideVehicle: "vip",
  ExceptionalSizeVehicle: "army",
  LightGoodsVehicle: "delivery",
  WorksVehicle: "coach",
  PublicTransportVehicle: "bus",
  EmergencyVehicle: "emergency",
  VehicleWithTrailer: "trailer",
  Taxi: "taxi",
  ElectricVehicle: "evehicle",
  Bicycle: "bicycle",
  Motorcycle: "motorcycle",
  HighOccupancyVehicle: "hov",
};

export function sumoClassOf(vehicleClass: VehicleClass | undefined): string {
  return SUMO_CLASSES[vehicleClass ?? "Car"];
}

export function vehicleClassOf(sumoClass: string): VehicleClass {
  return (Object.keys(SUMO_CLASSES) as VehicleClass[]).find((name) => SUMO_CLASSES[name] === sumoClass) ?? "Car";
}

/**
 * A type of the mapping as the attributes of a `vType`, without its id. `fileAttributes` are those of the route files'
 * `vType` of the same name, which survive unless the mapping sets them.
 */
export function sumoTypeAttributes(
  type: VehicleType,
  fileAttributes: Readonly<Record<string, string>>,
  settings: TrafficSettings,
): Record<string, string> {
  // The mapping has deviations of its own, so SUMO's spread of speed factors is off.
  const attributes: Record<string, string> = { speedDev: "0", vClass: "passenger", ...fileAttributes };
  delete attributes.id;
  // But a file's own distribution, as in `normc(1,0.1,0.2,2)`, keeps its spread.
  const keepsDistribution = type.physics.speedFactor === undefined && fileAttributes.speedFactor?.includes("(");
  if (keepsDistribution && fileAttributes.speedDev === undefined) delete attributes.speedDev;
  for (const [field, attribute] of Object.entries(PHYSICS_ATTRIBUTES) as [keyof VehiclePhysics, string][]) {
    const fallback = field === "emergencyDecelMps2" ? attributes.decel : DEFAULT_PHYSICS[field];
    attributes[attribute] = String(type.physics[field] ?? fileAttributes[attribute] ?? fallback);
  }
  if (type.vehicleClass !== undefined) attributes.vClass = SUMO_CLASSES[type.vehicleClass];
  if (type.vehicleClass === "AutomatedVehicle") attributes.carFollowModel ??= "ACC";
  attributes.tau = String(Number(attributes.tau) + settings.timeGapOffsetSeconds);
  const extras = settings.extraTypeAttributes.get(type.name) ?? {};
  const colour = sumoColourOf(type.color ?? "");
  return { ...attributes, ...(colour && { color: colour }), ...extras };
}

/** What one vehicle has drawn, as the traffic model gets it. A time headway below the step would end in collisions. */
export function drawnValues(
  physics: Partial<VehiclePhysics>,
  settings: TrafficSettings,
): [keyof VehiclePhysics, number][] {
  const { stepNs, timeGapOffsetSeconds } = settings;
  return (Object.entries(physics) as [keyof VehiclePhysics, number][]).map(([field, value]) => [
    field,
    field === "tauSeconds" ? Math.max(stepNs / NS_PER_SECOND, value + timeGapOffsetSeconds) : value,
  ]);
}
