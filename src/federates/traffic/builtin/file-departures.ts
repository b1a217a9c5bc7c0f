import type { RandomStream } from "../../../core/random.ts";
import { POSITION_CODES } from "../../../core/traffic/layout.ts";
import type { Mix, StopDefinition, TypeDefinition, VehicleSource } from "../../../roads/demand/demand.ts";
import type { VehicleModel } from "../../../roads/demand/vehicle-types.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { describeProblem, InputError } from "../../../support/errors.ts";
import { secondsToNs } from "../../../support/time.ts";
import { drawFromSpread } from "./draw-spread.ts";
import type { Fleet } from "./fleet.ts";
import { type Itineraries, type Itinerary, MOST_PROBLEMS } from "./itineraries.ts";
import type { TrafficModel } from "./model.ts";
import type { TrafficOptions } from "./options.ts";
import type { Routes } from "./routes.ts";
import type { PlannedStop } from "./stop-plan.ts";
import { type Due, Timetable } from "./timetable.ts";

/** A vehicle that is to arrive at no speed still has to get there. */
const LEAST_ARRIVAL_MPS = 0.1;

/** Sends off the vehicles of the route files. */
export class FileDepartures {
  private readonly context: FederateContext;
  private readonly options: TrafficOptions;
  private readonly fleet: Fleet;
  private readonly routes: Routes;
  private readonly timetable: Timetable;
  private readonly random: RandomStream;
  private readonly itineraries: Itineraries;
  private warned = 0;

  constructor(
    context: FederateContext,
    stepNs: number,
    { options, demand, routes, itineraries }: TrafficModel,
    fleet: Fleet,
  ) {
    this.context = context;
    this.options = options;
    this.fleet = fleet;
    this.routes = routes;
    this.random = context.random.fork("route files");
    this.itineraries = itineraries;
    itineraries.check(demand, context.clock, false);
    const scaleOf = (type: TypeDefinition): number => options.scale * itineraries.modelOf(type).scale;
    this.timetable = new Timetable(context, stepNs, demand.sources.splice(0), scaleOf);
  }

  get isDone(): boolean {
    return this.timetable.isDone;
  }

  sendDue(stepBeginNs: number): void {
    for (const due of this.timetable.take(stepBeginNs)) {
      const fault = this.send(due);
      if (fault === undefined) continue;
      if (!this.options.ignoresRouteErrors) throw new InputError({ ...due.source.origin, message: fault });
      this.warn(due.source, `${fault} The vehicle is left out.`);
    }
  }

  private warn({ origin }: VehicleSource, message: string): void {
    const text = describeProblem({ ...origin, message });
    this.context.log.write("warn", text);
    this.context.warn(
      ++this.warned <= MOST_PROBLEMS ? text : "More vehicles have faults. The traffic log lists them all.",
    );
  }

  private send(due: Due): string | undefined {
    const { source, id, departNs } = due;
    const type = this.draw(due.types);
    const route = source.routes && this.draw(source.routes);
    const model = this.itineraries.modelOf(type);
    const itinerary = this.itineraries.find(source, model, route, this.random);
    if (typeof itinerary === "string") return itinerary;
    const { roads, warning } = itinerary;
    if (warning !== undefined) this.warn(source, warning);
    const { departSpeed, departPos } = source;
    const limitMps = this.routes.lanesOf(roads[0]!)[Math.max(0, source.departLane)]!.speedMps;
    // As in SUMO, a driver who departs above the limit is one who drives that fast.
    const leastFactor = model.speedFactor.deviation > 0 ? departSpeed / limitMps : 0;
    const speedFactor = source.speedFactor ?? Math.max(drawFromSpread(model.speedFactor, this.random), leastFactor);
    const arrivalM = this.arrivalOf(source, roads.at(-1)!);
    const stops = itinerary.stops.map((planned) => ({ ...planned, stop: this.timed(planned.stop, due) }));
    this.fleet.depart({
      identity: { id, typeId: type.id },
      model,
      isIndividual: false,
      speedFactor,
      routeId: route?.id,
      roads,
      stops: [...stops, ...this.finishOf(source, model, itinerary, arrivalM)],
      departNs,
      lane: source.departLane,
      positionM:
        typeof departPos === "number" ? this.routes.departureOn(roads[0]!, departPos) : POSITION_CODES[departPos],
      speedMps: departSpeed,
      skippedChecks: source.skippedChecks,
      arrivalM,
    });
    return undefined;
  }

  private timed(stop: StopDefinition, { delayNs }: Due): StopDefinition {
    const { durationSpread, durationNs, untilNs, isUntilRelative } = stop;
    return {
      ...stop,
      durationNs: durationSpread ? secondsToNs(drawFromSpread(durationSpread, this.random)) : durationNs,
      untilNs: untilNs === undefined || isUntilRelative ? untilNs : untilNs + delayNs,
    };
  }

  private arrivalOf({ arrivalPos }: VehicleSource, road: number): number {
    if (typeof arrivalPos === "number") return this.routes.positionOn(road, arrivalPos);
    return (
      this.routes.lengthM(road) * (arrivalPos === "max" ? 1 : arrivalPos === "center" ? 0.5 : this.random.uniform())
    );
  }

  /** To arrive on a lane or at a speed is to pass a last waypoint. */
  private finishOf(source: VehicleSource, model: VehicleModel, { roads }: Itinerary, arrivalM: number): PlannedStop[] {
    const { arrivalLane, arrivalSpeed } = source;
    if (arrivalLane === "current" && arrivalSpeed === "current") return [];
    const [leg, road] = [roads.length - 1, roads.at(-1)!];
    const lanes = this.routes.permittedLanes(road, model.classMask);
    const { firstLane } = this.routes.network.edges[road]!;
    const given =
      typeof arrivalLane === "number" ? lanes.findLast((lane) => lane <= firstLane + arrivalLane) : undefined;
    const lane = given ?? lanes[arrivalLane === "random" ? this.random.below(lanes.length) : 0] ?? firstLane;
    const speedMps = arrivalSpeed === "current" ? Number.POSITIVE_INFINITY : Math.max(arrivalSpeed, LEAST_ARRIVAL_MPS);
    const place = { road, lane: arrivalLane === "current" ? ("any" as const) : lane, startM: arrivalM, endM: arrivalM };
    return [{ leg, lane, stop: { ...place, durationNs: 0, parking: false, speedMps } }];
  }

  private draw<Item>({ items, weights }: Mix<Item>): Item {
    return items[this.random.weighted(weights)]!;
  }
}
