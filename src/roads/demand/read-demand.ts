import { InputError } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/reader.ts";
import type { RoadNetwork } from "../network.ts";
import { type SignalProgramDraft, signalPhaseOf, signalProgramOf } from "../sumo-net/attributes.ts";
import { noteOtherAttributes } from "../sumo-net/unmodelled.ts";
import { atLeast, countOf, roadsOf, timeNsOf } from "./attributes.ts";
import { define, listedMix, lookUp, mixOf } from "./definitions.ts";
import type { Demand, Mix, RouteDefinition, StopDefinition, TypeDefinition, VehicleSource } from "./demand.ts";
import { type DefinitionReader, FaultCollector } from "./faults.ts";
import { DEMAND_ATTRIBUTES } from "./known-attributes.ts";
import { DETECTORS, placeKey, STOPPING_PLACES, type Stretch, stopOf, stoppingPlaceOf } from "./places.ts";
import { type Interval, type SourceDefaults, sourceOf, UNMODELLED_ENDS } from "./vehicle-sources.ts";
import { BUILT_IN_TYPES, unmodelledAttributes, vehicleModelOf } from "./vehicle-types.ts";

/** They only draw something. */
const WITHOUT_BEARING = new Set(["poly", "poi", "location", "access", "space"]);
const NEVER_ROOT = new Set(["vehicle", "trip", "flow", "route", "vType", "tlLogic"]);

/** Reads SUMO's additional and route files, in that order. Throws one InputError with the faults of all. */
export function readDemand(files: readonly string[], network: RoadNetwork, defaults: SourceDefaults): Demand {
  const reader = new DemandReader(network, defaults);
  const faults = new FaultCollector(reader);
  // What follows a file that is not well-formed would refer to its unread part.
  files.every((file) => !faults.isFull && faults.attempt(() => readXml(file, faults)));
  for (const type of reader.demand.types.values()) faults.attempt(() => vehicleModelOf(type));
  faults.throwIfAny();
  return reader.demand;
}

class DemandReader implements DefinitionReader {
  readonly demand: Demand = {
    types: new Map(),
    typeMixes: new Map(),
    routes: new Map(),
    sources: [],
    signalPrograms: [],
    detectors: [],
    unmodelled: new Set(),
  };
  private readonly network: RoadNetwork;
  private readonly defaults: SourceDefaults;
  private readonly places = new Map<string, Stretch>();
  private readonly sourceIds = new Set<string>();
  /** Many vehicles spell out the same roads. */
  private readonly roadLists = new Map<string, readonly number[]>();
  /** How deep the reader is inside an element that it skips. */
  private skipped = 0;
  private source: VehicleSource | undefined;
  private stops: StopDefinition[] = [];
  private typeMix: Mix<TypeDefinition> | undefined;
  private routeMix: Mix<RouteDefinition> | undefined;
  private type: Record<string, string> = {};
  private interval: Interval | undefined;
  private program: SignalProgramDraft | undefined;

  constructor(network: RoadNetwork, defaults: SourceDefaults) {
    this.network = network;
    this.defaults = defaults;
    for (const [id, vClass] of Object.entries(BUILT_IN_TYPES)) {
      this.demand.typeMixes.set(id, mixOf({ id, attributes: { vClass }, origin: { key: id } }));
    }
  }

  open(element: XmlElement): void {
    if (this.skipped > 0) this.skipped++;
    else if (element.parent === "") {
      if (NEVER_ROOT.has(element.name))
        element.fail("", "is the root element, expected it in <routes> or <additional>");
    } else if (this.read(element)) noteOtherAttributes(element, DEMAND_ATTRIBUTES, this.demand.unmodelled);
    else this.skipped = 1;
  }

  close(name: string): void {
    if (this.skipped > 0) this.skipped--;
    else if (name === "vTypeDistribution") this.typeMix = undefined;
    else if (name === "routeDistribution") this.routeMix = undefined;
    else if (name === "interval") this.interval = undefined;
    else if (name === "vehicle" || name === "trip" || name === "flow") this.closeSource(this.source!);
  }

  abandon(): void {
    this.source = undefined;
    this.typeMix = undefined;
    this.routeMix = undefined;
  }

  /** False if the element and all in it are left out. */
  private read(element: XmlElement): boolean {
    const { demand, network } = this;
    const { name } = element;
    if (name === "vehicle" || name === "trip" || name === "flow") return this.openSource(element);
    if (name === "route") this.readRoute(element);
    else if (name === "stop") this.readStop(element);
    else if (name === "vType") this.readType(element);
    else if (name === "vTypeDistribution") this.openTypeMix(element);
    else if (name === "routeDistribution") this.openRouteMix(element);
    else if (name === "interval")
      this.interval = { beginNs: timeNsOf(element, "begin"), endNs: timeNsOf(element, "end") };
    else if (name === "carFollowing-Krauss") this.extendType(element.attributes());
    else if (name === "tlLogic") {
      this.program = signalProgramOf(element);
      demand.signalPrograms.push(this.program);
    } else if (name === "phase" && element.parent === "tlLogic") this.program!.phases.push(signalPhaseOf(element));
    else if (name === "param") this.readParameter(element);
    else if (STOPPING_PLACES.includes(name))
      this.places.set(placeKey(name, element.text("id")), stoppingPlaceOf(element, network));
    else if (DETECTORS.has(name)) {
      demand.detectors.push(DETECTORS.get(name)!(element, network));
      if (!/^(nul|\/dev\/null)$/i.test(element.get("file") ?? "NUL")) demand.unmodelled.add("detectors' output files");
    } else {
      if (!WITHOUT_BEARING.has(name)) demand.unmodelled.add(`<${name}>`);
      return false;
    }
    return true;
  }

  private readParameter(element: XmlElement): void {
    const key = element.text("key");
    if (element.parent === "tlLogic") this.program!.parameters.set(key, element.get("value") ?? "");
    else if (/^(has\.|device\.|junctionModel|carFollowModel|laneChangeModel)/.test(key))
      this.demand.unmodelled.add(`<param> ${key}`);
  }

  private readType(element: XmlElement): void {
    const id = element.text("id");
    this.type = {};
    this.extendType(element.attributes());
    const origin = { file: element.file, line: element.line, key: `<vType id="${id}">` };
    const type = { id, attributes: this.type, origin };
    define(element, this.demand.typeMixes, mixOf(type));
    this.demand.types.set(id, type);
    this.typeMix?.items.push(type);
    this.typeMix?.weights.push(atLeast(element, "probability", 0, 1));
  }

  private extendType(attributes: Record<string, string>): void {
    Object.assign(this.type, attributes);
    for (const name of unmodelledAttributes(attributes)) this.demand.unmodelled.add(name);
  }

  private openTypeMix(element: XmlElement): void {
    const { typeMixes } = this.demand;
    this.typeMix = listedMix(element, "vTypes", typeMixes, ({ attributes }) => Number(attributes.probability ?? 1));
    define(element, typeMixes, this.typeMix);
  }

  private openRouteMix(element: XmlElement): void {
    this.routeMix = listedMix(element, "routes", this.demand.routes, () => 1);
    if (this.source !== undefined) this.source.routes = this.routeMix;
    else define(element, this.demand.routes, this.routeMix);
  }

  private readRoute(element: XmlElement): void {
    const reference = element.get("refId");
    const id = element.get("id");
    this.stops = [];
    const route =
      reference === undefined
        ? { id, roads: this.roadsOfRoute(element), stops: this.stops }
        : this.referredRoute(element, reference);
    if (this.routeMix !== undefined) {
      this.routeMix.items.push(route);
      this.routeMix.weights.push(atLeast(element, "probability", 0, 1));
    } else if (this.source !== undefined) this.source.routes = mixOf(route);
    if (this.source === undefined && reference === undefined && (id !== undefined || this.routeMix === undefined)) {
      define(element, this.demand.routes, mixOf(route));
    }
  }

  private referredRoute(element: XmlElement, id: string): RouteDefinition {
    const { items } = lookUp(element, "refId", id, this.demand.routes);
    return items.length === 1 ? items[0]! : element.fail("refId", `found the distribution "${id}", expected a route`);
  }

  private roadsOfRoute(element: XmlElement): readonly number[] {
    const text = this.defaults.routes.get(element.get("id") ?? "")?.join(" ") ?? element.text("edges");
    const roads = this.roadLists.get(text) ?? roadsOf(element, "edges", this.network, text);
    if (roads.length === 0) element.fail("edges", "is empty, expected at least one edge");
    this.roadLists.set(text, roads);
    const repeat = countOf(element, "repeat") ?? 0;
    if (repeat * roads.length > 1e6)
      element.fail("repeat", `found ${repeat}, expected a route of at most a million edges`);
    return repeat === 0 ? roads : Array.from({ length: repeat + 1 }, () => roads).flat();
  }

  private readStop(element: XmlElement): void {
    const stops = element.parent === "route" ? this.stops : this.source?.stops;
    if (stops === undefined) element.fail("", "expected inside a route, vehicle, trip or flow");
    if (element.get("parkingArea") !== undefined) this.demand.unmodelled.add("the capacity of parking areas");
    stops.push(stopOf(element, this.network, this.places));
  }

  private openSource(element: XmlElement): boolean {
    const { demand } = this;
    if (this.source !== undefined) element.fail("", `stands inside "${this.source.id}", expected it after that one`);
    const depart = element.get("depart");
    if (depart === "triggered" || depart === "containerTriggered" || depart === "split") {
      demand.unmodelled.add(`<${element.name}> depart="${depart}" (left out)`);
      return false;
    }
    if (
      element.name !== "vehicle" &&
      element.get("route") === undefined &&
      (element.get("from") === undefined || element.get("to") === undefined)
    ) {
      const end = UNMODELLED_ENDS.find((name) => element.get(name) !== undefined);
      if (end !== undefined) {
        demand.unmodelled.add(`<${element.name}> ${end} (left out)`);
        return false;
      }
    }
    const routeId = element.get("route");
    const types = lookUp(element, "type", element.get("type") ?? "DEFAULT_VEHTYPE", demand.typeMixes);
    const routes = routeId === undefined ? undefined : lookUp(element, "route", routeId, demand.routes);
    this.source = sourceOf(element, this.network, { types, routes }, this.defaults, this.interval);
    const key = element.name === "flow" ? `flow ${this.source.id}` : this.source.id;
    if (this.sourceIds.has(key)) element.fail("id", `found "${this.source.id}" a second time, expected each id once`);
    this.sourceIds.add(key);
    return true;
  }

  private closeSource(source: VehicleSource): void {
    this.source = undefined;
    const fail = (message: string): never => {
      throw new InputError({ ...source.origin, message });
    };
    const isEmpty = ({ weights }: Mix<unknown>): boolean => !weights.some((weight) => weight > 0);
    if (isEmpty(source.types) || (source.routes && isEmpty(source.routes)))
      fail("its distribution has no member with a probability above 0");
    if (source.routes === undefined && source.waypoints.length + source.stops.length === 0)
      fail("found no route, expected one, or from and to");
    this.demand.sources.push(source);
  }
}
