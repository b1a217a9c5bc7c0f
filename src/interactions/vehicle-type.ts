export const VEHICLE_CLASSES = [
  "Unknown",
  "Car",
  "LightGoodsVehicle",
  "HeavyGoodsVehicle",
  "PublicTransportVehicle",
  "EmergencyVehicle",
  "WorksVehicle",
  "ExceptionalSizeVehicle",
  "VehicleWithTrailer",
  "HighSideVehicle",
  "MiniBus",
  "Taxi",
  "ElectricVehicle",
  "AutomatedVehicle",
  "Bicycle",
  "Motorcycle",
  "HighOccupancyVehicle",
] as const;
export type VehicleClass = (typeof VEHICLE_CLASSES)[number];

export const LANE_CHANGE_MODES = [
  "DEFAULT",
  "OFF",
  "FOLLOW_ROUTE",
  "CAUTIOUS",
  "COOPERATIVE",
  "AGGRESSIVE",
  "PASSIVE",
] as const;
export type LaneChangeMode = (typeof LANE_CHANGE_MODES)[number];

export const SPEED_MODES = ["DEFAULT", "CAUTIOUS", "NORMAL", "AGGRESSIVE", "SPEEDER"] as const;
export type SpeedMode = (typeof SPEED_MODES)[number];

export interface VehiclePhysics {
  readonly lengthM: number;
  readonly widthM: number;
  readonly heightM: number;
  readonly minGapM: number;
  readonly maxSpeedMps: number;
  readonly speedFactor: number;
  readonly accelMps2: number;
  readonly decelMps2: number;
  readonly emergencyDecelMps2: number;
  readonly sigma: number;
  readonly tauSeconds: number;
}

/** MOSAIC's defaults. Its emergency deceleration defaults to the type's own `decel`. */
export const DEFAULT_PHYSICS: VehiclePhysics = {
  lengthM: 5,
  widthM: 1.8,
  heightM: 1.5,
  minGapM: 2.5,
  maxSpeedMps: 70,
  speedFactor: 1,
  accelMps2: 2.6,
  decelMps2: 4.5,
  emergencyDecelMps2: 4.5,
  sigma: 0.5,
  tauSeconds: 1,
};

/** A type from the mapping. What it leaves out comes from the route files' `vType` of that name, then the defaults. */
export interface VehicleType {
  /** Unique: two types of one name that differ get ids like `Car` and `Car_0`. */
  readonly id: string;
  /** As the mapping spells it. */
  readonly name: string;
  readonly physics: Partial<VehiclePhysics>;
  readonly vehicleClass: VehicleClass | undefined;
  readonly color: string | undefined;
  readonly laneChangeMode: LaneChangeMode;
  readonly speedMode: SpeedMode;
}
