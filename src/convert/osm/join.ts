import { JOINED_NODE_PREFIX } from "../../roads/map.ts";
import { NONE } from "../../roads/network.ts";
import type { OsmCollector, OsmRestriction } from "./collector.ts";
import { metresBetween, type Run } from "./ways.ts";

/** Longer, a way from one node of a junction to another is a street of its own. */
const MAX_INNER_M = 60;

/** One direction of a piece of a way, between two slots. */
interface Passage {
  /** Its place in the joined runs, or NONE if it lies inside the junction. */
  readonly run: number;
  readonly osmId: number;
  readonly from: number;
  readonly to: number;
  /** The same for both directions. */
  readonly piece: number;
}

export interface JoinedRuns {
  /** One that meets a joined junction ends there, with the junction's middle as one more node. */
  readonly runs: Run[];
  /** The id of each new node by its slot, and for each slot the new node that it is part of, or NONE. */
  readonly names: ReadonlyMap<number, string>;
  readonly middleOf: Int32Array;
  /** The turns that no way across the junction allowed. */
  readonly bans: { readonly fromRun: number; readonly slot: number; readonly toRun: number }[];
  /** The restrictions over ways that have found their place among these. */
  readonly applied: ReadonlySet<OsmRestriction>;
}

/** Makes one node of each cluster, and drops the ways inside it. */
export function joinClusters(
  runs: readonly Run[],
  clusters: readonly (readonly number[])[],
  osm: OsmCollector,
): JoinedRuns {
  const { nodes } = osm;
  const names = new Map<number, string>();
  const middleOf = new Int32Array(nodes.count).fill(NONE);
  for (const cluster of clusters) {
    const points = cluster.map((slot) => nodes.pointAt(slot));
    const mean = (axis: "lat" | "lon"): number =>
      Math.round((points.reduce((sum, point) => sum + point[axis], 0) / points.length) * 1e7) / 1e7;
    for (const slot of cluster) middleOf[slot] = nodes.count;
    names.set(nodes.count, JOINED_NODE_PREFIX + nodes.idAt(Math.min(...cluster)));
    // No way names this id, and it keeps the store in order.
    nodes.add(Number.POSITIVE_INFINITY, mean("lat"), mean("lon"));
  }

  const joined: Run[] = [];
  const passagesAt = new Map([...names.keys()].map((slot): [number, Passage[]] => [slot, []]));
  let piece = 0;
  for (const run of runs) {
    const { osmId, traits } = run;
    for (const [part, slots] of piecesOf(run.slots, middleOf).entries()) {
      const [from, to] = [slots[0]!, slots.at(-1)!];
      const [before, after] = [middleOf[from]!, middleOf[to]!];
      const lengthM = (): number =>
        slots
          .slice(1)
          .reduce((sum, slot, at) => sum + metresBetween(nodes.pointAt(slots[at]!), nodes.pointAt(slot)), 0);
      const isInner = before !== NONE && before === after && lengthM() < MAX_INNER_M;
      const forward = { run: isInner ? NONE : joined.length, osmId, from, to, piece: piece++ };
      const passages = traits.backward.length > 0 ? [forward, { ...forward, from: to, to: from }] : [forward];
      passagesAt.get(before)?.push(...passages);
      if (after !== before) passagesAt.get(after)?.push(...passages);
      const extended =
        before === NONE && after === NONE ? slots : [before, ...slots, after].filter((slot) => slot !== NONE);
      if (!isInner) joined.push({ osmId, id: part === 0 ? run.id : `${run.id}-${part}`, traits, slots: extended });
    }
  }

  const restrictionsFrom = Map.groupBy(osm.restrictions, ({ fromWay }) => fromWay);
  const applied = new Set<OsmRestriction>();
  const bans: JoinedRuns["bans"] = [];
  for (const [slot, passages] of passagesAt) {
    const exits = passages.filter(({ run, from }) => run !== NONE && middleOf[from] === slot);
    const isInside = (way: number): boolean => passages.some(({ run, osmId }) => run === NONE && osmId === way);
    for (const entry of passages.filter(({ run, to }) => run !== NONE && middleOf[to] === slot)) {
      const reached = reachedFrom(
        entry,
        passages,
        (from) => restrictionsFrom.get(from.osmId)?.filter(({ viaNode }) => viaNode === nodes.idAt(from.to)) ?? [],
      );
      const overWays =
        restrictionsFrom.get(entry.osmId)?.filter(({ viaWays }) => viaWays.length > 0 && viaWays.every(isInside)) ?? [];
      for (const restriction of overWays) applied.add(restriction);
      for (const exit of exits) {
        if (!reached.has(exit) || overWays.some((restriction) => forbids(restriction, exit)))
          bans.push({ fromRun: entry.run, slot, toRun: exit.run });
      }
    }
  }
  return { runs: joined, names, middleOf, bans, applied };
}

function piecesOf(slots: readonly number[], middleOf: Int32Array): (readonly number[])[] {
  const pieces: (readonly number[])[] = [];
  for (let first = 0, at = 1; at < slots.length; at++) {
    if (at < slots.length - 1 && middleOf[slots[at]!] === NONE) continue;
    pieces.push(first === 0 && at === slots.length - 1 ? slots : slots.slice(first, at + 1));
    first = at;
  }
  return pieces;
}

function forbids({ toWay, isOnly }: OsmRestriction, next: Passage): boolean {
  return isOnly !== (toWay === next.osmId);
}

/** Where a vehicle can get to across the inner ways, without turning around on one. */
function reachedFrom(
  entry: Passage,
  passages: readonly Passage[],
  restrictionsAfter: (from: Passage) => readonly OsmRestriction[],
): Set<Passage> {
  const reached = new Set<Passage>();
  for (const waiting = [entry]; waiting.length > 0; ) {
    const from = waiting.pop()!;
    const restrictions = restrictionsAfter(from);
    for (const next of passages) {
      if (next.from !== from.to || reached.has(next) || (from.run === NONE && next.piece === from.piece)) continue;
      if (restrictions.some((restriction) => forbids(restriction, next))) continue;
      reached.add(next);
      if (next.run === NONE) waiting.push(next);
    }
  }
  return reached;
}
