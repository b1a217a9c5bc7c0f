// Every spawner starts its pattern of types anew. Many short ones therefore never get to the rare types.
import { NS_PER_HOUR } from "../../support/time.ts";
import type { Findings } from "../input/findings.ts";
import type { Spawner } from "../model/mapping.ts";
import { typePattern } from "../model/type-pattern.ts";

/** A pattern is off by about one vehicle at most, which no longer shows in a spawner of this many. */
const LONG_SPAWNER = 200;
/** A mix is biased if a type misses its part by more than both of these. */
const TOLERATED_VEHICLES = 3;
const TOLERATED_SHARE = 0.01;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function sharesOf({ choices }: Spawner): number[] {
  const total = sum(choices.map(({ weight }) => weight));
  return choices.map(({ weight }) => weight / total);
}

function countOf({ mode, startNs, endNs, flowPerHour, maxVehicles }: Spawner, untilNs: number): number {
  const spanNs = Math.min(endNs, untilNs) - startNs;
  if (spanNs <= 0) return 0;
  return mode === "INSTANT" ? maxVehicles : Math.min(maxVehicles, Math.ceil((spanNs * flowPerHour) / NS_PER_HOUR));
}

/** The shares to expect of spawners with one mix and order, if they are biased. */
function biasedShares(group: readonly Spawner[], untilNs: (spawner: Spawner) => number): number[] | undefined {
  const shares = sharesOf(group[0]!);
  const counts = group.map((spawner) => countOf(spawner, untilNs(spawner)));
  const short = counts.filter((count) => count < LONG_SPAWNER);
  const total = sum(counts);
  const expected = shares.map((share) => share * (total - sum(short)));
  const reaching: number[] = [];
  for (const count of short) for (let place = 0; place < count; place++) reaching[place] = (reaching[place] ?? 0) + 1;
  const starts = group[0]!.order === "patterned" ? [[undefined, 1] as const] : shares.entries();
  for (const [first, chance] of starts) {
    const pattern = typePattern(shares, first);
    for (const spawners of reaching) expected[pattern.next().value]! += chance * spawners;
  }
  const tolerated = Math.max(TOLERATED_VEHICLES, TOLERATED_SHARE * total);
  const isBiased = shares.some((share, index) => Math.abs(expected[index]! - share * total) > tolerated);
  return isBiased ? expected.map((vehicles) => vehicles / total) : undefined;
}

function patternedGroups(spawners: readonly Spawner[]): Spawner[][] {
  const patterned = spawners.filter(({ order, choices }) => order.startsWith("patterned") && choices.length > 1);
  const groups = Map.groupBy(patterned, (spawner) => `${spawner.order} ${sharesOf(spawner)}`);
  return [...groups.values()].filter((group) => group.length > 1);
}

/**
 * Spawners whose patterns would be biased get their types dealt from one deck. Those whose order the file asks for
 * keep it, with a warning.
 */
export function withTrueMix(
  spawners: readonly Spawner[],
  isOrderStated: (spawner: Spawner) => boolean,
  endNs: number,
  findings: Findings,
): Spawner[] {
  // Not by the run's end, as a shorter run must be the start of a longer one.
  const ownEndNs = (spawner: Spawner): number =>
    Number.isFinite(Math.min(spawner.endNs, spawner.maxVehicles)) ? spawner.endNs : spawner.startNs + NS_PER_HOUR;
  const free = patternedGroups(spawners.filter((spawner) => !isOrderStated(spawner)));
  const dealt = new Set(free.filter((group) => biasedShares(group, ownEndNs) !== undefined).flat());
  const result = spawners.map((spawner): Spawner => (dealt.has(spawner) ? { ...spawner, order: "dealt" } : spawner));
  const percent = (shares: readonly number[]): string => shares.map((share) => Math.round(100 * share)).join(" / ");
  for (const group of patternedGroups(result)) {
    const shares = biasedShares(group, () => endNs);
    if (shares === undefined) continue;
    const message =
      `this and ${group.length - 1} more short spawners each start their pattern of types anew, which gives about ` +
      `${percent(shares)} % in place of ${percent(sharesOf(group[0]!))} %. With "deterministic": false they draw at random.`;
    findings.warn({ ...group[0]!.origin, message });
  }
  return result;
}
