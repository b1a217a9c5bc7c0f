import type { GeoPoint } from "../../geo/shapes.ts";
import { NONE } from "../../roads/network.ts";
import { hypot } from "../../roads/polyline.ts";
import type { OsmCollector } from "./collector.ts";
import { DisjointSets } from "./disjoint-sets.ts";
import type { RoadTraits } from "./tags.ts";

/** A way, or a part of one that the edge of the extract cut off from the rest. */
export interface Run {
  readonly osmId: number;
  readonly id: string;
  readonly traits: RoadTraits;
  /** Slots of the node store. */
  readonly slots: readonly number[];
}

const METRES_PER_DEGREE = 111_195;
/** Signals are mostly mapped at their stop lines, up to this far before the junction that they control. */
const STOP_LINE_M = 30;

/** Good for the short distances along a road. */
export function metresBetween(a: GeoPoint, b: GeoPoint): number {
  const eastDeg = ((b.lon - a.lon + 540) % 360) - 180;
  return METRES_PER_DEGREE * hypot(b.lat - a.lat, eastDeg * Math.cos((a.lat * Math.PI) / 180));
}

export function runsOf({ roads, nodes }: OsmCollector): Run[] {
  const runs: Run[] = [];
  for (const { id, refs, traits } of [...roads.values()].sort((a, b) => a.id - b.id)) {
    const pieces: number[][] = [[]];
    for (const ref of refs) {
      const slot = nodes.find(ref);
      if (slot === NONE) pieces.push([]);
      else if (slot !== pieces.at(-1)!.at(-1)) pieces.at(-1)!.push(slot);
    }
    for (const [index, slots] of pieces.filter((piece) => piece.length > 1).entries()) {
      runs.push({ osmId: id, id: index === 0 ? String(id) : `${id}#${index}`, traits, slots });
    }
  }
  return runs;
}

/**
 * The longest group of ways that hang together. Directions do not count: a motorway that the extract cuts at both
 * ends can be left and never reached again, and is still wanted.
 */
export function mainland(runs: readonly Run[], { nodes }: OsmCollector): Run[] {
  const sets = new DisjointSets(nodes.count);
  for (const { slots } of runs) for (const slot of slots) sets.unite(slot, slots[0]!);
  const lengthsM = new Map<number, number>();
  for (const { slots } of runs) {
    let lengthM = lengthsM.get(sets.rootOf(slots[0]!)) ?? 0;
    for (let at = 1; at < slots.length; at++)
      lengthM += metresBetween(nodes.pointAt(slots[at - 1]!), nodes.pointAt(slots[at]!));
    lengthsM.set(sets.rootOf(slots[0]!), lengthM);
  }
  const [longest] = [...lengthsM].reduce((a, b) => (b[1] > a[1] ? b : a), [NONE, -1]);
  return runs.filter(({ slots }) => sets.rootOf(slots[0]!) === longest);
}

/** For each slot, how many roads meet there: 2 along a way, 1 at a dead end. */
export function armCounts(runs: readonly Run[], slotCount: number): Uint16Array {
  const arms = new Uint16Array(slotCount);
  for (const { slots } of runs) {
    for (let at = 0; at < slots.length; at++) arms[slots[at]!]! += at === 0 || at === slots.length - 1 ? 1 : 2;
  }
  return arms;
}

/** The slots that get a signal. One at a stop line moves to its junction; any other stays, as a pedestrian crossing. */
export function signalSlots(runs: readonly Run[], arms: Uint16Array, { nodes, signals }: OsmCollector): Set<number> {
  const slots = new Set([...signals.keys()].map((id) => nodes.find(id)));
  const onRings = new Set(runs.flatMap((run) => (run.traits.isRoundabout ? run.slots : [])));
  const junctionAhead = (
    path: readonly number[],
    start: number,
    step: number,
  ): { slot: number; distanceM: number }[] => {
    let distanceM = 0;
    for (let at = start + step; at in path; at += step) {
      distanceM += metresBetween(nodes.pointAt(path[at - step]!), nodes.pointAt(path[at]!));
      if (distanceM > STOP_LINE_M || onRings.has(path[at]!)) break;
      if (arms[path[at]!]! > 2) return [{ slot: path[at]!, distanceM }];
    }
    return [];
  };
  const moved = new Map<number, number>();
  for (const { slots: path, traits } of runs) {
    path.forEach((slot, at) => {
      if (arms[slot]! > 2 || !slots.has(slot)) return;
      const direction = traits.backward.length === 0 ? "forward" : signals.get(nodes.idAt(slot));
      const [nearest] = [
        ...(direction === "backward" ? [] : junctionAhead(path, at, 1)),
        ...(direction === "forward" ? [] : junctionAhead(path, at, -1)),
      ].sort((a, b) => a.distanceM - b.distanceM);
      if (nearest !== undefined) moved.set(slot, nearest.slot);
    });
  }
  return new Set([...slots].map((slot) => moved.get(slot) ?? slot));
}

/** Joins the ways of each roundabout into one list of slots. One that the extract cuts is open at its ends. */
export function roundaboutsOf(runs: readonly Run[]): number[][] {
  const next = new Map<number, number>();
  for (const { slots, traits } of runs) {
    if (traits.isRoundabout) for (let at = 1; at < slots.length; at++) next.set(slots[at - 1]!, slots[at]!);
  }
  const reached = new Set(next.values());
  const rings: number[][] = [];
  for (const start of [...next.keys()].sort((a, b) => Number(reached.has(a)) - Number(reached.has(b)))) {
    if (!next.has(start)) continue;
    const ring = [start];
    for (let slot = next.get(start); slot !== undefined; slot = next.get(slot)) {
      next.delete(ring.at(-1)!);
      if (slot === start) break;
      ring.push(slot);
    }
    rings.push(ring);
  }
  return rings;
}
