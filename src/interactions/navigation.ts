import type { UnitHandle } from "../core/units.ts";
import type { Point } from "../geo/shapes.ts";
import { defineQuery } from "../rti/interaction.ts";

export interface RoadDetails {
  readonly id: string;
  /** The street's name, and its class as in `highway.primary`. Either may be empty. */
  readonly name: string;
  readonly type: string;
  readonly lengthM: number;
  readonly speedLimitMps: number;
  readonly laneCount: number;
}

export interface PlaceOnRoad {
  readonly road: RoadDetails;
  readonly lane: number;
  readonly positionM: number;
  /** On the middle of that lane, and how far that is from the point that was asked about. */
  readonly point: Point;
  readonly distanceM: number;
}

/** Null is a road that the network does not have. */
export const roadDetails = defineQuery<string, RoadDetails | null>("roadDetails");

/** The class is one of SUMO's `vClass` names, `passenger` by default. Null if no road permits it. */
export const nearestRoad = defineQuery<{ readonly point: Point; readonly sumoClass?: string }, PlaceOnRoad | null>(
  "nearestRoad",
);

/** A point stands for the nearest road, in either direction. A road is driven in full. */
export type Waypoint =
  { readonly kind: "point"; readonly point: Point } | { readonly kind: "road"; readonly id: string };

export interface RouteQuestion {
  /** A vehicle's routes begin with its road, and keep to its present route for as far as it could no longer turn off. */
  readonly from: Waypoint | { readonly kind: "vehicle"; readonly unit: UnitHandle };
  /** If undefined, the end of the vehicle's present route. */
  readonly to: Waypoint | undefined;
  readonly metric?: "fastest" | "shortest" | undefined;
  /** How many routes at most; 1 by default. */
  readonly count?: number | undefined;
  readonly sumoClass?: string | undefined;
  readonly maxSpeedMps?: number | undefined;
  /** By road id, in place of the limits. 0 closes a road. */
  readonly speedsMps?: ReadonlyMap<string, number> | undefined;
  /** In place of a road's usual cost, which is in seconds or metres by the metric. Infinity closes a road. */
  readonly costOf?: ((road: RoadDetails, usualCost: number) => number) | undefined;
}

export interface FoundRoute {
  readonly roads: readonly string[];
  readonly lengthM: number;
  /** On empty roads, at the speeds that were given or else the limits. */
  readonly seconds: number;
}

/** The best first; none if there is no way. It throws a RangeError for an unknown road, or a speed or cost below 0. */
export const findRoutes = defineQuery<RouteQuestion, readonly FoundRoute[]>("findRoutes");
