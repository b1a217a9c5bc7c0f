import type { Problem } from "../../support/errors.ts";
import type { SignalProgram } from "../network.ts";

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
  readonly roads: readonly number[];
  readonly stops: readonly StopDefinition[];
}

export interface StopDefinition {
  readonly lane: number;
  readonly startM: number;
  readonly endM: number;
  /** Infinity if it waits for something that never comes. */
  readonly durationNs: number;
  readonly untilNs: number;
  readonly parking: boolean;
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

export interface VehicleSource {
  readonly id: string;
  readonly origin: Origin;
  readonly types: Mix<TypeDefinition>;
  /** Undefined for a trip, which is routed over `waypoints` when it departs. */
  routes: Mix<RouteDefinition> | undefined;
  readonly waypoints: readonly number[];
  readonly stops: StopDefinition[];
  /** Undefined for "when the run begins". */
  readonly departNs: number | undefined;
  readonly repetition: Repetition | undefined;
  /** Each is a value, or a negative code of core/traffic/layout.ts. */
  readonly departLane: number;
  readonly departSpeed: number;
  /** A negative number counts from the road's end. */
  readonly departPos: number | "base" | "random" | "free" | "random_free" | "last" | "stop";
  readonly arrivalPos: number | "max" | "random" | "center";
  /** The part of its route that it drives, as indices. */
  readonly departEdge: number;
  readonly arrivalEdge: number | undefined;
  readonly speedFactor: number | undefined;
}
