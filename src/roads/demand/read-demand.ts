import { InputError } from "../../support/errors.ts";
import { parseSeconds } from "../../support/sumo-values.ts";
import { formatSeconds, secondsToNs } from "../../support/time.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { classMask, PASSENGER } from "../permissions.ts";
import { type SignalProgramDraft, signalPhaseOf, signalProgramOf } from "../sumo-net/attributes.ts";
import { noteOtherAttributes } from "../sumo-net/unmodelled.ts";
import { timeNsOf } from "./attributes.ts";
import { lookUp } from "./definitions.ts";
import type { Demand, DemandSettings, Mix, TypeDefinition, VehicleSource } from "./demand.ts";
import { DETECTORS } from "./detectors.ts";
import { type DefinitionReader, FaultCollector } from "./faults.ts";
import { repetitionOf } from "./flows.ts";
import { readXmlWithIncludes } from "./includes.ts";
import { DEMAND_ATTRIBUTES } from "./known-attributes.ts";
import { Oddities } from "./oddities.ts";
import { RouteReader } from "./routes.ts";
import { STOPPING_PLACES, StopReader } from "./stops.ts";
import { Places } from "./trip-ends.ts";
import { TypeReader } from "./types.ts";
import { departureOf, sourceOf } from "./vehicle-sources.ts";
import { vehicleModelOf } from "./vehicle-types.ts";

/** SUMO reads a definition wherever it stands, so these only hold others together. */
const GROUP =
  /^(routes|additionals?|add|route-alternatives|flows|trips|vTypes|tazs|tlLogics|shapes|detectors|interval)$/;
/** They only draw something. */
const WITHOUT_BEARING = new Set(["poly", "poi", "location", "access", "space"]);
/** What is inside them has another meaning there. */
const OWNERS = new Set(["rerouter", "calibrator", "variableSpeedSign"]);
const RIDER = /^(person|container)(Flow)?$/;
const SOURCES = new Set(["vehicle", "trip", "flow"]);
const COLOURED = new Set([...SOURCES, "vType", "route"]);
const COLOUR =
  /^(red|green|blue|yellow|cyan|magenta|orange|white|black|gr[ae]y|invisible|random|#\w{6,8}|([^,]+,){2,3}[^,]+)$/i;
const UNTIMED = new Set(["triggered", "containerTriggered", "split", "now"]);

/** Reads SUMO's additional and route files, in that order. Throws one InputError with the faults of all. */
export function readDemand(files: readonly string[], network: RoadNetwork, settings: DemandSettings): Demand {
  const reader = new DemandReader(network, settings);
  const faults = new FaultCollector(reader);
  for (const file of files) {
    reader.beginFile(file);
    // What follows a file that is not well-formed would refer to its unread part.
    if (faults.isFull || !faults.attempt(() => readXmlWithIncludes(file, faults))) break;
  }
  for (const type of reader.demand.types.values()) faults.attempt(() => vehicleModelOf(type));
  faults.throwIfAny();
  return reader.demand;
}

/** The class by which coordinates are matched to lanes. */
function classOf({ items }: Mix<TypeDefinition>): number {
  return (items.length === 1 ? classMask(items[0]!.attributes.vClass ?? "") : undefined) ?? PASSENGER;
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
    oddities: new Oddities(),
  };
  private readonly network: RoadNetwork;
  private readonly settings: DemandSettings;
  private readonly places: Places;
  private readonly types = new TypeReader(this.demand);
  private readonly routes: RouteReader;
  private readonly stops: StopReader;
  private readonly sourceIds = new Set<string>();
  /** How deep the reader is inside an element that it skips. */
  private skipped = 0;
  private source: VehicleSource | undefined;
  /** An enclosing `<interval>` gives its flows their times. */
  private interval: Record<"beginNs" | "endNs", number | undefined> | undefined;
  private program: SignalProgramDraft | undefined;
  private isInRouteFile = false;
  private latestDepartNs = 0;

  constructor(network: RoadNetwork, settings: DemandSettings) {
    this.network = network;
    this.settings = settings;
    this.places = new Places(network, settings, this.demand.oddities);
    this.routes = new RouteReader(network, settings, this.demand);
    this.stops = new StopReader(network, settings, this.demand, this.places);
  }

  beginFile(file: string): void {
    this.isInRouteFile = this.settings.routeFiles?.includes(file) ?? false;
    this.latestDepartNs = 0;
  }

  isGroup({ name, parent }: XmlElement): boolean {
    return GROUP.test(name) || (parent === "" && !DEMAND_ATTRIBUTES.has(name) && name !== "vType");
  }

  open(element: XmlElement): void {
    if (this.skipped > 0) this.skipped++;
    else if (this.read(element)) noteOtherAttributes(element, DEMAND_ATTRIBUTES, this.demand.unmodelled);
    else this.skipped = 1;
  }

  close(name: string): void {
    if (this.skipped > 0) this.skipped--;
    else if (name === "route") this.routes.close(this.source);
    else if (name === "vTypeDistribution") this.types.closeMix();
    else if (name === "routeDistribution") this.routes.closeMix();
    else if (name === "interval") this.interval = undefined;
    else if (SOURCES.has(name)) this.closeSource(this.source!);
  }

  abandon(): void {
    this.source = undefined;
    this.types.closeMix();
    this.routes.closeMix();
  }

  /** False if the element and all in it are left out. */
  private read(element: XmlElement): boolean {
    const { demand } = this;
    const { name } = element;
    if (COLOURED.has(name) && !COLOUR.test(element.get("color") ?? "red"))
      demand.oddities.note(element, "color", `"${element.get("color")}" is no colour.`, true);
    if (SOURCES.has(name)) return this.openSource(element);
    if (this.isInRouteFile && (["tlLogic", "taz", ...STOPPING_PLACES].includes(name) || DETECTORS.has(name)))
      demand.oddities.note(element, "", "is used here, but SUMO reads it only in an additional file.");
    if (name === "route") this.routes.open(element, this.source);
    else if (name === "routeDistribution") this.routes.openMix(element, this.source);
    else if (name === "stop") this.readStop(element);
    else if (name === "vType") this.types.open(element);
    else if (name === "vTypeDistribution") this.types.openMix(element);
    else if (name.startsWith("carFollowing-")) this.types.readFollowing(element);
    else if (name === "interval")
      this.interval = { beginNs: timeNsOf(element, "begin"), endNs: timeNsOf(element, "end") };
    else if (name === "tlLogic") {
      this.program = signalProgramOf(element);
      demand.signalPrograms.push(this.program);
    } else if (name === "phase" && element.parent === "tlLogic") this.readPhase(element, this.program!);
    else if (name === "param") this.readParameter(element);
    else if (name === "taz" || name === "tazSource" || name === "tazSink") this.places.readDistrict(element);
    else if (STOPPING_PLACES.includes(name)) this.stops.readPlace(element);
    else if (DETECTORS.has(name)) {
      demand.detectors.push(DETECTORS.get(name)!(element, this.network));
      if (!/^(nul|\/dev\/null)$/i.test(element.get("file") ?? "NUL")) demand.unmodelled.add("detectors' output files");
    } else if (WITHOUT_BEARING.has(name)) return false;
    else if (!this.isGroup(element)) {
      if (!demand.unmodelled.has(`<${element.parent}>`)) demand.unmodelled.add(`<${name}>`);
      const departNs = secondsToNs(parseSeconds(element.get("depart") ?? element.get("begin") ?? ""));
      if (RIDER.test(name) && departNs > this.latestDepartNs) this.latestDepartNs = departNs;
      return !RIDER.test(name) && !OWNERS.has(name);
    }
    return true;
  }

  private readPhase(element: XmlElement, { phases, signalId, programId }: SignalProgramDraft): void {
    if (phases.push(signalPhaseOf(element)) > 1) return;
    if (this.network.signalPrograms.some((own) => own.signalId === signalId && own.programId === programId))
      this.demand.oddities.note(element, "", `replaces the network's program "${programId}" of "${signalId}".`, true);
  }

  private readParameter(element: XmlElement): void {
    const key = element.get("key") ?? "";
    if (element.parent === "tlLogic") this.program!.parameters.set(key, element.get("value") ?? "");
    else if (/^(has\.|device\.|junctionModel|carFollowModel|laneChangeModel)/.test(key))
      this.demand.unmodelled.add(`<param> ${key}`);
  }

  private readStop(element: XmlElement): void {
    const { source } = this;
    const stops = source?.stops ?? this.routes.stops;
    const { oddities } = this.demand;
    try {
      if (stops === undefined) oddities.note(element, "", "is not used, as it is in no route or vehicle.");
      else stops.push(this.stops.stopOf(element, source ? classOf(source.types) : PASSENGER, source === undefined));
    } catch (error) {
      if (!(error instanceof InputError && this.settings.ignoresRouteErrors)) throw error;
      for (const problem of error.problems) oddities.add({ ...problem, message: `is left out: ${problem.message}` });
    }
  }

  private openSource(element: XmlElement): boolean {
    const { demand, settings, interval } = this;
    const { name } = element;
    if (this.source !== undefined) element.fail("", `stands inside "${this.source.id}", expected it after that one`);
    const isFlow = name === "flow";
    const time = isFlow ? "begin" : "depart";
    if (UNTIMED.has(element.get(time) ?? "")) {
      demand.unmodelled.add(`<${name}> ${time}="${element.get(time)}" (left out)`);
      return false;
    }
    const departNs = departureOf(element) ?? (isFlow ? interval?.beginNs : undefined);
    if (!this.isInOrder(element, departNs)) return false;
    const types = lookUp(element, "type", element.get("type") ?? "DEFAULT_VEHTYPE", demand.typeMixes);
    const routes = element.get("route") === undefined ? undefined : this.routes.named(element, "route");
    const hasEnds = routes === undefined && (name !== "vehicle" || element.get("from") !== undefined);
    const ends = hasEnds ? this.places.endsOf(element, classOf(types)) : undefined;
    if (name === "trip" && routes !== undefined) demand.oddities.note(element, "route", "is for a <vehicle>.", true);
    const repetition = isFlow
      ? repetitionOf(element, departNs ?? settings.beginNs, interval?.endNs ?? settings.endNs, demand.oddities)
      : undefined;
    this.source = sourceOf(element, { types, routes, ends, departNs, repetition }, settings);
    const { id } = this.source;
    if (/[\s|\\'";,<>&]|^$/.test(id)) demand.oddities.note(element, "id", `"${id}" has a forbidden character.`, true);
    const key = isFlow ? `flow ${id}` : id;
    if (this.sourceIds.has(key)) element.fail("id", `found "${id}" a second time, expected each id once`);
    this.sourceIds.add(key);
    return true;
  }

  /** SUMO reads a route file as the run goes on, and drops what comes too late. A public transport line sets no mark. */
  private isInOrder(element: XmlElement, departNs: number | undefined): boolean {
    const { latestDepartNs } = this;
    if (!this.isInRouteFile || !this.settings.readsInSteps || departNs === undefined) return true;
    if (departNs >= latestDepartNs) {
      if (!element.get("line")) this.latestDepartNs = departNs;
      return true;
    }
    if (departNs < this.settings.beginNs && element.name !== "flow") return false;
    const found = `"${element.text("id")}" departs before the ${formatSeconds(latestDepartNs)} s of one above it`;
    const advice = "Sort the file by departure, or set the option route-steps to 0.";
    this.demand.oddities.note(element, "", `${found}, so it is left out, as in SUMO. ${advice}`);
    return false;
  }

  private closeSource(source: VehicleSource): void {
    this.source = undefined;
    const { origin, routes, types } = source;
    const fail = (message: string): never => {
      throw new InputError({ ...origin, message });
    };
    const isEmpty = ({ weights }: Mix<unknown>): boolean => !weights.some((weight) => weight > 0);
    if (isEmpty(types) || (routes && isEmpty(routes)))
      fail("its distribution has no member with a probability above 0");
    if (routes === undefined && source.ends === undefined && source.stops.length === 0)
      fail("found no route, expected one, or from and to");
    if (routes === undefined && origin.key?.startsWith("<vehicle"))
      this.demand.oddities.add({ ...origin, message: "has no route, so it runs as a <trip>." }, true);
    const { from, via = [], to } = { ...source.ends };
    const isNamed = (road: number): boolean => [from, ...via, to].some((end) => end?.roads.includes(road));
    if (
      via.length > 0 &&
      via.every(({ roads }) => roads.length === 1) &&
      !source.stops.every(({ road }) => isNamed(road))
    )
      this.demand.oddities.add({ ...origin, message: "has a stop on an edge that its via does not name." }, true);
    this.demand.sources.push(source);
  }
}
