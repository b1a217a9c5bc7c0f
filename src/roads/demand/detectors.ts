import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { wordsOf } from "../sumo-net/attributes.ts";
import { atLeast, laneOf, positionOf } from "./attributes.ts";
import type { DetectorDefinition } from "./demand.ts";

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
    const lengthM = element.number("length");
    // A negative length reaches back from the position.
    if (lengthM < 0) [first.fromM, last.toM] = [Math.max(0, first.fromM + lengthM), first.fromM];
    else if (has("pos")) last.toM = Math.min(last.toM, first.fromM + lengthM);
    else first.fromM = Math.max(0, last.toM - lengthM);
  }
  return { id: element.text("id"), kind: "laneArea", stretches };
}
