import type { RandomStream } from "../../../core/random.ts";
import { POSITION_CODES } from "../../../core/traffic/layout.ts";
import type { Mix, StopDefinition, VehicleSource } from "../../../roads/demand/demand.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { describeProblem, InputError, type Problem } from "../../../support/errors.ts";
import type { Fleet } from "./fleet.ts";
import { type Itineraries, MOST_PROBLEMS } from "./itineraries.ts";
import type { TrafficModel } from "./model.ts";
import type { TrafficOptions } from "./options.ts";
import type { Routes } from "./routes.ts";
import { drawSpeedFactor } from "./speed-factor.ts";
import { type Due, Timetable } from "./timetable.ts";

/** Sends off the vehicles of the route files. */
export class FileDepartures {
  private readonly context: FederateContext;
  private readonly options: TrafficOptions;
  private readonly fleet: Fleet;
  private readonly routes: Routes;
  private readonly timetable: Timetable;
  private readonly random: RandomStream;
  private readonly itineraries: Itineraries;
  /** The part of a vehicle that `--scale` still owes. */
  private owed = 0.5;
  private refused = 0;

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
    itineraries.check(demand.sources, false);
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
    const route = source.routes && this.draw(source.routes);
    const itinerary = this.itineraries.find(source, type, route);
    if (typeof itinerary === "string") return itinerary;
    const { model, roads, stops } = itinerary;
    const { departSpeed } = source;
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
}
