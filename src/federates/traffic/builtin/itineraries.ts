import type { RouteDefinition, StopDefinition, TypeDefinition, VehicleSource } from "../../../roads/demand/demand.ts";
import { type VehicleModel, vehicleModelOf } from "../../../roads/demand/vehicle-types.ts";
import { InputError, type Problem } from "../../../support/errors.ts";
import type { TrafficOptions } from "./options.ts";
import type { Routes } from "./routes.ts";
import { faultOfStart } from "./start-faults.ts";

export const MOST_PROBLEMS = 10;

export interface Itinerary {
  readonly model: VehicleModel;
  readonly roads: readonly number[];
  readonly stops: readonly StopDefinition[];
}

/** Where the vehicles of the route files go, or why they cannot. */
export class Itineraries {
  private readonly options: TrafficOptions;
  private readonly routes: Routes;
  private readonly models = new Map<TypeDefinition, VehicleModel>();

  constructor(options: TrafficOptions, routes: Routes) {
    this.options = options;
    this.routes = routes;
  }

  /** Without a route, it is the fastest way by the traffic of the last minutes. A string is why there is none. */
  find(source: VehicleSource, type: TypeDefinition, route: RouteDefinition | undefined): Itinerary | string {
    const { routes } = this;
    const model = this.modelOf(type);
    const roads =
      route === undefined ? routes.search(this.waypointsOf(source), model, "recent") : partOf(route, source);
    if (typeof roads === "string") return roads;
    if (roads.length === 0) return "Its departEdge and arrivalEdge leave nothing of its route.";
    const stops = [...(route?.stops ?? []), ...source.stops];
    const fault = faultOfStart(routes, { roads, model, stops, lane: source.departLane, speedMps: source.departSpeed });
    // With --ignore-route-errors a vehicle drives as far as its route leads, and is teleported there.
    const gap = this.options.ignoresRouteErrors ? undefined : routes.faultOf(roads, model);
    return fault ?? gap ?? { model, roads, stops };
  }

  /** Throws an InputError for those that cannot go. A trip takes a search for a route, so a run leaves those out. */
  check(sources: readonly VehicleSource[], withTrips: boolean): void {
    if (this.options.ignoresRouteErrors) return;
    const problems: Problem[] = [];
    for (const source of sources) {
      for (const route of source.routes?.items ?? (withTrips ? [undefined] : [])) {
        const found = source.types.items.map((type) => this.find(source, type, route));
        const message = found.find((itinerary) => typeof itinerary === "string");
        if (message !== undefined) problems.push({ ...source.origin, message });
      }
      if (problems.length >= MOST_PROBLEMS) break;
    }
    if (problems.length > 0) throw new InputError(problems.slice(0, MOST_PROBLEMS));
  }

  /** A trip without `via` passes the roads of its stops. */
  private waypointsOf({ waypoints, stops }: VehicleSource): readonly number[] {
    if (waypoints.length > 2 || stops.length === 0) return waypoints;
    return [
      ...waypoints.slice(0, 1),
      ...stops.map(({ lane }) => this.routes.network.lanes[lane]!.edge),
      ...waypoints.slice(1),
    ];
  }

  private modelOf(type: TypeDefinition): VehicleModel {
    const model = this.models.get(type) ?? vehicleModelOf(type, this.options.speedDev);
    this.models.set(type, model);
    return model;
  }
}

function partOf({ roads }: RouteDefinition, { departEdge, arrivalEdge }: VehicleSource): readonly number[] {
  return departEdge === 0 && arrivalEdge === undefined
    ? roads
    : roads.slice(departEdge, (arrivalEdge ?? roads.length) + 1);
}
