import { bannedTurns } from "../map.ts";
import type { RoadNetwork } from "../network.ts";
import { EdgeNames } from "./edge-names.ts";
import { hasTurnRestrictions, readDatabaseMap } from "./read-map.ts";

/** The database's turn restrictions as edges of the network, whose own connections may not know of them. */
export function readBannedTurns(file: string, { edgeById }: RoadNetwork): Map<number, Set<number>> {
  const banned = new Map<number, Set<number>>();
  if (!hasTurnRestrictions(file)) return banned;
  const map = readDatabaseMap(file);
  const names = new EdgeNames(new Set(edgeById.keys()));
  const edgeOf = (road: number, segment: number): number | undefined => {
    const { id, nodes } = map.roads[road]!;
    return edgeById.get(names.ofSegment(id, map.nodes[nodes.at(segment)!]!.id) ?? "");
  };
  for (const [road, targets] of bannedTurns(map)) {
    const edge = edgeOf(road, -2);
    if (edge !== undefined) banned.set(edge, new Set([...targets].flatMap((target) => edgeOf(target, 0) ?? [])));
  }
  return banned;
}
