import { NS_PER_SECOND } from "../../support/time.ts";
import type { XmlElement } from "../../xml/element.ts";
import { countOf, OUR_LIMIT, timeNsOf } from "./attributes.ts";
import type { Repetition } from "./demand.ts";
import type { Oddities } from "./oddities.ts";

const RATES = ["period", "vehsPerHour", "perHour", "probability"];
/** SUMO's clock counts milliseconds. */
const MAX_PER_SECOND = 1000;
/** A flow with a number may be denser, to fill a queue at once. */
const MAX_AT_ONCE = 1_000_000;
const DAY_NS = 86_400 * NS_PER_SECOND;

/** `usualEndNs` is that of the enclosing `<interval>`, or else of the run. */
export function repetitionOf(element: XmlElement, beginNs: number, usualEndNs: number, oddities: Oddities): Repetition {
  const givenEndNs = timeNsOf(element, "end");
  if (givenEndNs !== undefined && givenEndNs < beginNs) element.fail("end", "is before the flow's begin");
  if (givenEndNs === undefined && usualEndNs < beginNs)
    oddities.note(
      element,
      "begin",
      "is after the end of the run or interval, and the flow has no end of its own.",
      true,
    );
  const count = countOf(element, "number");
  const [rate, second] = RATES.filter((name) => element.get(name) !== undefined);
  if (second !== undefined) element.fail(second, `found with ${rate}, expected only one of them`);
  if (rate !== undefined && count !== undefined && givenEndNs !== undefined)
    oddities.note(element, "number", `stands with both end and ${rate}. The flow ends by whichever comes first.`, true);
  const isEndless = usualEndNs === Number.POSITIVE_INFINITY && (rate === undefined || count === undefined);
  const endNs = givenEndNs ?? (isEndless ? beginNs + DAY_NS : usualEndNs);
  if (rate === undefined && count === undefined) element.fail("", `expected number or one of ${RATES.join(", ")}`);
  const spacing =
    rate === undefined
      ? ({ kind: "even", periodNs: Math.max(0, endNs - beginNs) / Math.max(1, count!) } as const)
      : spacingOf(element, rate, count !== undefined);
  const perSecond = spacing.kind === "even" ? NS_PER_SECOND / spacing.periodNs : spacing.perSecond;
  if (perSecond > MAX_PER_SECOND && (count === undefined || count > MAX_AT_ONCE)) {
    const [name, limit] = count === undefined ? [rate!, ""] : ["number", `${MAX_AT_ONCE}, or `];
    const expected = `expected at most ${limit}${MAX_PER_SECOND} vehicles a second${OUR_LIMIT}`;
    element.fail(name, `found "${element.get(name)}", ${expected}`);
  }
  return {
    endNs: rate === undefined ? Number.POSITIVE_INFINITY : endNs,
    count: count ?? Number.POSITIVE_INFINITY,
    spacing,
  };
}

function spacingOf(element: XmlElement, rate: string, hasNumber: boolean): Repetition["spacing"] {
  const text = element.text(rate);
  const poisson = rate === "period" ? /^exp\((.*)\)$/.exec(text)?.[1] : undefined;
  if (rate === "period" && poisson === undefined) {
    const periodNs = timeNsOf(element, rate)!;
    if (periodNs === 0 && !hasNumber)
      element.fail(rate, `found "${text}", expected more than 0, or a number of vehicles`);
    return { kind: "even", periodNs };
  }
  const value = poisson === undefined ? element.number(rate) : Number(poisson);
  if (!(value > 0 && Number.isFinite(value))) element.fail(rate, `found "${text}", expected more than 0`);
  if (poisson !== undefined) return { kind: "poisson", perSecond: value };
  if (rate !== "probability") return { kind: "even", periodNs: (3600 * NS_PER_SECOND) / value };
  return value <= 1 ? { kind: "chance", perSecond: value } : element.fail(rate, `found ${value}, expected at most 1`);
}
