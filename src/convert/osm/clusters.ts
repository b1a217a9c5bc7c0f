import type { GeoPoint } from "../../geo/shapes.ts";
import { NONE } from "../../roads/network.ts";
import { DisjointSets } from "./disjoint-sets.ts";
import type { NodeStore } from "./node-store.ts";
import { metresBetween, type Run } from "./ways.ts";

/** Between junctions closer than this, not even two cars can wait. */
const JOIN_M = 22;
const MAX_ACROSS_M = 45;
/** More short links in one piece are a mesh, such as a car park, and no junction. */
const MAX_LINKS = 200;

/**
 * Finds the groups of nodes that are one junction on the ground, such as the four where two dual carriageways cross.
 * Left apart, vehicles block each other on the stubs between them for good. Each group is a list of slots.
 */
export function clustersOf(
  runs: readonly Run[],
  arms: Uint16Array,
  signals: ReadonlySet<number>,
  nodes: NodeStore,
): number[][] {
  // Roundabouts and ramps work as they are drawn.
  const isFixed = new Uint8Array(nodes.count);
  for (const { slots, traits } of runs) {
    if (traits.isRoundabout || traits.type === "motorway") for (const slot of slots) isFixed[slot] = 1;
  }
  const [ends, lengthsM]: [number[], number[]] = [[], []];
  for (const { slots } of runs) {
    for (let first = 0, at = 1, lengthM = 0; at < slots.length; at++) {
      const [from, to] = [slots[first]!, slots[at]!];
      lengthM += metresBetween(nodes.pointAt(slots[at - 1]!), nodes.pointAt(to));
      if (at < slots.length - 1 && arms[to]! <= 2 && !signals.has(to)) continue;
      if (lengthM < JOIN_M && arms[from]! > 1 && arms[to]! > 1 && !isFixed[from] && !isFixed[to]) {
        ends.push(from, to);
        lengthsM.push(lengthM);
      }
      [first, lengthM] = [at, 0];
    }
  }
  const groups: number[][] = [];
  const groupOf = new Int32Array(nodes.count).fill(NONE);
  const membersOf = (slot: number): number[] => groups[groupOf[slot]!] ?? [slot];
  const isNear = (a: GeoPoint, others: readonly number[]): boolean =>
    others.every((slot) => metresBetween(a, nodes.pointAt(slot)) <= MAX_ACROSS_M);
  for (const link of outsideMeshes(ends, nodes.count).sort((a, b) => lengthsM[a]! - lengthsM[b]! || a - b)) {
    const [from, to] = [ends[2 * link]!, ends[2 * link + 1]!];
    const [first, second] = [membersOf(from), membersOf(to)];
    if (first.includes(to) || !first.every((slot) => isNear(nodes.pointAt(slot), second))) continue;
    if (groupOf[to] !== NONE) groups[groupOf[to]!] = [];
    const group = groupOf[from] === NONE ? groups.length : groupOf[from]!;
    groups[group] = first.concat(second);
    for (const slot of groups[group]) groupOf[slot] = group;
  }
  return groups.filter((group) => group.filter((slot) => arms[slot]! > 2).length > 1);
}

/** The numbers of those links. `ends` has two slots for each. */
function outsideMeshes(ends: readonly number[], slotCount: number): Int32Array {
  const links = new Int32Array(ends.length / 2).map((_, link) => link);
  const sets = new DisjointSets(slotCount);
  for (const link of links) sets.unite(ends[2 * link]!, ends[2 * link + 1]!);
  const sizes = new Int32Array(slotCount);
  for (const link of links) sizes[sets.rootOf(ends[2 * link]!)]!++;
  return links.filter((link) => sizes[sets.rootOf(ends[2 * link]!)]! <= MAX_LINKS);
}
