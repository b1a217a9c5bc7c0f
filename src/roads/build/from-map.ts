import { ARROW_DEG, bannedTurns, JOINED_NODE_PREFIX, type MapRoad, type RoadMap, segmentEdgeId } from "../map.ts";
import { frameOf, type MapFrame } from "../map-frame.ts";
import { type Draft, NONE } from "../network.ts";
import { ALL_CLASSES } from "../permissions.ts";
import { ROAD_CLASSES } from "../road-classes.ts";
import { DEFAULT_LANE_WIDTH_M, type PlainEdge, type PlainLane, type PlainNetwork, type PlainNode } from "./plain.ts";

/** As in the database, a vehicle may turn around wherever a road ends, and take any turn that is not restricted. */
export function plainFromMap(map: RoadMap, { location, points }: MapFrame = frameOf(map)): PlainNetwork {
  const nodes: Draft<PlainNode>[] = [];
  const plainNodeOf = new Int32Array(map.nodes.length).fill(NONE);
  const isJoined = (node: number): boolean =>
    map.origin === "osm" && map.nodes[node]!.id.startsWith(JOINED_NODE_PREFIX);
  const nodeFor = (mapNode: number, endsRoad: boolean): number => {
    if (plainNodeOf[mapNode] === NONE) {
      const { id, hasSignal } = map.nodes[mapNode]!;
      const unsignalled = map.edgePerSegment ? "priority" : undefined;
      plainNodeOf[mapNode] = nodes.length;
      nodes.push({
        id,
        x: points[2 * mapNode]!,
        y: points[2 * mapNode + 1]!,
        type: hasSignal ? "traffic_light" : unsignalled,
        allowsUTurn: false,
        isWide: isJoined(mapNode),
      });
    }
    if (endsRoad) nodes[plainNodeOf[mapNode]!]!.allowsUTurn = true;
    return plainNodeOf[mapNode]!;
  };
  const ringOfStep = ringsByStep(map);
  const roundabouts = map.roundabouts.map((): number[] => []);
  const edges: Draft<PlainEdge>[] = [];
  const firstEdges = new Int32Array(map.roads.length + 1);
  const lanesOf = sharedLanes(map.leftHand);
  map.roads.forEach((road, index) => {
    const { type, name, lanesBackward } = map.ways[road.way]!;
    const pieces = map.edgePerSegment ? road.nodes.slice(1).map((node, at) => [road.nodes[at]!, node]) : [road.nodes];
    for (const piece of pieces) {
      roundabouts[ringOfStep.get(`${piece[0]} ${piece[1]}`) ?? NONE]?.push(edges.length);
      const drawn = piece.filter((node) => !isJoined(node));
      const shape: number[] = [];
      for (const node of drawn.length > 1 ? drawn : piece) shape.push(points[2 * node]!, points[2 * node + 1]!);
      edges.push({
        id: map.edgePerSegment ? segmentEdgeId(road.id, map.nodes[piece[0]!]!.id) : road.id,
        from: nodeFor(piece[0]!, piece === pieces[0]),
        to: nodeFor(piece.at(-1)!, piece === pieces.at(-1)),
        priority: ROAD_CLASSES.get(type)?.priority ?? -1,
        type: ROAD_CLASSES.has(type) ? `highway.${type}` : "",
        name,
        lanes: lanesOf(road),
        shape,
        // A database made from a SUMO network has a one-way way for each direction, beside the other.
        isCentered: !map.edgePerSegment && lanesBackward === 0 && map.origin === "osm",
        bannedTurns: undefined,
      });
    }
    firstEdges[index + 1] = edges.length;
  });
  for (const [road, targets] of bannedTurns(map)) {
    edges[firstEdges[road + 1]! - 1]!.bannedTurns = [...targets].map((target) => ({ to: firstEdges[target]! }));
  }
  return {
    location,
    leftHand: map.leftHand,
    nodes,
    edges,
    roundabouts:
      map.knowsRoundabouts || roundabouts.length > 0 ? roundabouts.filter((ring) => ring.length > 0) : undefined,
  };
}

function ringsByStep({ roundabouts }: RoadMap): Map<string, number> {
  return new Map(
    roundabouts.flatMap((ring, index) =>
      ring.map((node, at) => [`${node} ${ring[(at + 1) % ring.length]}`, index] as const),
    ),
  );
}

/** A map has few kinds of road and very many roads. */
function sharedLanes(leftHand: boolean): (road: MapRoad) => readonly PlainLane[] {
  const known = new Map<string, PlainLane[]>();
  const mirror = leftHand ? -1 : 1;
  return ({ speedMps, laneCount, lanes }) => {
    if (lanes !== undefined) {
      return lanes.map(({ arrows, ...lane }) => ({
        ...lane,
        widthM: DEFAULT_LANE_WIDTH_M,
        arrowsDeg: arrows.map((arrow) => mirror * (ARROW_DEG.get(arrow) ?? 0)),
      }));
    }
    const key = `${laneCount} ${speedMps}`;
    if (!known.has(key))
      known.set(
        key,
        new Array<PlainLane>(laneCount).fill({ speedMps, widthM: DEFAULT_LANE_WIDTH_M, permissions: ALL_CLASSES }),
      );
    return known.get(key)!;
  };
}
