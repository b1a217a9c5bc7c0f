import { Incidence } from "../roads/build/plain.ts";
import { bannedTurns, type RoadMap } from "../roads/map.ts";
import type { MapFrame } from "../roads/map-frame.ts";
import { ALL_CLASSES } from "../roads/permissions.ts";
import { hypot } from "../roads/polyline.ts";
import { emptyGraph, type RoadGraph } from "../roads/routing/graph.ts";

/** What crossing a junction of three roads or more is taken to cost. It keeps routes from zigzagging through side streets. */
const JUNCTION_SECONDS = 2;

/** The graph of a map's roads, for finding routes without laying out any junction. */
export function graphOfMap(map: RoadMap, { points }: MapFrame): RoadGraph {
  const { roads } = map;
  const ends = new Int32Array(2 * roads.length);
  const lengthsM = Float64Array.from(roads, ({ nodes }, road) => {
    ends[2 * road] = nodes[0]!;
    ends[2 * road + 1] = nodes.at(-1)!;
    let lengthM = 0;
    for (let at = 1; at < nodes.length; at++) {
      const [from, to] = [2 * nodes[at - 1]!, 2 * nodes[at]!];
      lengthM += hypot(points[to]! - points[from]!, points[to + 1]! - points[from + 1]!);
    }
    return lengthM;
  });
  const incidence = new Incidence(
    map.nodes.length,
    roads.length,
    (road, isIncoming) => ends[2 * road + Number(isIncoming)]!,
  );
  let turnCount = 0;
  for (let road = 0; road < roads.length; road++) turnCount += incidence.outgoing(ends[2 * road + 1]!).length;
  const graph = { ...emptyGraph(roads.length, turnCount), lengthM: lengthsM };
  graph.permissions.fill(ALL_CLASSES);
  graph.turnPermissions.fill(ALL_CLASSES);
  const banned = bannedTurns(map);
  let turn = 0;
  roads.forEach(({ speedMps }, road) => {
    graph.speedMps[road] = speedMps;
    const exits = incidence.outgoing(ends[2 * road + 1]!);
    const closed = banned.get(road);
    for (const exit of exits) {
      if (closed?.has(exit)) continue;
      graph.turnTo[turn] = exit;
      graph.turnSeconds[turn] = exits.length > 2 ? JUNCTION_SECONDS : 0;
      graph.isUTurn[turn++] = Number(
        ends[2 * exit + 1] === ends[2 * road] && Math.abs(lengthsM[exit]! - lengthsM[road]!) < 0.01,
      );
    }
    graph.firstTurn[road + 1] = turn;
  });
  return graph;
}
