import { INSERTION_CHECKS, LANE_CODES, POSITION_CODES, SPEED_CODES } from "../../core/traffic/layout.ts";
import type { XmlElement } from "../../xml/element.ts";
import { wordsOf } from "../sumo-net/attributes.ts";
import { atLeast, countOf, timeNsOf, wordOrNumber } from "./attributes.ts";
import type { DemandSettings, VehicleSource } from "./demand.ts";

const LANE_WORDS = Object.keys(LANE_CODES) as (keyof typeof LANE_CODES)[];
const SPEED_WORDS = Object.keys(SPEED_CODES) as (keyof typeof SPEED_CODES)[];
/** The last two are for persons and for trains that split. Any other vehicle starts at its base. */
const POSITION_WORDS = [
  ...(Object.keys(POSITION_CODES) as (keyof typeof POSITION_CODES)[]),
  ...(["random_location", "splitFront"] as const),
];
const ALL_CHECKS = Object.values(INSERTION_CHECKS).reduce((mask, check) => mask | check, 0);

type Given = "types" | "routes" | "ends" | "departNs" | "repetition";

/** A `<vehicle>`, `<trip>` or `<flow>`, still without what its children say. */
export function sourceOf(
  element: XmlElement,
  { types, routes, ends, departNs, repetition }: Pick<VehicleSource, Given>,
  settings: DemandSettings,
): VehicleSource {
  const id = element.text("id");
  const indexOr = <Word extends string>(name: string, words: readonly Word[], usual: string): Word | number => {
    const value = wordOrNumber(element, name, words, usual);
    return typeof value === "number" ? (countOf(element, name) ?? value) : value;
  };
  const speedOr = <Word extends string>(name: string, words: readonly Word[], usual: string): Word | number => {
    const value = wordOrNumber(element, name, words, usual);
    return typeof value === "number" ? atLeast(element, name, 0, value) : value;
  };
  const lane = indexOr("departLane", LANE_WORDS, settings.departLane);
  const speed = speedOr("departSpeed", SPEED_WORDS, settings.departSpeed);
  const position = wordOrNumber(element, "departPos", POSITION_WORDS, "base");
  return {
    id,
    origin: { file: element.file, line: element.line, key: `<${element.name} id="${id}">` },
    types,
    routes,
    ends,
    reroutes: element.flag("reroute", false),
    stops: [],
    departNs,
    repetition,
    departLane: typeof lane === "number" ? lane : LANE_CODES[lane],
    departSpeed: typeof speed === "number" ? speed : SPEED_CODES[speed],
    skippedChecks: skippedChecksOf(element, element.get("insertionChecks") ?? settings.insertionChecks),
    departPos: position === "splitFront" || position === "random_location" ? "base" : position,
    arrivalPos: wordOrNumber(element, "arrivalPos", ["max", "random", "center"], "max"),
    arrivalLane: indexOr("arrivalLane", ["current", "first", "random"], "current"),
    arrivalSpeed: speedOr("arrivalSpeed", ["current"], "current"),
    departEdge: indexOr("departEdge", ["random"], "0"),
    arrivalEdge: element.get("arrivalEdge") === undefined ? undefined : indexOr("arrivalEdge", ["random"], ""),
    speedFactor: element.get("speedFactor") === undefined ? undefined : atLeast(element, "speedFactor", 0.001),
  };
}

/** Undefined for "when the run begins". */
export function departureOf(element: XmlElement): number | undefined {
  const attribute = element.name === "flow" ? "begin" : "depart";
  const text = element.name === "flow" ? element.get(attribute) : element.text(attribute);
  return text === "begin" ? undefined : timeNsOf(element, attribute);
}

function skippedChecksOf(element: XmlElement, text: string | undefined): number {
  if (text === undefined) return 0;
  const checks: Readonly<Record<string, number>> = { ...INSERTION_CHECKS, all: ALL_CHECKS, none: 0 };
  return wordsOf(text).reduce((skipped, word) => {
    if (Object.hasOwn(checks, word)) return skipped & ~checks[word]!;
    return element.fail("insertionChecks", `found "${word}", expected some of ${Object.keys(checks).join(", ")}`);
  }, ALL_CHECKS);
}
