import { NONE, type RoadNetwork } from "../network.ts";

/** All that route search needs, in flat arrays. Roads are a network's edges, and turns lead from road to road. */
export interface RoadGraph {
  readonly lengthM: Float64Array;
  readonly speedMps: Float64Array;
  readonly permissions: Int32Array;
  /** The turns off road `r` are `firstTurn[r]` up to `firstTurn[r + 1]`. */
  readonly firstTurn: Int32Array;
  readonly turnTo: Int32Array;
  readonly isUTurn: Uint8Array;
  /** Of each turn's way across its junction. Undefined for a map, whose junctions are points that all may pass. */
  readonly crossings:
    | { readonly permissions: Int32Array; readonly lengthM: Float32Array; readonly seconds: Float32Array }
    | undefined;
}

/** What SUMO's routers add for having to yield where there is no signal, and again inside the junction. */
const YIELD_SECONDS = 1.5;

/** `banned` has, for some edges, those that must not follow although the network connects them. */
export function graphOf(network: RoadNetwork, banned?: ReadonlyMap<number, ReadonlySet<number>>): RoadGraph {
  const { edges, lanes, connections } = network;
  const maxTurns = connections.length;
  const crossings = {
    permissions: new Int32Array(maxTurns),
    lengthM: new Float32Array(maxTurns),
    seconds: new Float32Array(maxTurns),
  };
  const graph = { ...emptyGraph(edges.length, maxTurns), crossings };
  let turn = 0;
  edges.forEach(({ kind, firstLane, laneCount }, road) => {
    for (let index = 0; index < laneCount && (kind === "normal" || kind === "connector"); index++) {
      const lane = lanes[firstLane + index]!;
      graph.lengthM[road] = lane.lengthM;
      graph.speedMps[road] = Math.max(graph.speedMps[road]!, lane.speedMps);
      graph.permissions[road]! |= lane.permissions;
      for (const outgoing of lane.outgoing) {
        const { toLane, via, direction, state, signalId } = connections[outgoing]!;
        const target = lanes[toLane]!;
        if (edges[target.edge]!.kind === "walkingarea" || banned?.get(road)?.has(target.edge)) continue;
        let permissions = lane.permissions & target.permissions;
        let lengthM = 0;
        let seconds = signalId === undefined && state !== "M" ? YIELD_SECONDS : 0;
        for (let inside = via, count = 0; inside !== NONE; count++) {
          const part = lanes[inside]!;
          permissions &= part.permissions;
          lengthM += part.lengthM;
          seconds += part.lengthM / Math.max(0.1, part.speedMps) + count * YIELD_SECONDS;
          inside = connections[part.outgoing[0]!]!.via;
        }
        const same = graph.turnTo.subarray(graph.firstTurn[road], turn).indexOf(target.edge);
        if (same !== -1) crossings.permissions[graph.firstTurn[road]! + same]! |= permissions;
        else {
          graph.turnTo[turn] = target.edge;
          crossings.permissions[turn] = permissions;
          crossings.lengthM[turn] = lengthM;
          crossings.seconds[turn] = seconds;
          graph.isUTurn[turn++] = Number(direction === "t" || direction === "T");
        }
      }
    }
    graph.firstTurn[road + 1] = turn;
  });
  return graph;
}

export function emptyGraph(roadCount: number, maxTurns: number): RoadGraph {
  return {
    lengthM: new Float64Array(roadCount),
    speedMps: new Float64Array(roadCount),
    permissions: new Int32Array(roadCount),
    firstTurn: new Int32Array(roadCount + 1),
    turnTo: new Int32Array(maxTurns),
    isUTurn: new Uint8Array(maxTurns),
    crossings: undefined,
  };
}
