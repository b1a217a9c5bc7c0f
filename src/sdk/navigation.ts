import type { Place, Position } from "./position.ts";

/** One direction of a street, between two junctions. */
export interface Road {
  readonly id: string;
  /** The street's name, and its class as in `highway.primary`. Either may be empty. */
  readonly name: string;
  readonly type: string;
  /** Metres. */
  readonly length: number;
  /** m/s */
  readonly speedLimit: number;
  readonly lanes: number;
}

export interface NearestRoad {
  readonly road: Road;
  /** 0 is the rightmost. */
  readonly lane: number;
  /** Metres along the road. */
  readonly lanePosition: number;
  /** The spot on that lane, and how many metres it is from the place that was asked about. */
  readonly position: Position;
  readonly distance: number;
}

export interface RouteRequest {
  /** A place stands for the road nearest to it, and a text is a road's id. A vehicle may leave it out to start where it is. */
  readonly from?: Place | string;
  /** A vehicle that starts where it is may leave it out, to keep its destination. */
  readonly to?: Place | string;
  /** Default `fastest`. */
  readonly metric?: "fastest" | "shortest";
  /** How many routes at most, 1 to 20. Default 1. */
  readonly count?: number;
  /** No road is taken to be faster than this, in m/s. */
  readonly maxSpeed?: number;
  /** Speeds in m/s by road id, in place of the limits. 0 closes a road. */
  readonly speeds?: Readonly<Record<string, number>> | ReadonlyMap<string, number>;
  /** Your own cost of a road. The usual one is in seconds for `fastest` and in metres for `shortest`. Infinity closes it. */
  readonly cost?: (road: Road, usual: number) => number;
}

export interface Route {
  readonly roads: readonly string[];
  /** Metres. */
  readonly length: number;
  /** Seconds on empty roads, at the speeds that were given or else the limits. */
  readonly travelTime: number;
}

/** It obeys turn restrictions, and what each lane permits: a vehicle's own class, or cars for other units. */
export interface Navigation {
  road(id: string): Road | undefined;
  /** Default: the unit's own position. Undefined if no road permits the class. */
  nearestRoad(place?: Place): NearestRoad | undefined;
  /** The best route, and after it alternatives that differ clearly from it. None if there is no way. */
  routes(request?: RouteRequest): Route[];
}

export interface VehicleNavigation extends Navigation {
  /** Follows the route from the next traffic step on. False, and nothing changes, if the vehicle is not on it. */
  switchTo(route: Route): boolean;
}
