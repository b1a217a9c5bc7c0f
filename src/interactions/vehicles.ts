import type { UnitHandle } from "../core/units.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";
import type { VehicleCommand } from "../sdk/federate.ts";
import type { Vehicle } from "../sdk/vehicle.ts";
import type { Problem } from "../support/errors.ts";
import type { Equipment } from "./equipment.ts";
import type { VehicleClass, VehiclePhysics, VehicleType } from "./vehicle-type.ts";

/** What the traffic federate needs to put a vehicle of the mapping on the road. */
export interface Departure {
  readonly type: VehicleType;
  /** This vehicle's own draws, where its type has deviations. */
  readonly physics: Partial<VehiclePhysics>;
  /** A route of `TrafficSettings.routes` or of a route file; or the ids of the roads. */
  readonly route: string | readonly string[];
  readonly roadIndex: number;
  /** An index, or one of SUMO's `departLane` words. */
  readonly lane: number | "random" | "free" | "allowed" | "best" | "first";
  readonly positionM: number;
  readonly speed: number | "max" | "random";
  /** The spawner, for messages. */
  readonly origin: Omit<Problem, "message">;
}

export interface VehicleRegistration extends Equipment {
  readonly name: string;
  readonly typeName: string;
  /** Undefined for a vehicle that the traffic federate discovered in its own files. */
  readonly departure: Departure | undefined;
}

/**
 * Mapping to all. A vehicle with a departure that is registered at T enters in the first step that begins at or after
 * T and has room for it. It is `added` at that step's end, at its departure position, and first moves in the next.
 */
export const vehicleRegistration = defineInteraction<VehicleRegistration>("vehicleRegistration");

/** Traffic to mapping: names and equips a vehicle that came from a route file. */
export const registerDiscoveredVehicle = defineQuery<
  { readonly trafficId: string; readonly typeName: string },
  VehicleRegistration
>("registerDiscoveredVehicle");

/** Traffic to mapping, for a run with no end: whether a spawner has vehicles left. */
export const expectsMoreVehicles = defineQuery<undefined, boolean>("expectsMoreVehicles");

/** As the traffic model has it. */
export interface VehicleBody {
  readonly lengthM: number;
  readonly widthM: number;
  readonly vehicleClass: VehicleClass;
}

export interface AddedVehicle {
  readonly unit: UnitHandle;
  readonly registration: VehicleRegistration;
  readonly body: VehicleBody;
}

export interface VehicleUpdates {
  readonly added: readonly AddedVehicle[];
  /** They have `UnitFlag.leaving` and their last state. Their handles are freed when this interaction has been delivered. */
  readonly removed: readonly UnitHandle[];
  /** A promise that no vehicle moves, enters or leaves before this time. */
  readonly nextStepNs: number;
}

/** Traffic to all: one step for all vehicles. Their new state is in `core.units`. */
export const vehicleUpdates = defineInteraction<VehicleUpdates>("vehicleUpdates");

/**
 * `road` stands for the columns `road`, `lane` and `lanePositionM`, and `UnitFlag.stopped`; `signals` for the flags of
 * brake light and blinkers. Position, speed, heading, acceleration and distance are always there.
 */
export type VehicleDetail = "road" | "signals" | "emissions" | "elevation";

/** Anyone to traffic, for the steps to come: details cost time with SUMO, so it reports only those asked for. */
export const vehicleDetailsRequest = defineInteraction<readonly VehicleDetail[]>("vehicleDetailsRequest");

export interface Emissions {
  readonly co2Mg: number;
  readonly coMg: number;
  readonly hcMg: number;
  readonly pmxMg: number;
  readonly noxMg: number;
  readonly fuelMg: number;
}

/** Answered by a traffic federate that models emissions. */
export const vehicleEmissions = defineQuery<
  UnitHandle,
  { readonly lastStep: Emissions; readonly total: Emissions } | undefined
>("vehicleEmissions");

export interface Elevation {
  readonly altitudeM: number;
  /** Uphill is positive. */
  readonly slopeDeg: number;
}

/** Answered by a traffic federate whose roads have heights. Only outputs show them. */
export const vehicleElevation = defineQuery<UnitHandle, Elevation | undefined>("vehicleElevation");

export interface VehicleRoute {
  /** Undefined for a route that has no name. */
  readonly id: string | undefined;
  /** From the road that the vehicle is on to its last. */
  readonly roadsAhead: readonly string[];
}

/** Answered by traffic, once the detail `road` was requested. */
export const vehicleRoute = defineQuery<UnitHandle, VehicleRoute | undefined>("vehicleRoute");

/** TraCI takes a lane as a signed byte. */
export const MAX_LANE_INDEX = 127;

interface CommandArguments {
  readonly speedMps: number;
  readonly durationNs: number;
  readonly road: string;
  readonly lane: number;
  readonly positionM: number;
  /** Beside the road, so that others can pass. */
  readonly parking: boolean;
  readonly roads: readonly string[];
}

/** The vehicle commands, with the names that each and its arguments have for a user's own federate. */
export const VEHICLE_COMMANDS = {
  setMaxSpeed: { publicName: "setMaxSpeed", takes: { speedMps: "speed" } },
  /** Reaches the speed within the duration, and then drives freely again. */
  slowDown: { publicName: "slowDown", takes: { speedMps: "speed", durationNs: "duration" } },
  /** Reaches the speed within the duration, and holds it as far as is safe until `releaseSpeed`. */
  changeSpeed: { publicName: "changeSpeed", takes: { speedMps: "speed", durationNs: "duration" } },
  releaseSpeed: { publicName: "releaseSpeed", takes: {} },
  changeLane: { publicName: "changeLane", takes: { lane: "lane", durationNs: "duration" } },
  /** A duration of Infinity waits for `resume`. */
  stop: {
    publicName: "stop",
    takes: { road: "road", lane: "lane", positionM: "lanePosition", durationNs: "duration", parking: "parking" },
  },
  resume: { publicName: "resume", takes: {} },
  /** The traffic model's own search for the fastest route, by present travel times. */
  reroute: { publicName: "reroute", takes: {} },
  /** The roads begin with the one that the vehicle is on. */
  changeRoute: { publicName: "changeRoute", takes: { roads: "roads" } },
} as const satisfies Record<
  string,
  { publicName: keyof Vehicle; takes: Partial<Record<keyof CommandArguments, keyof VehicleCommand>> }
>;

type Commands = typeof VEHICLE_COMMANDS;

export type VehicleAction = {
  [Kind in keyof Commands]: { readonly kind: Kind } & Pick<
    CommandArguments,
    keyof Commands[Kind]["takes"] & keyof CommandArguments
  >;
}[keyof Commands];

/**
 * Anyone to traffic. It takes effect in the next step to be computed. One for a leaving vehicle is dropped, and one
 * that cannot be carried out is a warning that gives the reason.
 */
export const vehicleCommand = defineInteraction<{ readonly unit: UnitHandle; readonly action: VehicleAction }>(
  "vehicleCommand",
);

/** Traffic to all: a `changeRoute` or `reroute` gave the vehicle other roads than it had. */
export const vehicleRerouted = defineInteraction<UnitHandle>("vehicleRerouted");
