import type { RandomStream } from "../../core/random.ts";
import { POSITION_CODES } from "../../core/traffic/layout.ts";
import type {
  Demand,
  Mix,
  RouteDefinition,
  StopDefinition,
  TypeDefinition,
  VehicleSource,
} from "../../roads/demand/demand.ts";
import { type VehicleModel, vehicleModelOf } from "../../roads/demand/vehicle-types.ts";
import type { FederateContext } from "../../rti/federate.ts";
import { describeProblem, InputError, type Problem } from "../../support/errors.ts";
import type { Fleet } from "./fleet.ts";
import type { TrafficOptions } from "./options.ts";
import type { Routes } from "./routes.ts";
import { drawSpeedFactor } from "./speed-factor.ts";
import { type Due, Timetable } from "./timetable.ts";

const MOST_PROBLEMS = 10;

/** Sends off the vehicles of the route files. */
export class FileDepartures {
  private readonly context: FederateContext;
  private readonly options: TrafficOptions;
  private readonly fleet: Fleet;
  private readonly routes: Routes;
  private readonly timetable: Timetable;
  private readonly random: RandomStream;
  private readonly models = new Map<TypeDefinition, VehicleModel>();
  /** The part of a vehicle that `--scale` still owes. */
  private owed = 0.5;
  private refused = 0;

  constructor(
    context: FederateContext,
    stepNs: number,
    options: TrafficOptions,
    demand: Demand,
    fleet: Fleet,
    routes: Routes,
  ) {
    this.context = context;
    this.options = options;
    this.fleet = fleet;
    this.routes = routes;
    this.random = context.random.fork("route files");
    if (!options.ignoresRouteErrors) this.checkAll(demand.sources);
    this.timetable = new Timetable(context, stepNs, demand.sources.splice(0));
  }

  get isDone(): boolean {
    return this.timetable.isDone;
  }

  sendDue(stepBeginNs: number): void {
    for (const due of this.timetable.take(stepBeginNs)) {
      this.owed += this.options.scale;
      for (let copy = 0; this.owed >= 1; copy++, this.owed--) {
        const fault = this.send(copy === 0 ? due : { ...due, id: `${due.id}.${copy}` });
        if (fault !== undefined) this.refuse({ ...due.source.origin, message: fault });
      }
    }
  }

  /** Finds before the run what can be found without a search for routes. */
  private checkAll(sources: readonly VehicleSource[]): void {
    const problems: Problem[] = [];
    for (const source of sources) {
      for (const route of source.routes?.items ?? []) {
        const faults = source.types.items.map((type) =>
          this.faultOf(source, this.modelOf(type), partOf(route, source), route),
        );
        const message = faults.find((fault) => fault !== undefined);
        if (message !== undefined && problems.length < MOST_PROBLEMS) problems.push({ ...source.origin, message });
      }
    }
    if (problems.length > 0) throw new InputError(problems);
  }

  private faultOf(
    source: VehicleSource,
    model: VehicleModel,
    roads: readonly number[],
    route: RouteDefinition | undefined,
  ): string | undefined {
    if (roads.length === 0) return "Its departEdge and arrivalEdge leave nothing of its route.";
    const stops = [...(route?.stops ?? []), ...source.stops];
    const start = { roads, model, stops, lane: source.departLane, speedMps: source.departSpeed };
    // With --ignore-route-errors a vehicle drives as far as its route leads, and is teleported there.
    return (
      this.fleet.faultOf(start) ?? (this.options.ignoresRouteErrors ? undefined : this.routes.faultOf(roads, model))
    );
  }

  private refuse(problem: Problem): void {
    if (!this.options.ignoresRouteErrors) throw new InputError(problem);
    const text = `${describeProblem(problem)} The vehicle is left out.`;
    this.context.log.write("warn", text);
    this.context.warn(
      ++this.refused <= MOST_PROBLEMS ? text : "More vehicles are left out. The traffic log lists them all.",
    );
  }

  private send({ source, id, departNs }: Due): string | undefined {
    const type = this.draw(source.types);
    const model = this.modelOf(type);
    const route = source.routes && this.draw(source.routes);
    const roads =
      route === undefined ? this.routes.search(this.waypointsOf(source), model, "recent") : partOf(route, source);
    if (typeof roads === "string") return roads;
    const fault = this.faultOf(source, model, roads, route);
    if (fault !== undefined) return fault;
    const { departSpeed } = source;
    const stops = [...(route?.stops ?? []), ...source.stops];
    const limitMps = this.routes.lanesOf(roads[0]!)[Math.max(0, source.departLane)]!.speedMps;
    // As in SUMO, a driver who departs above the limit is one who drives that fast.
    const leastFactor = model.speedFactor.deviation > 0 ? departSpeed / limitMps : 0;
    this.fleet.depart({
      identity: { id, typeId: type.id },
      model,
      isIndividual: false,
      speedFactor: source.speedFactor ?? Math.max(drawSpeedFactor(model.speedFactor, this.random), leastFactor),
      routeId: route?.id,
      roads,
      stops,
      departNs,
      lane: source.departLane,
      positionM: this.startOf(source, roads[0]!, stops[0]),
      speedMps: departSpeed,
      arrivalM: this.arrivalOf(source, roads.at(-1)!),
    });
    return undefined;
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

  private startOf({ departPos }: VehicleSource, road: number, stop: StopDefinition | undefined): number {
    if (typeof departPos === "number") return this.routes.positionOn(road, departPos);
    if (departPos !== "stop") return POSITION_CODES[departPos];
    return stop !== undefined && this.routes.network.lanes[stop.lane]!.edge === road ? stop.endM : POSITION_CODES.base;
  }

  private arrivalOf({ arrivalPos }: VehicleSource, road: number): number {
    if (typeof arrivalPos === "number") return this.routes.positionOn(road, arrivalPos);
    return (
      this.routes.lengthM(road) * (arrivalPos === "max" ? 1 : arrivalPos === "center" ? 0.5 : this.random.uniform())
    );
  }

  private draw<Item>({ items, weights }: Mix<Item>): Item {
    return items[this.random.weighted(weights)]!;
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
