import { type PlacedKind, parseUnitName, UNIT_KINDS } from "../../core/unit-kinds.ts";
import type { Circle, Point } from "../../geo/shapes.ts";
import type { AppReference, Equipment } from "../../interactions/equipment.ts";
import type { VehiclePhysics, VehicleType } from "../../interactions/vehicle-type.ts";
import type { Problem } from "../../support/errors.ts";

export interface WeightedEquipment extends Equipment {
  readonly weight: number;
}

/** At least one of a spawner's choices has a weight above 0. */
export interface TypeChoice extends WeightedEquipment {
  readonly type: VehicleType;
  /** Standard deviations. Each vehicle draws its own value, held within two of them. */
  readonly deviations: Partial<VehiclePhysics>;
}

export const SPAWNING_MODES = [
  "CONSTANT",
  "POISSON",
  "GROW",
  "SHRINK",
  "GROW_EXPONENTIAL",
  "SHRINK_EXPONENTIAL",
  "GROW_AND_SHRINK",
  "GROW_AND_SHRINK_EXPONENTIAL",
  "INSTANT",
] as const;
export type SpawningMode = (typeof SPAWNING_MODES)[number];

export const LANE_SELECTION_MODES = [
  "DEFAULT",
  "ROUNDROBIN",
  "ROUNDROBIN_HIGHWAY",
  "HIGHWAY",
  "RANDOM",
  "FREE",
  "ALLOWED",
  "BEST",
  "FIRST",
] as const;
type LaneSelectionMode = (typeof LANE_SELECTION_MODES)[number];

/** More than a vehicle each millisecond is a way to say "all at once". */
export const FLOOD_PER_HOUR = 3_600_000;

export interface Spawner {
  readonly origin: Omit<Problem, "message">;
  readonly startNs: number;
  /** Exclusive; Infinity if there is none. */
  readonly endNs: number;
  readonly flowPerHour: number;
  /** Infinity if unlimited. */
  readonly maxVehicles: number;
  /** Without an end, it stops when its count would be through at the full flow. */
  readonly endsByCount: boolean;
  /** INSTANT comes with a count. */
  readonly mode: SpawningMode;
  readonly route:
    | { readonly kind: "named"; readonly id: string }
    | { readonly kind: "between"; readonly from: Circle; readonly to: Circle };
  readonly choices: readonly TypeChoice[];
  /**
   * `patterned` follows the weights as evenly as can be, from the heaviest type or from a random one. All spawners with
   * the same weights that are `dealt` share one shuffled pattern.
   */
  readonly order: "random" | "patterned" | "patternedFromRandom" | "dealt";
  readonly isMatrixCell: boolean;
  /** Whether the choices are one of `typeDistributions`, which `randomizeWeights` applies to. */
  readonly fromDistribution: boolean;
  readonly lanes: readonly number[];
  readonly laneSelection: LaneSelectionMode;
  readonly departSpeed: number | "max" | "random";
  readonly departPositionM: number;
  /** The road of the route to start on. */
  readonly departRoadIndex: number;
}

export interface RoadsideUnit extends Equipment {
  readonly position: Point;
}

export interface NamedTrafficLight extends Equipment {
  readonly signalId: string;
  readonly origin: Omit<Problem, "message">;
}

export interface ManagementCenter extends Equipment {
  readonly inductionLoops: readonly string[];
  readonly laneAreas: readonly string[];
}

/** How the XML mapping equips one kind of unit. What is not drawn follows an even pattern. */
export interface EquipmentShares {
  /** Above 0, and at most 1. */
  readonly equipped: number;
  readonly drawsUnits: boolean;
  /** Each equipped unit gets one. */
  readonly choices: readonly WeightedEquipment[];
  readonly drawsApps: boolean;
}

/** `scaleTraffic` and `adjustStartingTimes` are already worked into the spawners. */
export interface Mapping {
  readonly spawners: readonly Spawner[];
  /** Vehicles due outside [windowStartNs, windowEndNs) are dropped, but use up a name, a type and a lane. */
  readonly windowStartNs: number;
  readonly windowEndNs: number;
  readonly randomizeFlows: boolean;
  readonly randomizeStartingTimes: boolean;
  readonly randomizeWeights: boolean;
  /** For vehicles from route files, by `vType`: one is drawn by weight. An entry without apps leaves a share bare. */
  readonly routeFileEquipment: ReadonlyMap<string, readonly WeightedEquipment[]>;
  readonly routeFileOrder: "random" | "patterned";
  /** True for a bare `.sumocfg`. Otherwise vehicles from route files are renamed `veh_n`. */
  readonly keepsVehicleIds: boolean;
  readonly servers: readonly Equipment[];
  readonly managementCenters: readonly ManagementCenter[];
  readonly roadsideUnits: readonly RoadsideUnit[];
  readonly namedLights: readonly NamedTrafficLight[];
  /** If there are any, each light that is not named draws one. */
  readonly weightedLights: readonly WeightedEquipment[];
  /** For the vehicles from route files, the roadside units and the lights that nothing else equips. */
  readonly shares: Readonly<Partial<Record<PlacedKind, EquipmentShares | undefined>>>;
  /** `--app` and `--equip`: that share of vehicles gets these apps too. With no apps, it keeps the mapping's. */
  readonly equip: { readonly applications: readonly AppReference[]; readonly share: number };
}

export const EMPTY_MAPPING: Mapping = {
  spawners: [],
  windowStartNs: 0,
  windowEndNs: Number.POSITIVE_INFINITY,
  randomizeFlows: false,
  randomizeStartingTimes: false,
  randomizeWeights: false,
  routeFileEquipment: new Map(),
  routeFileOrder: "random",
  keepsVehicleIds: false,
  servers: [],
  managementCenters: [],
  roadsideUnits: [],
  namedLights: [],
  weightedLights: [],
  shares: {},
  equip: { applications: [], share: 1 },
};

/** Whether it is one that the mapping gives to a unit that is no vehicle. */
export function isFixedUnitName(name: string): boolean {
  const { kind } = parseUnitName(name.replace(/^tmc_/, "server_")) ?? {};
  return kind !== undefined && !UNIT_KINDS[kind].moves;
}
