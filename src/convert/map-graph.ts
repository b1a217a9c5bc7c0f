import { bannedTurns, type RoadMap } from "../roads/map.ts";
import type { MapFrame } from "../roads/map-frame.ts";
import { ALL_CLASSES } from "../roads/permissions.ts";
import { hypot } from "../roads/polyline.ts";
import { emptyGraph, type RoadGraph } from "../roads/routing/graph.ts";

/** A road that ends at a junction counts as this much slower. It keeps routes from zigzagging through side streets. */
const JUNCTION_SECONDS = 2;

/** The graph of a map's roads, for finding routes without laying out any junction. */
export function graphOfMap(map: RoadMap, { points }: MapFrame): RoadGraph {
  const { roads } = map;
  const [starts, ends] = [new Int32Array(roads.length), new Int32Array(roads.length)];
  const lengthM = new Float64Array(roads.length);
  // The roads that leave node `n` are `exits[firstExit[n]]` up to `exits[firstExit[n + 1]]`.
  const firstExit = new Int32Array(map.nodes.length + 1);
  roads.forEach(({ nodes }, road) => {
    starts[road] = nodes[0]!;
    ends[road] = nodes.at(-1)!;
    firstExit[nodes[0]!]!++;
    for (let at = 1; at < nodes.length; at++) {
      const [from, to] = [2 * nodes[at - 1]!, 2 * nodes[at]!];
      lengthM[road]! += hypot(points[to]! - points[from]!, points[to + 1]! - points[from + 1]!);
    }
  });
  for (let node = 1; node < firstExit.length; node++) firstExit[node]! += firstExit[node - 1]!;
  const exits = new Int32Array(roads.length);
  for (let road = roads.length - 1; road >= 0; road--) exits[--firstExit[starts[road]!]!] = road;

  const turnCount = ends.reduce((sum, node) => sum + firstExit[node + 1]! - firstExit[node]!, 0);
  const graph = { ...emptyGraph(roads.length, turnCount), lengthM };
  graph.permissions.fill(ALL_CLASSES);
  const banned = bannedTurns(map);
  let turn = 0;
  roads.forEach(({ speedMps }, road) => {
    const [first, end] = [firstExit[ends[road]!]!, firstExit[ends[road]! + 1]!];
    const seconds = lengthM[road]! / speedMps + (end - first > 2 ? JUNCTION_SECONDS : 0);
    graph.speedMps[road] = lengthM[road]! / seconds || speedMps;
    for (let at = first; at < end; at++) {
      const exit = exits[at]!;
      if (banned.get(road)?.has(exit)) continue;
      graph.turnTo[turn] = exit;
      graph.isUTurn[turn++] = Number(ends[exit] === starts[road] && Math.abs(lengthM[exit]! - lengthM[road]!) < 0.01);
    }
    graph.firstTurn[road + 1] = turn;
  });
  return graph;
}
