import type { RandomStream } from "../../../core/random.ts";
import type {
  Demand,
  Mix,
  RouteDefinition,
  StopDefinition,
  TypeDefinition,
  VehicleSource,
  Waypoint,
} from "../../../roads/demand/demand.ts";
import { type VehicleModel, vehicleModelOf } from "../../../roads/demand/vehicle-types.ts";
import { InputError, type Problem } from "../../../support/errors.ts";
import type { TrafficOptions } from "./options.ts";
import type { Routes } from "./routes.ts";
import { faultOfStart } from "./start-faults.ts";
import { type PlannedStop, planStops } from "./stop-plan.ts";

export const MOST_PROBLEMS = 10;

export interface Itinerary {
  readonly roads: readonly number[];
  readonly stops: readonly PlannedStop[];
  /** A fault that does not keep it from departing. */
  readonly warning: string | undefined;
}

const likely = <Item>({ items, weights }: Mix<Item>): Item[] => items.filter((_, index) => weights[index]! > 0);

/** Where the vehicles of the route files go, or why they cannot. */
export class Itineraries {
  private readonly options: TrafficOptions;
  private readonly routes: Routes;
  private readonly models = new Map<TypeDefinition, VehicleModel>();

  constructor(options: TrafficOptions, routes: Routes) {
    this.options = options;
    this.routes = routes;
  }

  modelOf(type: TypeDefinition): VehicleModel {
    const model = this.models.get(type) ?? vehicleModelOf(type, this.options);
    this.models.set(type, model);
    return model;
  }

  /**
   * Without a route, it is the fastest way by the traffic of the last minutes. A string is why there is none. Without
   * `random`, a part of the route that is left to chance is all of it.
   */
  find(source: VehicleSource, model: VehicleModel, route?: RouteDefinition, random?: RandomStream): Itinerary | string {
    const { routes, options } = this;
    const all = [...(route?.stops ?? []), ...source.stops];
    const jump = all.findIndex(({ jumps }) => jumps);
    const wanted = jump < 0 ? all : all.slice(0, jump + 1);
    const isTrip = route === undefined || route.roads.length === 0 || source.reroutes;
    const waypoints = isTrip ? this.waypointsOf(source, route, wanted, jump >= 0) : [];
    const found = isTrip ? routes.search(waypoints, model, "recent") : route.roads;
    const goesAnyway = options.ignoresRouteErrors && waypoints.every(({ roads }) => roads.length === 1);
    if (typeof found === "string" && !goesAnyway) return found;
    const whole = typeof found === "string" ? waypoints.flatMap(({ roads }) => roads) : found;
    const part = partOf(source, whole.length, isTrip, random);
    if (typeof part === "string") return part;
    const onward = part.first === 0 ? whole : whole.slice(part.first);
    const startM = typeof source.departPos === "number" ? routes.departureOn(onward[0]!, source.departPos) : 0;
    const plan = planStops(routes, onward, wanted, model, startM);
    const lastLeg = Math.min(part.last - part.first, plan.stops.find(({ stop }) => stop.jumps)?.leg ?? whole.length);
    const roads = lastLeg === onward.length - 1 ? onward : onward.slice(0, lastLeg + 1);
    const isLenient = options.ignoresRouteErrors || source.departEdge === "random";
    return (
      faultOfStart(routes, { roads, model, lane: source.departLane, speedMps: source.departSpeed }) ??
      (isLenient ? undefined : plan.fault) ??
      // With --ignore-route-errors a vehicle drives as far as its route leads, and is teleported there.
      (options.ignoresRouteErrors ? undefined : routes.faultOf(roads, model)) ?? {
        roads,
        stops: plan.stops.filter(({ leg }) => leg <= lastLeg),
        warning:
          typeof found === "string"
            ? `${found} The vehicle drives as far as it gets.`
            : plan.fault && `${plan.fault} The stop is left out.`,
      }
    );
  }

  /**
   * Throws an InputError for those that are due in the run and cannot go. A trip takes a search for a route, so a run
   * leaves those out.
   */
  check({ sources, oddities }: Demand, run: { beginNs: number; endNs: number }, withTrips: boolean): void {
    if (this.options.ignoresRouteErrors) return;
    const problems: Problem[] = [];
    for (const source of sources) {
      const { departNs = run.beginNs, repetition, origin } = source;
      if (departNs >= run.endNs || (departNs < run.beginNs && repetition === undefined)) continue;
      for (const route of source.routes ? likely(source.routes) : withTrips ? [undefined] : []) {
        for (const model of likely(source.types).map((type) => this.modelOf(type))) {
          const found = this.find(source, model, route);
          if (typeof found === "string") {
            problems.push({ ...origin, message: found });
            break;
          }
          if (typeof source.arrivalEdge === "number" && route && source.arrivalEdge >= route.roads.length)
            oddities.add({ ...origin, message: "has an arrivalEdge beyond its route, so it drives all of it." }, true);
          if (this.departsTooFast(source, model, found.roads[0]!))
            oddities.add({ ...origin, message: "departs above the speed limit, and its type has no speedDev." }, true);
        }
      }
      if (problems.length >= MOST_PROBLEMS) break;
    }
    if (problems.length > 0) throw new InputError(problems.slice(0, MOST_PROBLEMS));
  }

  private departsTooFast(source: VehicleSource, { speedFactor }: VehicleModel, road: number): boolean {
    if (source.departSpeed <= 0 || speedFactor.deviation > 0) return false;
    const factor = source.speedFactor ?? speedFactor.mean;
    return this.routes.lanesOf(road).every(({ speedMps }) => source.departSpeed > speedMps * factor * 1.01 + 0.01);
  }

  /** A trip without `via` passes its stops. It goes round the block for a place that is behind it. */
  private waypointsOf(
    { ends, departPos, arrivalPos }: VehicleSource,
    route: RouteDefinition | undefined,
    stops: readonly StopDefinition[],
    endsAtStop: boolean,
  ): Waypoint[] {
    const roads = route?.roads ?? [];
    const {
      from,
      via = [],
      to,
    } = roads.length > 0 ? { from: { roads: [roads[0]!] }, to: { roads: [roads.at(-1)!] } } : { ...ends };
    const at = (end: Waypoint | undefined, position: number | string): Waypoint[] => {
      if (end === undefined) return [];
      const isPlaced = typeof position === "number" && end.roads.length === 1;
      return [isPlaced ? { ...end, positionM: this.routes.positionOn(end.roads[0]!, position) } : end];
    };
    const between = via.length > 0 ? via : stops.map(({ road, endM }) => ({ roads: [road], positionM: endM }));
    return [...at(from, departPos), ...between, ...at(endsAtStop ? undefined : to, arrivalPos)];
  }
}

/** The indices of the first and the last road that it drives. A trip cannot know its route, so it may miss. */
function partOf(
  { departEdge, arrivalEdge }: VehicleSource,
  count: number,
  isTrip: boolean,
  random: RandomStream | undefined,
): { first: number; last: number } | string {
  if (!isTrip && departEdge !== "random" && departEdge >= count)
    return `Its route has ${count} edges, so its departEdge cannot be ${departEdge}.`;
  const first = departEdge === "random" ? (random?.below(count) ?? 0) : departEdge < count ? departEdge : 0;
  const last = arrivalEdge === "random" ? random && first + random.below(count - first) : arrivalEdge;
  return { first, last: last !== undefined && last >= first && last < count ? last : count - 1 };
}
