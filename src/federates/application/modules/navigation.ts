import {
  findRoutes,
  nearestRoad,
  type RoadDetails,
  type RouteQuestion,
  roadDetails,
  type Waypoint,
} from "../../../interactions/navigation.ts";
import type { QueryType } from "../../../rti/interaction.ts";
import { sumoClassOf } from "../../../scenario/model/sumo-vehicle-type.ts";
import type { Navigation, NearestRoad, Road, Route, RouteRequest, VehicleNavigation } from "../../../sdk/navigation.ts";
import type { Place } from "../../../sdk/position.ts";
import type { BaseUnit } from "../../../sdk/unit.ts";
import type { Vehicle } from "../../../sdk/vehicle.ts";
import { amount, callback, oneOf, refuse, text, wholeNumber, withKeys } from "../running/arguments.ts";
import type { Runtime } from "../running/runtime.ts";
import type { UnitHost } from "../running/unit-host.ts";

const MAX_ROUTES = 20;

function roadOf({ id, name, type, lengthM, speedLimitMps, laneCount }: RoadDetails): Road {
  return { id, name, type, length: lengthM, speedLimit: speedLimitMps, lanes: laneCount };
}

function speedsOf(speeds: NonNullable<RouteRequest["speeds"]>): ReadonlyMap<string, number> {
  if (typeof speeds !== "object" || speeds === null)
    refuse("speeds", "an object or a Map of speeds by road id", speeds);
  return speeds instanceof Map ? speeds : new Map(Object.entries(speeds));
}

export class NavigationModule implements Navigation {
  readonly #runtime: Runtime;
  readonly #unit: BaseUnit;
  readonly #sumoClass: string;

  constructor(runtime: Runtime, host: UnitHost, unit: BaseUnit) {
    this.#runtime = runtime;
    this.#unit = unit;
    this.#sumoClass = sumoClassOf(host.facts.vehicle?.vehicleClass);
  }

  road(id: string): Road | undefined {
    const details = this.#ask(roadDetails, text("A road's id", id));
    return details === null ? undefined : roadOf(details);
  }

  nearestRoad(place: Place = this.#unit.position): NearestRoad | undefined {
    const { places } = this.#runtime;
    const found = this.#ask(nearestRoad, { point: places.point(place), sumoClass: this.#sumoClass });
    if (found === null) return undefined;
    const { road, lane, positionM, point, distanceM } = found;
    return {
      road: roadOf(road),
      lane,
      lanePosition: positionM,
      position: places.position(point.x, point.y),
      distance: distanceM,
    };
  }

  routes(request: RouteRequest = {}): Route[] {
    const keys = ["from", "to", "metric", "count", "maxSpeed", "speeds", "cost"] as const;
    const {
      from,
      to,
      metric = "fastest",
      count = 1,
      maxSpeed,
      speeds,
      cost,
    } = withKeys("A route request", request, keys);
    if (cost !== undefined) callback("cost", cost);
    const found = this.#ask(findRoutes, {
      from: from === undefined ? this.ownStart() : this.#waypointOf(from),
      to: to === undefined ? undefined : this.#waypointOf(to),
      metric: oneOf("metric", metric, ["fastest", "shortest"]),
      count: wholeNumber("count", count, 1, MAX_ROUTES),
      sumoClass: this.#sumoClass,
      maxSpeedMps: maxSpeed === undefined ? undefined : amount("maxSpeed", maxSpeed),
      speedsMps: speeds === undefined ? undefined : speedsOf(speeds),
      costOf: cost && ((road, usual) => cost(roadOf(road), usual)),
    });
    return found.map(({ roads, lengthM, seconds }) => ({ roads, length: lengthM, travelTime: seconds }));
  }

  protected ownStart(): RouteQuestion["from"] {
    return this.#waypointOf(this.#unit.position);
  }

  #waypointOf(place: Place | string): Waypoint {
    return typeof place === "string"
      ? { kind: "road", id: place }
      : { kind: "point", point: this.#runtime.places.point(place) };
  }

  #ask<Question, Answer>(type: QueryType<Question, Answer>, question: Question): Answer {
    const answer = this.#runtime.context.ask(type, question);
    if (answer === undefined) throw new Error("This scenario has no roads to navigate on.");
    return answer;
  }
}

export class VehicleNavigationModule extends NavigationModule implements VehicleNavigation {
  readonly #host: UnitHost;
  readonly #vehicle: Vehicle;

  constructor(runtime: Runtime, host: UnitHost, vehicle: Vehicle) {
    super(runtime, host, vehicle);
    this.#host = host;
    this.#vehicle = vehicle;
  }

  switchTo(route: Route): boolean {
    if (!Array.isArray(route?.roads)) refuse("A route", "one that routes() gave", route);
    const here = route.roads.indexOf(this.#vehicle.road);
    if (here !== -1) this.#vehicle.changeRoute(route.roads.slice(here));
    return here !== -1;
  }

  /** A vehicle that is being teleported is on no road, and finds no route. Asking also checks that the app reads roads. */
  protected override ownStart(): RouteQuestion["from"] {
    void this.#vehicle.road;
    return { kind: "vehicle", unit: this.#host.handle };
  }
}
