import { UnreadableError } from "../../scenario/input/node.ts";
import { readText } from "../../scenario/input/text.ts";
import { InputError, type Problem } from "../../support/errors.ts";

/** For roads without a limit of their own, in m/s. */
export interface SpeedTable {
  readonly byClass: ReadonlyMap<string, number>;
  readonly fallbackMps: number | undefined;
  /** Whether the table also wins over the map's own limits. */
  readonly overwrites: boolean;
}

/** No road has more, so a digit slipped in. */
const MAX_LIMIT_KMH = 250;
const MPH = 1.609344;
const KMH_PER_UNIT: Readonly<Record<string, number>> = { "": 1, "km/h": 1, kmh: 1, kph: 1, mph: MPH, knots: 1.852 };
const MILE_COUNTRIES = ["gb", "uk", "us"];

/** Limits that are named instead of stated, as in `DE:urban`, in km/h. A country's own entry wins. */
const NAMED_KMH: ReadonlyMap<string, number> = new Map(
  Object.entries({
    none: 140,
    walk: 7,
    living_street: 7,
    bicycle_road: 30,
    urban: 50,
    rural: 90,
    trunk: 100,
    motorway: 130,
    nsl_restricted: 30 * MPH,
    nsl_single: 60 * MPH,
    nsl_dual: 70 * MPH,
    "gb:urban": 30 * MPH,
    "gb:motorway": 70 * MPH,
    "uk:motorway": 70 * MPH,
    "de:rural": 100,
    "de:motorway": 140,
    "at:rural": 100,
    "ch:rural": 80,
    "ch:motorway": 120,
    "dk:rural": 80,
    "fr:rural": 80,
    "nl:rural": 80,
    "be:motorway": 120,
    "es:motorway": 120,
    "pl:motorway": 140,
    "ru:urban": 60,
    "ru:living_street": 20,
    "ru:motorway": 110,
  }),
);

/** In m/s; undefined for what names no speed, such as `signals`. Of several values, the lowest. */
export function parseMaxSpeed(text: string | undefined): number | undefined {
  const speedsKmh = (text?.toLowerCase().split(/[;|]/) ?? []).flatMap((part) => kmhOf(part.trim()) || []);
  return speedsKmh.length === 0 ? undefined : speedsKmh.reduce((a, b) => Math.min(a, b)) / 3.6;
}

/** In m/s: 0 for a value that rightly names no speed, and undefined for one that is not understood or not credible. */
export function limitOf(text: string): number | undefined {
  if (/^(signals|variable|unknown|implicit|default|national|unposted)$/.test(text)) return 0;
  const speedMps = parseMaxSpeed(text);
  return speedMps !== undefined && speedMps * 3.6 <= MAX_LIMIT_KMH ? speedMps : undefined;
}

function kmhOf(text: string): number | undefined {
  const stated = /^(\d{1,3}(?:[.,]\d+)?)\s*(km\/h|kmh|kph|mph|knots|)$/.exec(text);
  if (stated) return Number(stated[1]!.replace(",", ".")) * KMH_PER_UNIT[stated[2]!]!;
  const zone = /^([a-z]{2})(?:-\w+)?:(?:zone:?)?(\d{1,3})$/.exec(text);
  if (zone) return Number(zone[2]) * (MILE_COUNTRIES.includes(zone[1]!) ? MPH : 1);
  return NAMED_KMH.get(text) ?? NAMED_KMH.get(text.slice(text.indexOf(":") + 1));
}

function linesOf(file: string): string[] {
  try {
    return readText(file).split("\n");
  } catch (error) {
    throw error instanceof UnreadableError ? new InputError(error.problemIn(file)) : error;
  }
}

/** Java properties: `speed.unit` (`kmh` or `ms`), `speed.default` and `highway.<class>`. */
export function readSpeedsFile(file: string, overwrites: boolean): SpeedTable {
  const problems: Problem[] = [];
  const speeds = new Map<string, number>();
  let perMps = 3.6;
  for (const [index, row] of linesOf(file).entries()) {
    const [, key, value = ""] = /^([^#!\s=:][^\s=:]*)\s*[=:]?\s*(.*)$/.exec(row.trim()) ?? [];
    if (key === undefined) continue;
    const reject = (message: string): void => void problems.push({ file, line: index + 1, key, message });
    if (key === "speed.unit") {
      if (!/^(kmh|ms)$/i.test(value)) reject(`found "${value}", expected kmh or ms`);
      perMps = value.toLowerCase() === "ms" ? 1 : 3.6;
    } else if (key !== "speed.default" && !key.startsWith("highway.")) {
      reject("is unknown, expected speed.unit, speed.default or highway.<class>, as in highway.primary");
    } else if (Number(value) > 0 && Number.isFinite(Number(value))) speeds.set(key, Number(value));
    else reject(`found "${value}", expected a speed above 0`);
  }
  if (problems.length + speeds.size === 0)
    problems.push({ file, message: "has no speed, expected one such as speed.default = 50" });
  if (problems.length > 0) throw new InputError(problems);
  const byClass = new Map([...speeds].map(([key, speed]) => [key.replace("highway.", ""), speed / perMps]));
  return { byClass, fallbackMps: byClass.get("speed.default"), overwrites };
}
