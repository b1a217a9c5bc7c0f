import { ruleOf } from "../../../core/traffic/layout.ts";
import type { TrafficCore } from "../../../core/traffic/traffic-core.ts";
import { type Connection, type Edge, type Lane, NONE, type RoadNetwork } from "../../../roads/network.ts";
import { listedFoesOf } from "./waiting-places.ts";

/** From how far a driver who has to yield sees the other roads, unless the network says. */
const VISIBILITY_M = 4.5;
const MOST_LANES = 64;

/** A way across a junction. In the core, its internal lanes are one, which has the index `via`. */
export interface Link {
  readonly connection: Connection;
  readonly parts: readonly Lane[];
  readonly via: number;
}

export function isRoad({ kind }: Edge): boolean {
  return kind === "normal" || kind === "connector";
}

/** Builds the network in the core, with the same indices for roads and lanes. Gives the links by the core's index. */
export function loadNetwork(core: TrafficCore, network: RoadNetwork): Link[] {
  const { links, linkOfConnection, laneCount } = findLinks(network);
  core.calls.trafficCreateNetwork({
    roadCount: network.edges.length,
    laneCount,
    linkCount: links.length,
    junctionCount: network.junctions.length,
    pointCount: network.lanes.reduce((sum, { shape }) => sum + Math.max(2, shape.length / 2), 2 * links.length),
  });
  loadLanes(core, network, links);
  const inRoundabout = new Set(network.roundabouts.flat());
  network.edges.forEach((edge, road) => {
    if (!isRoad(edge)) return;
    const laneCount = Math.min(edge.laneCount, MOST_LANES);
    core.calls.trafficSetRoad({
      index: road,
      firstLane: edge.firstLane,
      laneCount,
      inRoundabout: inRoundabout.has(road),
    });
  });
  for (let index = links.length - 1; index >= 0; index--) {
    const { connection, parts, via } = links[index]!;
    const { fromLane, toLane, state, direction, visibilityM = VISIBILITY_M } = connection;
    const turn = ("lLt".includes(direction) ? 1 : "rRT".includes(direction) ? -1 : 0) * (network.leftHand ? -1 : 1);
    const waitM = parts.length > 1 ? parts[0]!.lengthM : 0;
    const rule = ruleOf(state) ?? "Priority";
    core.calls.trafficSetLink({
      index,
      from: fromLane,
      via,
      to: toLane,
      rule,
      turn,
      waitM,
      visibilityM: Math.max(visibilityM, 0.2),
    });
  }
  loadFoes(core, network, links, linkOfConnection);
  return links;
}

function findLinks({ edges, lanes, connections }: RoadNetwork): {
  links: Link[];
  linkOfConnection: Int32Array;
  laneCount: number;
} {
  const links: Link[] = [];
  const linkOfConnection = new Int32Array(connections.length).fill(NONE);
  let laneCount = lanes.length;
  connections.forEach((connection, index) => {
    if (!isRoad(edges[lanes[connection.fromLane]!.edge]!) || !isRoad(edges[lanes[connection.toLane]!.edge]!)) return;
    const parts: Lane[] = [];
    for (let via = connection.via; via !== NONE && parts.length < 2; ) {
      parts.push(lanes[via]!);
      via = connections[lanes[via]!.outgoing[0] ?? NONE]?.via ?? NONE;
    }
    linkOfConnection[index] = links.length;
    links.push({ connection, parts, via: connection.via === NONE ? laneCount++ : connection.via });
  });
  return { links, linkOfConnection, laneCount };
}

function loadLanes({ calls }: TrafficCore, { edges, lanes }: RoadNetwork, links: readonly Link[]): void {
  const extend = (index: number, { lengthM, speedMps, permissions, shape }: Lane): void =>
    calls.trafficExtendLane({ index, lengthM, speedMps, permissions, shape, shapePoints: shape.length >> 1 });
  lanes.forEach((lane, index) => {
    if (!isRoad(edges[lane.edge]!)) return;
    extend(index, lane);
    calls.trafficSetLaneChanges({ index, toLeft: lane.changeLeft, toRight: lane.changeRight });
  });
  const loaded = new Uint8Array(lanes.length + links.length);
  for (const { connection, parts, via } of links) {
    if (loaded[via]) continue;
    loaded[via] = 1;
    const to = lanes[connection.toLane]!;
    // Without internal lanes, a vehicle jumps across the junction.
    if (parts.length === 0) extend(via, { ...to, shape: to.shape.slice(0, 2), lengthM: 0 });
    for (const part of parts) extend(via, part);
  }
}

/** Besides its foes by the junction's rules, a link meets those that begin or end on the same lane. */
function loadFoes(
  { calls }: TrafficCore,
  network: RoadNetwork,
  links: readonly Link[],
  linkOfConnection: Int32Array,
): void {
  const listedFoes = listedFoesOf(network);
  const waitsFor = (via: number, foeVia: number): boolean => listedFoes.get(via)?.includes(foeVia) ?? false;
  for (const [junction, { links: connections, requests }] of network.junctions.entries()) {
    connections.forEach((connection, place) => {
      const link = linkOfConnection[connection] ?? NONE;
      if (link === NONE) return;
      const own = links[link]!.connection;
      const request = requests[place];
      const keepsClear = own.keepClear && (request?.foes.length ?? 0) > 0;
      calls.trafficPlaceLink({ index: link, junction, place, keepsClear });
      connections.forEach((otherConnection, otherPlace) => {
        const other = linkOfConnection[otherConnection] ?? NONE;
        if (other === NONE || other === link) return;
        const { fromLane, toLane, via } = links[other]!.connection;
        const yields = request?.response.includes(otherPlace) || waitsFor(own.via, via);
        const foeYields = requests[otherPlace]?.response.includes(place) || waitsFor(via, own.via);
        const sharesLane = fromLane === own.fromLane || toLane === own.toLane;
        if (yields || foeYields || sharesLane || request?.foes.includes(otherPlace))
          calls["trafficAddFoe(index, foe, yields, foeYields)"](link, other, yields, foeYields);
      });
    });
  }
}
