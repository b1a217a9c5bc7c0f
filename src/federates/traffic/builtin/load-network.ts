import { foeCode, NUMBERS_PER_POINT, ruleOf } from "../../../core/traffic/layout.ts";
import type { TrafficCore } from "../../../core/traffic/traffic-core.ts";
import { type Connection, type Edge, type Lane, NONE, type RoadNetwork } from "../../../roads/network.ts";
import { ALL_CLASSES } from "../../../roads/permissions.ts";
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
  core.calls.trafficCreateNetwork(network.edges.length, laneCount, links.length, network.junctions.length);
  loadLanes(core, network, links);
  const inRoundabout = new Set(network.roundabouts.flat());
  network.edges.forEach((edge, road) => {
    if (isRoad(edge))
      core.calls.trafficSetRoad(road, edge.firstLane, Math.min(edge.laneCount, MOST_LANES), inRoundabout.has(road));
  });
  for (let index = links.length - 1; index >= 0; index--) {
    const { connection, parts, via } = links[index]!;
    const { fromLane, toLane, state, direction, visibilityM = VISIBILITY_M } = connection;
    const turn = ("lLt".includes(direction) ? 1 : "rRT".includes(direction) ? -1 : 0) * (network.leftHand ? -1 : 1);
    const waitM = parts.length > 1 ? parts[0]!.lengthM : 0;
    core.calls.trafficSetLink(
      index,
      fromLane,
      via,
      toLane,
      Math.max(0, ruleOf(state)),
      turn,
      waitM,
      Math.max(visibilityM, 0.2),
    );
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

function loadLanes({ calls, wasm }: TrafficCore, { edges, lanes }: RoadNetwork, links: readonly Link[]): void {
  const pointCount = lanes.reduce((sum, { shape }) => sum + Math.max(2, shape.length / 2), 2 * links.length);
  let next = wasm.allocate(8 * NUMBERS_PER_POINT * pointCount);
  const load = (
    index: number,
    parts: readonly Pick<Lane, "shape" | "lengthM" | "speedMps" | "permissions">[],
  ): void => {
    const first = next;
    let lengthM = 0;
    let speedMps = Number.POSITIVE_INFINITY;
    let permissions = ALL_CLASSES;
    for (const part of parts) {
      next = 8 * writeShape(wasm.f64, next / 8, part.shape, lengthM, part.lengthM);
      lengthM += part.lengthM;
      speedMps = Math.min(speedMps, part.speedMps);
      permissions &= part.permissions;
    }
    calls.trafficSetLane(index, lengthM, speedMps, permissions, first, (next - first) / (8 * NUMBERS_PER_POINT));
  };
  lanes.forEach((lane, index) => {
    if (!isRoad(edges[lane.edge]!)) return;
    load(index, [lane]);
    calls.trafficSetLaneChanges(index, lane.changeLeft, lane.changeRight);
  });
  for (const { connection, parts, via } of links) {
    const to = lanes[connection.toLane]!;
    // Without internal lanes, a vehicle jumps across the junction.
    load(via, parts.length > 0 ? parts : [{ ...to, shape: to.shape.slice(0, 2), lengthM: 0 }]);
  }
}

/** Writes two points or more, spread over the lane's own length. Gives the index after them. */
function writeShape(
  numbers: Float64Array,
  start: number,
  shape: readonly number[],
  fromM: number,
  lengthM: number,
): number {
  const count = Math.max(2, shape.length / 2);
  const end = start + count * NUMBERS_PER_POINT;
  let drawnM = 0;
  for (let point = 0, at = start; point < count; point++, at += NUMBERS_PER_POINT) {
    numbers[at] = shape[2 * point] ?? shape[0] ?? 0;
    numbers[at + 1] = shape[2 * point + 1] ?? shape[1] ?? 0;
    if (point > 0) {
      const east = numbers[at]! - numbers[at - NUMBERS_PER_POINT]!;
      const north = numbers[at + 1]! - numbers[at + 1 - NUMBERS_PER_POINT]!;
      drawnM += Math.sqrt(east * east + north * north);
    }
    numbers[at + 2] = drawnM;
    numbers[at + 3] = -1;
  }
  const scale = drawnM > 0 ? lengthM / drawnM : 0;
  for (let at = start + 2; at < end; at += NUMBERS_PER_POINT) numbers[at] = fromM + numbers[at]! * scale;
  return end;
}

/** Besides its foes by the junction's rules, a link meets those that begin or end on the same lane. */
function loadFoes(
  { calls, wasm }: TrafficCore,
  network: RoadNetwork,
  links: readonly Link[],
  linkOfConnection: Int32Array,
): void {
  const codes: number[] = [];
  const spans: number[] = [];
  const listedFoes = listedFoesOf(network);
  const waitsFor = (via: number, foeVia: number): boolean => listedFoes.get(via)?.includes(foeVia) ?? false;
  for (const [junction, { links: connections, requests }] of network.junctions.entries()) {
    connections.forEach((connection, place) => {
      const link = linkOfConnection[connection] ?? NONE;
      if (link === NONE) return;
      calls.trafficPlaceLink(link, junction, place);
      const own = links[link]!.connection;
      const request = requests[place];
      const first = codes.length;
      connections.forEach((otherConnection, otherPlace) => {
        const other = linkOfConnection[otherConnection] ?? NONE;
        if (other === NONE || other === link) return;
        const { fromLane, toLane, via } = links[other]!.connection;
        const yields = request?.response.includes(otherPlace) || waitsFor(own.via, via);
        const foeYields = requests[otherPlace]?.response.includes(place) || waitsFor(via, own.via);
        const sharesLane = fromLane === own.fromLane || toLane === own.toLane;
        if (yields || foeYields || sharesLane || request?.foes.includes(otherPlace))
          codes.push(foeCode(other, yields, foeYields));
      });
      spans.push(link, first, codes.length - first, own.keepClear && (request?.foes.length ?? 0) > 0 ? 1 : 0);
    });
  }
  const block = wasm.copyIn(Int32Array.from(codes));
  for (let at = 0; at < spans.length; at += 4)
    calls.trafficSetFoes(spans[at]!, block + 4 * spans[at + 1]!, spans[at + 2]!, spans[at + 3]!);
}
