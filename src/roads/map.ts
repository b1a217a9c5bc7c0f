import type { GeoPoint } from "../geo/shapes.ts";
import { ALL_CLASSES, PASSENGER } from "./permissions.ts";

/** What a scenario database holds: roads in degrees, without lane geometry. Cross references are indices. */
export interface RoadMap {
  readonly origin: "osm" | "sumo";
  readonly nodes: readonly MapNode[];
  readonly ways: readonly MapWay[];
  readonly roads: readonly MapRoad[];
  readonly restrictions: readonly TurnRestriction[];
  /** The nodes of each, in driving order. */
  readonly roundabouts: readonly (readonly number[])[];
  /** False for older databases, whose list is missing or was never filled. */
  readonly knowsRoundabouts: boolean;
  readonly buildings: readonly MapBuilding[];
  readonly leftHand: boolean;
  /** Whether SUMO's network has an edge for each pair of nodes of a road, as in VSimRTI's exports, or one in all. */
  readonly edgePerSegment: boolean;
}

export interface MapNode extends GeoPoint {
  readonly id: string;
  readonly hasSignal: boolean;
}

export interface MapWay {
  readonly id: string;
  readonly name: string;
  /** OpenStreetMap's class, such as `primary`. */
  readonly type: string;
  readonly speedMps: number;
  readonly lanesForward: number;
  /** 0 on a one-way street. */
  readonly lanesBackward: number;
  readonly nodes: readonly number[];
}

/** One direction of a way between two junctions. The database calls it a connection. */
export interface MapRoad {
  readonly id: string;
  readonly way: number;
  readonly laneCount: number;
  readonly speedMps: number;
  /** From the kerb. Undefined if they `areAlike`. */
  readonly lanes?: readonly MapLane[] | undefined;
  readonly nodes: readonly number[];
}

export interface MapLane {
  readonly speedMps: number;
  readonly permissions: number;
  /** The turns that are marked on it for the road's end, among `ARROW_DEG`. */
  readonly arrows: readonly string[];
}

/** OpenStreetMap's arrows, and about how far each turns to the left. */
export const ARROW_DEG: ReadonlyMap<string, number> = new Map(
  Object.entries({
    sharp_right: -135,
    right: -90,
    slight_right: -40,
    through: 0,
    slight_left: 40,
    left: 90,
    sharp_left: 135,
  }),
);

/** Whether a number of lanes and one speed say all about them. */
export function areAlike(lanes: readonly MapLane[]): boolean {
  return lanes.every(
    ({ speedMps, permissions, arrows }) =>
      speedMps === lanes[0]!.speedMps && permissions === ALL_CLASSES && arrows.length === 0,
  );
}

/** For cars. */
export function topSpeedMps(lanes: readonly MapLane[]): number {
  return lanes.reduce((top, { speedMps, permissions }) => (permissions & PASSENGER ? Math.max(top, speedMps) : top), 0);
}

export interface TurnRestriction {
  readonly id: string;
  readonly fromWay: number;
  readonly viaNode: number;
  readonly toWay: number;
  /** Whether this is the only turn allowed, or one that is banned. */
  readonly isOnly: boolean;
}

export interface MapBuilding {
  readonly id: string;
  readonly name: string;
  readonly heightM: number;
  /** The first corner is not repeated. */
  readonly outline: readonly GeoPoint[];
}

/** Marks the middle of a junction that is several nodes in OpenStreetMap. Its roads really end one node before it. */
export const JOINED_NODE_PREFIX = "cluster_";

export function segmentEdgeId(roadId: string, startNodeId: string): string {
  return `${roadId}_${startNodeId}`;
}

export function edgeIdsOf({ nodes, edgePerSegment }: RoadMap, road: MapRoad): string[] {
  return edgePerSegment ? road.nodes.slice(0, -1).map((node) => segmentEdgeId(road.id, nodes[node]!.id)) : [road.id];
}

/** For each road that has some, the roads that must not follow it. */
export function bannedTurns({ roads, restrictions }: RoadMap): Map<number, Set<number>> {
  if (restrictions.length === 0) return new Map();
  const atNode = new Map(restrictions.map(({ viaNode }) => [viaNode, { into: [] as number[], out: [] as number[] }]));
  roads.forEach(({ nodes }, road) => {
    atNode.get(nodes[0]!)?.out.push(road);
    atNode.get(nodes.at(-1)!)?.into.push(road);
  });
  const banned = new Map<number, Set<number>>();
  for (const { fromWay, viaNode, toWay, isOnly } of restrictions) {
    const { into, out } = atNode.get(viaNode)!;
    const sources = into.filter((road) => roads[road]!.way === fromWay);
    const targets = out.filter((road) => roads[road]!.way === toWay);
    // A way that runs through the node leaves open which of its halves is meant.
    if (sources.length !== 1 || targets.length !== 1) continue;
    const closed = isOnly ? out.filter((road) => road !== targets[0]) : targets;
    banned.set(sources[0]!, new Set([...(banned.get(sources[0]!) ?? []), ...closed]));
  }
  return banned;
}
