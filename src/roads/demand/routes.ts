import { InputError } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { OUR_LIMIT, roadsOf, timeNsOf } from "./attributes.ts";
import { addToMix, define, listedMix, lookUp, mixOf } from "./definitions.ts";
import type { Demand, DemandSettings, Mix, Origin, RouteDefinition, StopDefinition, VehicleSource } from "./demand.ts";

const MOST_REPEATED = 1_000_000;

/** A `<route>` whose end has not been read. */
interface OpenRoute {
  readonly origin: Origin;
  readonly stops: StopDefinition[];
  readonly laps: number;
  readonly cycleNs: number;
  readonly needsStops: boolean;
}

/** Reads `<route>` and `<routeDistribution>`, on their own or inside a `source`. */
export class RouteReader {
  private readonly network: RoadNetwork;
  private readonly settings: DemandSettings;
  private readonly demand: Demand;
  /** Many vehicles spell out the same roads. */
  private readonly roadLists = new Map<string, readonly number[]>();
  /** The ids of routes inside distributions. SUMO does not know them, so they need not be unique. */
  private readonly memberIds = new Set<string>();
  private mix: (Mix<RouteDefinition> & { readonly id: string | undefined }) | undefined;
  private route: OpenRoute | undefined;

  constructor(network: RoadNetwork, settings: DemandSettings, demand: Demand) {
    this.network = network;
    this.settings = settings;
    this.demand = demand;
  }

  get stops(): StopDefinition[] | undefined {
    return this.route?.stops;
  }

  named(element: XmlElement, attribute: string): Mix<RouteDefinition> {
    const id = element.text(attribute);
    if (this.memberIds.has(id) && !this.settings.routes.has(id))
      this.demand.oddities.note(element, attribute, `names "${id}", a route inside a distribution.`, true);
    return lookUp(element, attribute, id, this.demand.routes);
  }

  openMix(element: XmlElement, source: VehicleSource | undefined): void {
    this.mix = { ...listedMix(element, "routes", this.demand.routes, () => 1), id: element.get("id") };
    if (source === undefined) this.define(element, this.mix);
    else source.routes ??= this.mix;
  }

  open(element: XmlElement, source: VehicleSource | undefined): void {
    const { mix } = this;
    const { routes, oddities } = this.demand;
    const isReference = element.get("refId") !== undefined && element.get("edges") === undefined;
    if (isReference && mix === undefined) oddities.note(element, "refId", "stands outside a distribution.", true);
    const own = isReference ? this.named(element, "refId") : mixOf(this.begin(element));
    const id = element.get("id");
    if (mix !== undefined) {
      if (source === undefined) routes.set(`${mix.id}#${mix.items.length}`, own);
      if (source === undefined && id !== undefined && !routes.has(id)) {
        routes.set(id, own);
        this.memberIds.add(id);
      }
      addToMix(mix, own, element.number("probability", 1));
    } else if (source === undefined) this.define(element, own);
    else if (source.routes === undefined) source.routes = own;
    else oddities.note(element, "", `is not used, as "${source.id}" has a route already.`);
  }

  /** The stops of a route inside a vehicle are the vehicle's, so they are not among those that repeat. */
  close(source: VehicleSource | undefined): void {
    if (this.route === undefined) return;
    const { origin, stops, laps, cycleNs, needsStops } = this.route;
    this.route = undefined;
    const fail = (message: string): never => {
      throw new InputError({ ...origin, message });
    };
    if (needsStops && stops.length + (source?.stops.length ?? 0) === 0) fail("found no edges, expected edges or stops");
    if (laps === 1) return;
    if (laps * stops.length > MOST_REPEATED)
      fail(`repeats its stops too often, expected at most a million${OUR_LIMIT}`);
    if (cycleNs === 0 && stops.some(({ untilNs }) => untilNs)) fail("repeats a stop with until, expected a cycleTime");
    const firstLap = [...stops];
    for (let lap = 1; lap < laps; lap++) {
      for (const stop of firstLap)
        stops.push({ ...stop, index: "nextLap", untilNs: stop.untilNs && stop.untilNs + lap * cycleNs });
    }
  }

  closeMix(): void {
    this.mix = undefined;
    this.route = undefined;
  }

  private define(element: XmlElement, mix: Mix<RouteDefinition>): void {
    if (this.memberIds.delete(element.text("id"))) this.demand.routes.delete(element.text("id"));
    define(element, this.demand.routes, mix);
  }

  private begin(element: XmlElement): RouteDefinition {
    const id = element.get("id");
    const text = this.settings.routes.get(id ?? "")?.join(" ") ?? element.get("edges") ?? "";
    const roads = this.roadLists.get(text) ?? roadsOf(element, "edges", this.network, text);
    this.roadLists.set(text, roads);
    const repeat = element.number("repeat", 0);
    if (!Number.isInteger(repeat)) element.fail("repeat", `found ${repeat}, expected a whole number`);
    const laps = Math.max(0, repeat) + 1;
    if (laps * roads.length > MOST_REPEATED)
      element.fail("repeat", `found ${repeat}, expected a route of at most a million edges${OUR_LIMIT}`);
    const stops: StopDefinition[] = [];
    this.route = {
      origin: { file: element.file, line: element.line, key: "<route> edges" },
      stops,
      laps,
      // `period` is its former name.
      cycleNs: timeNsOf(element, "cycleTime") ?? timeNsOf(element, "period") ?? 0,
      needsStops: roads.length === 0,
    };
    return { id, roads: laps === 1 ? roads : Array.from({ length: laps }, () => roads).flat(), stops };
  }
}
