import type { RandomStream } from "../../../core/random.ts";
import { LANE_CODES, SPEED_CODES } from "../../../core/traffic/layout.ts";
import type { Departure, VehicleRegistration } from "../../../interactions/vehicles.ts";
import type { Demand, RouteDefinition } from "../../../roads/demand/demand.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { describeProblem, InputError } from "../../../support/errors.ts";
import { drawFromSpread } from "./draw-spread.ts";
import type { Fleet } from "./fleet.ts";
import type { MappingTypes } from "./mapping-types.ts";
import type { TrafficModel } from "./model.ts";
import type { Routes } from "./routes.ts";
import { faultOfStart } from "./start-faults.ts";
import { planStops } from "./stop-plan.ts";

export function positionWarning(routes: Routes, road: number, positionM: number): string | undefined {
  if (positionM <= routes.lengthM(road)) return undefined;
  return `pos is beyond the ${routes.lengthM(road)} m of the road '${routes.idOf(road)}', so vehicles start at its end.`;
}

/** Sends off the vehicles of the mapping. */
export class MappingDepartures {
  private readonly context: FederateContext;
  private readonly settings: TrafficSettings;
  private readonly demand: Demand;
  private readonly fleet: Fleet;
  private readonly routes: Routes;
  private readonly random: RandomStream;
  private readonly types: MappingTypes;
  private readonly databaseRoutes = new Map<string, RouteDefinition | string>();
  private readonly queue: { readonly timeNs: number; readonly registration: VehicleRegistration }[] = [];

  constructor(
    context: FederateContext,
    settings: TrafficSettings,
    { demand, routes, mappingTypes }: TrafficModel,
    fleet: Fleet,
  ) {
    this.context = context;
    this.settings = settings;
    this.demand = demand;
    this.fleet = fleet;
    this.routes = routes;
    this.types = mappingTypes;
    this.random = context.random.fork("mapping");
  }

  get isDone(): boolean {
    return this.queue.length === 0;
  }

  register(registration: VehicleRegistration): void {
    if (registration.departure !== undefined) this.queue.push({ timeNs: this.context.clock.nowNs, registration });
  }

  sendDue(stepBeginNs: number): void {
    while (this.queue.length > 0 && this.queue[0]!.timeNs <= stepBeginNs) {
      const { timeNs, registration } = this.queue.shift()!;
      const fault = this.send(registration, registration.departure!, timeNs);
      if (fault === undefined) continue;
      const problem = { ...registration.departure!.origin, message: `A vehicle cannot be inserted: ${fault}` };
      if (this.settings.failOnInsertionError) throw new InputError(problem);
      this.context.warn(describeProblem(problem));
    }
  }

  private send(identity: VehicleRegistration, departure: Departure, departNs: number): string | undefined {
    const { type, physics, roadIndex, lane, speed } = departure;
    const route = this.routeOf(departure.route);
    if (typeof route === "string") return route;
    if (roadIndex >= route.roads.length)
      return `Its route has ${route.roads.length} roads, so none with index ${roadIndex}.`;
    const { model, isIndividual } = this.types.modelOf(type, physics);
    const roads = roadIndex === 0 ? route.roads : route.roads.slice(roadIndex);
    const message = positionWarning(this.routes, roads[0]!, departure.positionM);
    if (message !== undefined) this.context.warn(describeProblem({ ...departure.origin, message }));
    const positionM = this.routes.positionOn(roads[0]!, departure.positionM);
    const plan = planStops(this.routes, roads, roadIndex === 0 ? route.stops : [], model, positionM);
    const journey = {
      identity,
      model,
      isIndividual,
      speedFactor: drawFromSpread(model.speedFactor, this.random),
      routeId: roadIndex === 0 ? route.id : undefined,
      roads,
      stops: plan.stops,
      departNs,
      lane: typeof lane === "number" ? lane : LANE_CODES[lane],
      positionM,
      skippedChecks: 0,
      speedMps: typeof speed === "number" ? speed : SPEED_CODES[speed],
      arrivalM: this.routes.lengthM(roads.at(-1)!),
    };
    const fault = faultOfStart(this.routes, journey) ?? plan.fault ?? this.routes.faultOf(roads, model);
    if (fault === undefined) this.fleet.depart(journey);
    return fault;
  }

  private routeOf(route: Departure["route"]): RouteDefinition | string {
    if (typeof route !== "string") return this.fromIds(undefined, route);
    const ids = this.settings.routes.get(route);
    if (ids !== undefined) {
      if (!this.databaseRoutes.has(route)) this.databaseRoutes.set(route, this.fromIds(route, ids));
      return this.databaseRoutes.get(route)!;
    }
    const mix = this.demand.routes.get(route);
    return mix?.items[this.random.weighted(mix.weights)] ?? `The route '${route}' is not known.`;
  }

  private fromIds(id: string | undefined, ids: readonly string[]): RouteDefinition | string {
    const roads = this.routes.fromIds(ids);
    return typeof roads === "string" ? roads : { id, roads, stops: [] };
  }
}
