// Stops, and the places made for them.
import { didYouMean } from "../../support/nearest-name.ts";
import { parseFlag, parseSeconds } from "../../support/sumo-values.ts";
import { secondsToNs } from "../../support/time.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { atLeast, countOf, laneOf, positionOf, roadsOf, timeNsOf, wordOrNumber } from "./attributes.ts";
import type { Demand, DemandSettings, StopDefinition } from "./demand.ts";
import { parseSpread } from "./spread.ts";
import type { Places } from "./trip-ends.ts";

type Stretch = Pick<StopDefinition, "road" | "lane" | "startM" | "endM"> & { readonly isOnRoad?: boolean };

/** The elements that define a place to stop at, which are also the attributes by which a stop names one. */
export const STOPPING_PLACES = ["busStop", "trainStop", "containerStop", "parkingArea", "chargingStation"];
const USUAL_LENGTH_M = 0.2;

/** A train stop is a bus stop by another name. */
function placeKey(kind: string, id: string): string {
  return `${kind === "trainStop" ? "busStop" : kind} ${id}`;
}

/** SUMO writes -1 for a time that is not set. */
function optionalTimeNs(element: XmlElement, attribute: string): number | undefined {
  return parseSeconds(element.get(attribute) ?? "") < 0 ? undefined : timeNsOf(element, attribute);
}

export class StopReader {
  private readonly network: RoadNetwork;
  private readonly settings: DemandSettings;
  private readonly demand: Demand;
  private readonly places: Places;
  private readonly stoppingPlaces = new Map<string, Stretch>();

  constructor(network: RoadNetwork, settings: DemandSettings, demand: Demand, places: Places) {
    this.network = network;
    this.settings = settings;
    this.demand = demand;
    this.places = places;
  }

  readPlace(element: XmlElement): void {
    const key = placeKey(element.name, element.text("id"));
    const lane = laneOf(element, "lane", element.text("lane"), this.network);
    const { lengthM, edge } = this.network.lanes[lane]!;
    if (this.stoppingPlaces.has(key)) this.demand.oddities.note(element, "id", "is taken. The later one counts.", true);
    this.stoppingPlaces.set(key, {
      road: edge,
      lane,
      startM: positionOf(element, "startPos", lengthM, 0),
      endM: positionOf(element, "endPos", lengthM, lengthM),
      isOnRoad: element.flag("onRoad", false),
    });
  }

  stopOf(element: XmlElement, classMask: number, isUntilRelative: boolean): StopDefinition {
    const { unmodelled } = this.demand;
    const kind = STOPPING_PLACES.find((name) => element.get(name) !== undefined);
    const place = kind === undefined ? this.stretchOf(element, classMask) : this.namedPlace(element, kind);
    const { isOnRoad, ...stretch } = this.outsideJunctions(place);
    const durationSpread = parseSpread(element.get("duration") ?? "", 0);
    const durationNs = durationSpread ? secondsToNs(durationSpread.mean) : optionalTimeNs(element, "duration");
    const untilNs = optionalTimeNs(element, "until");
    // Nobody is there to ask for a stop on demand.
    const isSkipped = element.flag("onDemand", false);
    const speedMps = isSkipped ? Number.POSITIVE_INFINITY : atLeast(element, "speed", 0, 0);
    const trigger = element.get("triggered") ?? element.get("containerTriggered");
    const isTriggered =
      trigger === undefined ? (durationNs ?? untilNs) === undefined && speedMps === 0 : parseFlag(trigger) !== false;
    const jumps = optionalTimeNs(element, "jump") !== undefined;
    if (isTriggered) unmodelled.add("<stop> that waits for a person or container (the vehicle goes on)");
    if (jumps) unmodelled.add("<stop> jump (the trip ends there)");
    if (kind === "parkingArea") unmodelled.add("the capacity of parking areas");
    const parks =
      kind === "parkingArea" || (element.get("parking") !== "opportunistic" && element.flag("parking", isTriggered));
    if (parks && kind !== undefined && kind !== "parkingArea")
      unmodelled.add(`the capacity of a <${kind}> for vehicles that park`);
    const index = wordOrNumber(element, "index", ["end", "fit"], "end");
    return {
      ...stretch,
      isAtPlatform: kind !== undefined && kind !== "parkingArea" && speedMps === 0,
      durationNs: (durationNs ?? 0) + (isTriggered ? (optionalTimeNs(element, "extension") ?? 0) : 0),
      durationSpread,
      untilNs: isSkipped ? undefined : untilNs,
      isUntilRelative,
      parking: parks && !isOnRoad,
      speedMps,
      index: index === "fit" ? index : index === "end" ? undefined : countOf(element, "index"),
      jumps,
    };
  }

  private namedPlace(element: XmlElement, kind: string): Stretch {
    const id = element.text(kind);
    const place = this.stoppingPlaces.get(placeKey(kind, id));
    if (place !== undefined) return place;
    const known = [...this.stoppingPlaces.keys()].map((key) => key.slice(key.indexOf(" ") + 1));
    return element.fail(kind, `found "${id}", expected a ${kind} of the additional files.${didYouMean(id, known)}`);
  }

  private stretchOf(element: XmlElement, classMask: number): Stretch {
    const { network } = this;
    const [x, y] = element.get("lon") === undefined ? ["x", "y"] : ["lon", "lat"];
    const point = element.get(x) === undefined ? undefined : { x: element.number(x), y: element.number(y) };
    // As in SUMO, a point only chooses the road.
    const given = point
      ? this.places.roadNear(element, x, point, x === "lon", classMask)
      : roadsOf(element, "edge", network)[0];
    const lane = given === undefined ? laneOf(element, "lane", element.text("lane"), network) : "first";
    const { lengthM, edge: road } = network.lanes[lane === "first" ? network.edges[given!]!.firstLane : lane]!;
    const isFriendly = this.settings.ignoresRouteErrors || element.flag("friendlyPos", false);
    const end = element.get("pos") === undefined ? "endPos" : "pos";
    const endM = positionOf(element, end, lengthM, lengthM, isFriendly);
    const startM = positionOf(element, "startPos", lengthM, Math.max(0, endM - USUAL_LENGTH_M), isFriendly);
    if (startM > endM && !isFriendly) this.demand.oddities.note(element, "startPos", "is beyond endPos.", true);
    return { road, lane, startM: Math.min(startM, endM), endM };
  }

  private outsideJunctions(stretch: Stretch): Stretch {
    const { edges, lanes, connections } = this.network;
    if (edges[stretch.road]!.kind !== "internal") return stretch;
    const before = connections.find(({ via }) => via === stretch.lane)?.fromLane;
    if (before === undefined || lanes[before]!.edge === stretch.road) return stretch;
    this.demand.unmodelled.add("<stop> inside a junction (it is moved before it)");
    const { edge, lengthM } = lanes[before]!;
    return this.outsideJunctions({ road: edge, lane: before, startM: lengthM - USUAL_LENGTH_M, endM: lengthM });
  }
}
