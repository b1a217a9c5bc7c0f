import { LANE_CODES, POSITION_CODES, SPEED_CODES } from "../../core/traffic/layout.ts";
import { NS_PER_SECOND } from "../../support/time.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { atLeast, countOf, roadsOf, timeNsOf, wordOrNumber } from "./attributes.ts";
import type { Repetition, VehicleSource } from "./demand.ts";

/** What the files are read against. */
export interface SourceDefaults {
  /** Edge ids by route id. They replace the edges of a route of that id in the files. */
  readonly routes: ReadonlyMap<string, readonly string[]>;
  /** SUMO's options `default.departlane` and `default.departspeed`. */
  readonly departLane: string;
  readonly departSpeed: string;
  readonly beginNs: number;
  readonly endNs: number;
}

/** An enclosing `<interval>` gives its flows their times. */
export type Interval = Readonly<Record<"beginNs" | "endNs", number | undefined>>;

const LANE_WORDS = Object.keys(LANE_CODES) as (keyof typeof LANE_CODES)[];
const POSITION_WORDS = Object.keys(POSITION_CODES) as (keyof typeof POSITION_CODES)[];
const SPEED_WORDS = Object.keys(SPEED_CODES) as (keyof typeof SPEED_CODES)[];
const RATES = ["period", "vehsPerHour", "perHour", "probability"];
/** SUMO's clock counts milliseconds. */
const MAX_PER_SECOND = 1000;
/** A flow by number may be denser, to fill a queue at once. */
const MAX_AT_ONCE = 1_000_000;
const DAY_NS = 86_400 * NS_PER_SECOND;

/** A vehicle with one of these cannot be placed at all. */
export const UNMODELLED_ENDS = [
  "fromTaz",
  "fromJunction",
  "fromXY",
  "fromLonLat",
  "toTaz",
  "toJunction",
  "toXY",
  "toLonLat",
];

/** A `<vehicle>`, `<trip>` or `<flow>`, still without what its children say. */
export function sourceOf(
  element: XmlElement,
  network: RoadNetwork,
  { types, routes }: Pick<VehicleSource, "types" | "routes">,
  defaults: SourceDefaults,
  interval: Interval | undefined,
): VehicleSource {
  const id = element.text("id");
  const isFlow = element.name === "flow";
  const departNs = isFlow ? (timeNsOf(element, "begin") ?? interval?.beginNs) : departureOf(element);
  const lane = wordOrNumber(element, "departLane", LANE_WORDS, element.get("departLane") ?? defaults.departLane);
  const speed = wordOrNumber(element, "departSpeed", SPEED_WORDS, element.get("departSpeed") ?? defaults.departSpeed);
  if (typeof lane === "number") countOf(element, "departLane");
  if (typeof speed === "number") atLeast(element, "departSpeed", 0, 0);
  const hasWaypoints = element.get("from") !== undefined || element.get("to") !== undefined;
  return {
    id,
    origin: { file: element.file, line: element.line, key: `<${element.name} id="${id}">` },
    types,
    routes,
    waypoints: hasWaypoints ? ["from", "via", "to"].flatMap((name) => roadsOf(element, name, network)) : [],
    stops: [],
    departNs,
    repetition: isFlow
      ? repetitionOf(element, departNs ?? defaults.beginNs, interval?.endNs, defaults.endNs)
      : undefined,
    departLane: typeof lane === "number" ? lane : LANE_CODES[lane],
    departSpeed: typeof speed === "number" ? speed : SPEED_CODES[speed],
    departPos: wordOrNumber(
      element,
      "departPos",
      [...POSITION_WORDS, "stop" as const],
      element.get("departPos") ?? "base",
    ),
    arrivalPos: wordOrNumber(element, "arrivalPos", ["max", "random", "center"], element.get("arrivalPos") ?? "max"),
    departEdge: countOf(element, "departEdge") ?? 0,
    arrivalEdge: countOf(element, "arrivalEdge"),
    speedFactor: element.get("speedFactor") === undefined ? undefined : atLeast(element, "speedFactor", 0.001),
  };
}

function departureOf(element: XmlElement): number | undefined {
  return element.text("depart") === "begin" ? undefined : timeNsOf(element, "depart");
}

function repetitionOf(
  element: XmlElement,
  beginNs: number,
  intervalEndNs: number | undefined,
  runEndNs: number,
): Repetition {
  const givenEndNs = timeNsOf(element, "end") ?? intervalEndNs;
  if (givenEndNs !== undefined && givenEndNs < beginNs) element.fail("end", "is before the flow's begin");
  const count = countOf(element, "number");
  const rates = RATES.filter((name) => element.get(name) !== undefined);
  if (rates.length > 1) element.fail(rates[1]!, `found with ${rates[0]}, expected only one of them`);
  const usualEndNs = Number.isFinite(runEndNs) ? runEndNs : beginNs + DAY_NS;
  const [rate] = rates;
  if (rate === undefined) {
    if (count === undefined) return element.fail("", `expected number or one of ${RATES.join(", ")}`);
    const periodNs = Math.max(0, (givenEndNs ?? usualEndNs) - beginNs) / Math.max(1, count);
    if (count > MAX_AT_ONCE && periodNs * MAX_PER_SECOND < NS_PER_SECOND) {
      element.fail("number", `found ${count}, expected at most ${MAX_AT_ONCE}, or ${MAX_PER_SECOND} vehicles a second`);
    }
    return { endNs: Number.POSITIVE_INFINITY, count, spacing: { kind: "even", periodNs } };
  }
  const endNs = givenEndNs ?? (count === undefined ? usualEndNs : Number.POSITIVE_INFINITY);
  return { endNs, count: count ?? Number.POSITIVE_INFINITY, spacing: spacingOf(element, rate) };
}

function spacingOf(element: XmlElement, rate: string): Repetition["spacing"] {
  const text = element.text(rate);
  const poisson = rate === "period" ? /^exp\((.*)\)$/.exec(text)?.[1] : undefined;
  const value =
    poisson !== undefined ? Number(poisson) : rate === "period" ? timeNsOf(element, rate)! : element.number(rate);
  if (!(value > 0 && Number.isFinite(value))) element.fail(rate, `found "${text}", expected more than 0`);
  const perSecond = poisson !== undefined ? value : rate === "period" ? NS_PER_SECOND / value : value / 3600;
  if (perSecond > MAX_PER_SECOND) {
    element.fail(rate, `found "${text}", expected at most ${MAX_PER_SECOND} vehicles a second`);
  }
  if (poisson !== undefined) return { kind: "poisson", perSecond: value };
  if (rate !== "probability")
    return { kind: "even", periodNs: rate === "period" ? value : (3600 * NS_PER_SECOND) / value };
  return value <= 1 ? { kind: "chance", perSecond: value } : element.fail(rate, `found ${value}, expected at most 1`);
}
