import * as v from "valibot";
import { MAX_TIME_NS, NS_PER_HOUR, NS_PER_MS, NS_PER_SECOND } from "../../support/time.ts";
import { parseNumber } from "./conform.ts";
import { type KeyNotes, noted } from "./keys.ts";
import { mismatch } from "./messages.ts";

type Quantity = v.GenericSchema<number | string, number>;

/** The size of a unit, or undefined if it is none of this kind. */
type UnitSize = (unit: string) => number | undefined;

function unitTable(units: readonly (readonly [RegExp, number])[]): UnitSize {
  return (unit) => units.find(([pattern]) => pattern.test(unit))?.[1];
}

const timeUnitNs = unitTable([
  [/^(n|nano)(s|sec|seconds?)?$/i, 1],
  [/^([µμu]|micro)(s|sec|seconds?)?$/i, 1e3],
  [/^(m|milli)(s|sec|seconds?)?$/i, NS_PER_MS],
  [/^(s|secs?|seconds?)$/i, NS_PER_SECOND],
  [/^(mins?|minutes?)$/i, 60 * NS_PER_SECOND],
  [/^(h|hr|hours?)$/i, NS_PER_HOUR],
]);

const distanceUnitM = unitTable([
  [/^(m|meters?|metres?)$/i, 1],
  [/^(k|kilo)(m|meters?|metres?)$/i, 1e3],
  [/^(d|deci)(m|meters?|metres?)$/i, 1e-1],
  [/^(c|centi)(m|meters?|metres?)$/i, 1e-2],
  [/^(m|milli)(m|meters?|metres?)$/i, 1e-3],
  [/^([µμu]|micro)(m|meters?|metres?)$/i, 1e-6],
  [/^(n|nano)(m|meters?|metres?)$/i, 1e-9],
  [/^miles?$/i, 1609.344],
]);

function speedUnitMps(unit: string): number | undefined {
  const spelt = unit.replace(/^(kmh|kph)$/i, "km/h").replace(/^mph$/i, "mile/h");
  const [, length = "", duration = ""] = /^(\p{L}+?) ?(?:\/|per|p) ?(\p{L}+)$/iu.exec(spelt) ?? [];
  const [metres, ns] = [distanceUnitM(length), timeUnitNs(duration)];
  return metres === undefined || ns === undefined ? undefined : metres / (ns / NS_PER_SECOND);
}

/** Case matters here: `Mb` is an eighth of `MB`. */
function sizeUnitBits(unit: string): number | undefined {
  const [whole, prefix, binary, base] = /^(?:([kKMGT])(i)?)?(b|B|[bB]its?|[bB]ytes?)$/.exec(unit) ?? [];
  if (whole === undefined) return undefined;
  const power = prefix === undefined ? 0 : "KMGT".indexOf(prefix.toUpperCase()) + 1;
  return (binary === undefined ? 1000 : 1024) ** power * (/^(B$|[bB]y)/.test(base!) ? 8 : 1);
}

const bandwidthUnitBps: UnitSize = (unit) => (/(ps|\/s)$/.test(unit) ? sizeUnitBits(unit.slice(0, -2)) : undefined);

/** Whether a value is a number without a unit, and which. */
function bareNumber(value: unknown): number | undefined {
  return typeof value === "number" ? value : parseNumber(String(value).replace(/(?<=\d)_(?=\d)/g, ""));
}

interface Kind {
  readonly name: string;
  readonly example: string;
  readonly unitSize: UnitSize;
  /** The unit of a number that has none. */
  readonly bare: string;
  readonly isSigned?: boolean;
  readonly allowsUnlimited?: boolean;
}

function quantity({ name, example, unitSize, bare, isSigned, allowsUnlimited }: Kind): Quantity {
  const expected = `a ${name} such as "${example}", or a number of ${bare}`;
  const convert = v.rawTransform<number | string, number>(({ dataset: { value }, addIssue, NEVER }) => {
    const text = String(value).trim();
    if (allowsUnlimited && text.toLowerCase() === "unlimited") return Number.POSITIVE_INFINITY;
    const [, digits = "", unit] = /^([-+−]?[\d_.]{1,400}(?:[eE][-+]?\d+)?)\s*(.{0,40})$/.exec(text) ?? [];
    const amount = (bareNumber(digits) ?? Number.NaN) * (unitSize(unit || bare) ?? Number.NaN);
    if (Number.isFinite(amount) && (isSigned || amount >= 0)) return amount;
    addIssue({ message: mismatch(amount < 0 ? `a ${name} of 0 or more` : expected, value) });
    return NEVER;
  });
  const written = v.union([v.number(), v.string()], (issue) => mismatch(expected, issue.input));
  return noted(v.pipe(written, convert), { typeName: `${name} (${bare})` });
}

export type TimeUnit = "ns" | "ms" | "s";

/** Gives whole nanoseconds. `bare` is the unit of a number that has none. */
export function time(bare: TimeUnit, { isSigned = false, isUnbounded = false } = {}): Quantity {
  const example = bare === "s" ? "90 s" : "20 ms";
  const anyTime = quantity({ name: "time", example, unitSize: timeUnitNs, bare, isSigned });
  const schema = v.pipe(
    anyTime,
    v.transform(Math.round),
    v.check(
      (ns) => isUnbounded || Math.abs(ns) <= MAX_TIME_NS,
      ({ input }) => `expected at most 104 days, found ${Math.round(input / 86_400 / NS_PER_SECOND)} days.`,
    ),
  );
  const doubt = (value: unknown): string | undefined => {
    if (/\d\s*m$/i.test(String(value))) return `"${value}" means milliseconds, as in MOSAIC. Minutes are "min".`;
    const ns = bare === "ns" ? (bareNumber(value) ?? 0) : 0;
    if (ns <= 0 || ns > 10_000) return undefined;
    return `${ns} has no unit, so it means ${ns} ns, as in MOSAIC. If you mean milliseconds, write "${ns} ms".`;
  };
  const mend: KeyNotes["mend"] = (value) => {
    const { success, output } = v.safeParse(anyTime, value);
    if (isUnbounded || !success || output <= MAX_TIME_NS) return undefined;
    return [`${MAX_TIME_NS} ns`, "is cut to 104 days, the longest time that roadcast knows."];
  };
  return noted(schema, { doubt, mend });
}

/** Gives metres. */
export const distance = quantity({ name: "distance", example: "300 m", unitSize: distanceUnitM, bare: "m" });

/** Gives metres per second. */
export const speed = quantity({ name: "speed", example: "50 km/h", unitSize: speedUnitMps, bare: "m/s" });

/** Gives whole bytes. MOSAIC counts a number without a unit as bits. */
export function sizeInBytes(bare: "bits" | "bytes"): Quantity {
  const bits = quantity({ name: "size", example: "200 B", unitSize: sizeUnitBits, bare });
  return v.pipe(
    bits,
    v.transform((amount) => Math.ceil(amount / 8)),
  );
}

/** Gives bits per second, and Infinity for "unlimited". */
export const bandwidth = quantity({
  name: "bandwidth",
  example: "25 Mbps",
  unitSize: bandwidthUnitBps,
  bare: "bit/s",
  allowsUnlimited: true,
});

export function aboveZero(schema: Quantity): Quantity {
  return v.pipe(
    schema,
    v.check((amount) => amount > 0, "expected more than 0, found 0."),
  );
}

export const finiteNumber = v.pipe(v.number(), v.finite());
export const nonNegative = v.pipe(finiteNumber, v.minValue(0));
export const positive = v.pipe(finiteNumber, v.gtValue(0));
export const share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

export function wholeNumber(min = 0, max = 2 ** 31 - 1): v.GenericSchema<number, number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

/** For a count that the original does not limit. One from 0 on that is out of range is moved into it, with a warning. */
export function limitedCount(min: number, max: number): v.GenericSchema<number, number> {
  const mend: KeyNotes["mend"] = (value) => {
    if (typeof value !== "number" || !Number.isInteger(value) || value < 0) return undefined;
    const nearest = Math.min(Math.max(value, min), max);
    return nearest === value
      ? undefined
      : [nearest, `${value} counts as ${nearest}, as the range is ${min} to ${max}.`];
  };
  return noted(wholeNumber(min, max), { mend });
}
