import type { Problem } from "../../support/errors.ts";
import type { SignalProgram } from "../network.ts";
import type { Oddities } from "./oddities.ts";
import type { Spread } from "./spread.ts";

/** Where something was written, for messages. */
export type Origin = Omit<Problem, "message">;

/** What SUMO's route and additional files hold. Roads and lanes are indices into the network. */
export interface Demand {
  readonly types: Map<string, TypeDefinition>;
  readonly typeMixes: Map<string, Mix<TypeDefinition>>;
  /** A plain route is a mix of one. */
  readonly routes: Map<string, Mix<RouteDefinition>>;
  /** Vehicles, trips and flows, in the order of the files. */
  readonly sources: VehicleSource[];
  readonly signalPrograms: SignalProgram[];
  readonly detectors: DetectorDefinition[];
  /** What the files ask for and this model has no place for, such as `<person>` or `<vType> lcSublane`. */
  readonly unmodelled: Set<string>;
  readonly oddities: Oddities;
}

/** What the files are read against: the run, and SUMO's options. */
export interface DemandSettings {
  /** Edge ids by route id. They replace the edges of a route of that id in the files. */
  readonly routes: ReadonlyMap<string, readonly string[]>;
  readonly beginNs: number;
  readonly endNs: number;
  readonly departLane: string;
  readonly departSpeed: string;
  readonly insertionChecks?: string | undefined;
  readonly ignoresRouteErrors?: boolean;
  /** `mapmatch.distance` */
  readonly matchingDistanceM?: number;
  /** `junction-taz` */
  readonly junctionsAreDistricts?: boolean;
  /** `device.rerouting.with-taz` */
  readonly prefersDistricts?: boolean;
  /** The files that are not additional files. */
  readonly routeFiles?: readonly string[];
  /** `route-steps` is above 0, so a departure in a route file must not be earlier than the one before it. */
  readonly readsInSteps?: boolean;
}

export interface Mix<Item> {
  readonly items: Item[];
  readonly weights: number[];
}

export interface TypeDefinition {
  readonly id: string;
  /** As written; vehicle-types.ts gives them their meaning. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly origin: Origin;
}

export interface RouteDefinition {
  readonly id: string | undefined;
  /** Empty for a route that is given by its stops alone. */
  readonly roads: readonly number[];
  readonly stops: readonly StopDefinition[];
}

export interface StopDefinition {
  readonly road: number;
  /** `first` is the outermost that the vehicle may use. */
  readonly lane: number | "first" | "any";
  readonly startM: number;
  readonly endM: number;
  /** At a bus stop or the like, a vehicle has arrived only with half of its length inside. */
  readonly isAtPlatform?: boolean;
  readonly durationNs: number;
  /** In seconds, if each vehicle draws its own duration. */
  readonly durationSpread?: Spread | undefined;
  readonly untilNs?: number | undefined;
  /** In a route of its own, `untilNs` counts from the vehicle's departure. */
  readonly isUntilRelative?: boolean;
  readonly parking: boolean;
  /** Above 0, the vehicle does not halt but passes at this speed at most. */
  readonly speedMps: number;
  /**
   * Its place among the stops before it; by default the last. What a number has beyond that counts the times that the
   * vehicle passes the road first. `nextLap` keeps it apart from a stop before it at the same position.
   */
  readonly index?: number | "fit" | "nextLap" | undefined;
  /** The vehicle leaves the road here for a later part of its route. */
  readonly jumps?: boolean;
}

export interface DetectorDefinition {
  readonly id: string;
  readonly kind: "inductionLoop" | "laneArea";
  /** An induction loop has one stretch, usually of no length. */
  readonly stretches: readonly { readonly lane: number; readonly fromM: number; readonly toM: number }[];
}

/** When the vehicles of a flow depart: before `endNs`, and `count` at most. */
export interface Repetition {
  readonly endNs: number;
  readonly count: number;
  readonly spacing:
    | { readonly kind: "even"; readonly periodNs: number }
    | { readonly kind: "poisson"; readonly perSecond: number }
    | { readonly kind: "chance"; readonly perSecond: number };
}

/** A place that a trip passes, on whichever of the roads is quickest. */
export interface Waypoint {
  readonly roads: readonly number[];
  readonly positionM?: number | undefined;
}

export interface TripEnds {
  readonly from: Waypoint | undefined;
  readonly via: readonly Waypoint[];
  readonly to: Waypoint | undefined;
}

export interface VehicleSource {
  readonly id: string;
  readonly origin: Origin;
  readonly types: Mix<TypeDefinition>;
  /** Undefined for a trip, which is routed when it departs. */
  routes: Mix<RouteDefinition> | undefined;
  readonly ends: TripEnds | undefined;
  /** Only the ends of its route count. */
  readonly reroutes: boolean;
  readonly stops: StopDefinition[];
  /** Undefined for "when the run begins". */
  readonly departNs: number | undefined;
  readonly repetition: Repetition | undefined;
  /** Each is a value, or a negative code of core/traffic/layout.ts. */
  readonly departLane: number;
  readonly departSpeed: number;
  /** A mask of core/traffic/layout.ts. */
  readonly skippedChecks: number;
  /** A negative number counts from the road's end. */
  readonly departPos: number | "base" | "random" | "free" | "random_free" | "last" | "stop";
  readonly arrivalPos: number | "max" | "random" | "center";
  readonly arrivalLane: number | "current" | "first" | "random";
  readonly arrivalSpeed: number | "current";
  /** The part of its route that it drives, as indices. */
  readonly departEdge: number | "random";
  readonly arrivalEdge: number | "random" | undefined;
  readonly speedFactor: number | undefined;
}
