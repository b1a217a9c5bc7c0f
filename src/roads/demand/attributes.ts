import { didYouMean } from "../../support/nearest-name.ts";
import { parseSeconds } from "../../support/sumo-values.ts";
import { NS_PER_MS, secondsToNs } from "../../support/time.ts";
import type { XmlElement } from "../../xml/element.ts";
import { findLane, NONE, type RoadNetwork } from "../network.ts";
import { wordsOf } from "../sumo-net/attributes.ts";

/** Ends the message about an input that SUMO would take. */
export const OUR_LIMIT = " (a limit of the built-in traffic)";

/** SUMO's clock counts milliseconds. */
export function timeNsOf(element: XmlElement, attribute: string): number | undefined {
  const text = element.get(attribute);
  if (text === undefined) return undefined;
  const seconds = parseSeconds(text);
  if (Number.isFinite(secondsToNs(seconds)) && seconds >= 0) return Math.round(seconds * 1000) * NS_PER_MS;
  return element.fail(attribute, `found "${text}", expected a time of 0 or more, in seconds or as h:m:s`);
}

export function atLeast(element: XmlElement, attribute: string, least: number, fallback?: number): number {
  const value = element.number(attribute, fallback);
  return value >= least ? value : element.fail(attribute, `found ${value}, expected ${least} or more`);
}

export function countOf(element: XmlElement, attribute: string): number | undefined {
  if (element.get(attribute) === undefined) return undefined;
  const value = atLeast(element, attribute, 0);
  return Number.isInteger(value) ? value : element.fail(attribute, `found ${value}, expected a whole number`);
}

/** One of the words, or a number. */
export function wordOrNumber<Word extends string>(
  element: XmlElement,
  attribute: string,
  words: readonly Word[],
  fallback: string,
): Word | number {
  const text = element.get(attribute) ?? fallback;
  if (words.includes(text as Word)) return text as Word;
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  return element.fail(attribute, `found "${text}", expected a number or one of ${words.join(", ")}`);
}

export function roadsOf(
  element: XmlElement,
  attribute: string,
  network: RoadNetwork,
  text = element.get(attribute),
): number[] {
  return wordsOf(text).map((id) => {
    const road = network.edgeById.get(id);
    if (road !== undefined && ["normal", "connector"].includes(network.edges[road]!.kind)) return road;
    const hint = road === undefined ? didYouMean(id, network.edgeById.keys()) : "";
    return element.fail(attribute, `found "${id}", expected an edge of the network outside junctions.${hint}`);
  });
}

export function laneOf(element: XmlElement, attribute: string, id: string, network: RoadNetwork): number {
  const lane = findLane(network, id);
  return lane !== NONE ? lane : element.fail(attribute, `found "${id}", expected a lane of the network`);
}

/** A negative position counts from the lane's end. `friendlyPos` moves one that is off the lane onto it. */
export function positionOf(
  element: XmlElement,
  attribute: string,
  lengthM: number,
  fallbackM?: number,
  isFriendly = element.flag("friendlyPos", false),
): number {
  const written = element.number(attribute, fallbackM);
  const positionM = written < 0 ? written + lengthM : written;
  const isOnLane = positionM >= 0 && positionM <= lengthM + 0.1;
  if (isOnLane || isFriendly) return Math.min(Math.max(positionM, 0), lengthM);
  return element.fail(attribute, `found ${written}, expected a position on the lane, which is ${lengthM} m long`);
}
