// Stops, the places made for them, and detectors.
import { didYouMean } from "../../support/nearest-name.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { PASSENGER, permits } from "../permissions.ts";
import { wordsOf } from "../sumo-net/attributes.ts";
import { atLeast, laneOf, positionOf, roadsOf, timeNsOf } from "./attributes.ts";
import type { DetectorDefinition, StopDefinition } from "./demand.ts";

export type Stretch = Pick<StopDefinition, "lane" | "startM" | "endM">;

/** The elements that define a place to stop at, which are also the attributes by which a stop names one. */
export const STOPPING_PLACES = ["busStop", "trainStop", "containerStop", "chargingStation", "parkingArea"];

/** A train stop is a bus stop by another name. */
export function placeKey(kind: string, id: string): string {
  return `${kind === "trainStop" ? "busStop" : kind} ${id}`;
}

export function stoppingPlaceOf(element: XmlElement, network: RoadNetwork): Stretch {
  const lane = laneOf(element, "lane", element.text("lane"), network);
  const { lengthM } = network.lanes[lane]!;
  return {
    lane,
    startM: positionOf(element, "startPos", lengthM, 0),
    endM: positionOf(element, "endPos", lengthM, lengthM),
  };
}

export function stopOf(
  element: XmlElement,
  network: RoadNetwork,
  places: ReadonlyMap<string, Stretch>,
): StopDefinition {
  const kind = STOPPING_PLACES.find((name) => element.get(name) !== undefined);
  const durationNs = timeNsOf(element, "duration");
  const untilNs = timeNsOf(element, "until");
  const waitsForSomebody = !["false", "0", undefined].includes(
    element.get("triggered") ?? element.get("containerTriggered"),
  );
  const isTimed = durationNs !== undefined || untilNs !== undefined || element.get("speed") !== undefined;
  if (!isTimed && !waitsForSomebody) element.fail("", "expected a duration or an until");
  return {
    ...(kind === undefined ? stretchOf(element, network) : namedPlace(element, kind, places)),
    durationNs: durationNs ?? 0,
    untilNs: untilNs ?? 0,
    parking:
      element.get("parking") === "opportunistic" || element.flag("parking", kind === "parkingArea" || waitsForSomebody),
  };
}

function namedPlace(element: XmlElement, kind: string, places: ReadonlyMap<string, Stretch>): Stretch {
  const id = element.text(kind);
  const place = places.get(placeKey(kind, id));
  if (place !== undefined) return place;
  const known = [...places.keys()].map((key) => key.slice(key.indexOf(" ") + 1));
  return element.fail(kind, `found "${id}", expected a ${kind} of the additional files.${didYouMean(id, known)}`);
}

function stretchOf(element: XmlElement, network: RoadNetwork): Stretch {
  const [road] = roadsOf(element, "edge", network);
  const lane =
    road === undefined ? laneOf(element, "lane", element.text("lane"), network) : outerCarLane(network, road);
  const { lengthM } = network.lanes[lane]!;
  const endM = positionOf(element, "endPos", lengthM, lengthM);
  return { lane, startM: positionOf(element, "startPos", lengthM, Math.max(0, endM - 0.2)), endM };
}

function outerCarLane({ edges, lanes }: RoadNetwork, road: number): number {
  const { firstLane, laneCount } = edges[road]!;
  const own = lanes.slice(firstLane, firstLane + laneCount);
  return (
    firstLane +
    Math.max(
      0,
      own.findIndex(({ permissions }) => permits(permissions, PASSENGER)),
    )
  );
}

/** The readers of detectors, by the name of the element. */
export const DETECTORS = new Map([
  ["inductionLoop", inductionLoopOf],
  ["e1Detector", inductionLoopOf],
  ["laneAreaDetector", laneAreaOf],
  ["e2Detector", laneAreaOf],
]);

function inductionLoopOf(element: XmlElement, network: RoadNetwork): DetectorDefinition {
  const lane = laneOf(element, "lane", element.text("lane"), network);
  const fromM = positionOf(element, "pos", network.lanes[lane]!.lengthM);
  const toM = fromM + atLeast(element, "length", 0, 0);
  return { id: element.text("id"), kind: "inductionLoop", stretches: [{ lane, fromM, toM }] };
}

function laneAreaOf(element: XmlElement, network: RoadNetwork): DetectorDefinition {
  const attribute = element.get("lanes") === undefined ? "lane" : "lanes";
  const lanes = wordsOf(element.text(attribute)).map((id) => laneOf(element, attribute, id, network));
  if (lanes.length === 0) element.fail(attribute, "is empty, expected a lane of the network");
  const stretches = lanes.map((lane) => ({ lane, fromM: 0, toM: network.lanes[lane]!.lengthM }));
  const [first, last] = [stretches[0]!, stretches.at(-1)!];
  const has = (name: string): boolean => element.get(name) !== undefined;
  if (has("pos")) first.fromM = positionOf(element, "pos", first.toM);
  if (has("endPos")) last.toM = positionOf(element, "endPos", last.toM);
  if (has("length") && lanes.length === 1) {
    const lengthM = atLeast(element, "length", 0);
    if (has("pos")) last.toM = Math.min(last.toM, first.fromM + lengthM);
    else first.fromM = Math.max(0, last.toM - lengthM);
  }
  return { id: element.text("id"), kind: "laneArea", stretches };
}
