import type { Junction, RoadNetwork } from "../network.ts";
import { ALL_CLASSES } from "../permissions.ts";
import { lengthOf, partOf, roundCm, shiftedLeft } from "../polyline.ts";
import { armsAt, setbackM } from "./arms.ts";
import { JunctionBuilder, MIN_LANE_LENGTH_M, type NetworkParts } from "./junction.ts";
import { movementsAt } from "./movements.ts";
import { Incidence, type PlainEdge, type PlainNetwork, widthOf } from "./plain.ts";
import { regulate } from "./right-of-way.ts";
import { guessRoundabouts } from "./roundabouts.ts";

/** Between junctions that nearly touch, this much of the edge is kept, or a third if that is less. */
const KEPT_LENGTH_M = 1;

/** Does netconvert's job. The normal edges are laid out at once, in their given order, and junctions on request. */
export class NetworkBuilder {
  readonly parts: NetworkParts;
  readonly roundabouts: readonly (readonly number[])[];
  private readonly plain: PlainNetwork;
  private readonly incidence: Incidence;
  private readonly ringEdges: ReadonlySet<number>;

  constructor(plain: PlainNetwork) {
    const { nodes, edges, leftHand } = plain;
    this.plain = plain;
    this.parts = { leftHand, edges: [], lanes: [], connections: [], internalJunctions: [], signalPrograms: [] };
    this.incidence = new Incidence(nodes.length, edges.length, (edge, isIncoming) =>
      isIncoming ? edges[edge]!.to : edges[edge]!.from,
    );
    this.roundabouts = plain.roundabouts ?? guessRoundabouts(plain, this.incidence);
    this.ringEdges = new Set(this.roundabouts.flat());
    const setbacksM = new Float64Array(2 * edges.length);
    nodes.forEach((node, index) => {
      const arms = armsAt(plain, this.incidence, index);
      for (const arm of arms) {
        const metres = setbackM(arm, arms, node);
        for (const { edge, isIncoming } of arm) setbacksM[2 * edge + Number(isIncoming)] = metres;
      }
    });
    for (const [index, edge] of edges.entries()) this.addEdge(edge, setbacksM[2 * index]!, setbacksM[2 * index + 1]!);
  }

  /** Adds the junction's inside to the parts. */
  buildJunction(index: number): Junction {
    const node = this.plain.nodes[index]!;
    const arms = armsAt(this.plain, this.incidence, index);
    const regulation = regulate(node, arms, movementsAt(node, arms, this.ringEdges), this.ringEdges);
    return new JunctionBuilder(this.parts, index, node, regulation).build(arms);
  }

  private addEdge(plain: PlainEdge, startSetbackM: number, endSetbackM: number): void {
    const { edges, lanes, leftHand } = this.parts;
    const { id, from, to, priority, type, name } = plain;
    const wholeM = lengthOf(plain.shape);
    const scale = Math.min(1, (wholeM - Math.min(KEPT_LENGTH_M, wholeM / 3)) / (startSetbackM + endSetbackM));
    const line = partOf(plain.shape, startSetbackM * scale, wholeM - endSetbackM * scale);
    let borderM = -widthOf(plain) / (plain.isCentered ? 2 : 1);
    const shapes = plain.lanes.map(({ widthM }) => {
      borderM += widthM;
      return shiftedLeft(line, (borderM - widthM / 2) * (leftHand ? -1 : 1)).map(roundCm);
    });
    // SUMO gives all lanes of an edge one length.
    const meanM = shapes.reduce((sum, shape) => sum + lengthOf(shape), 0) / shapes.length;
    const lengthM = Math.max(MIN_LANE_LENGTH_M, roundCm(plain.lengthM ?? meanM));
    edges.push({
      id,
      kind: "normal",
      from,
      to,
      firstLane: lanes.length,
      laneCount: shapes.length,
      priority,
      type,
      name,
    });
    plain.lanes.forEach(({ speedMps, widthM, permissions }, index) => {
      lanes.push({
        edge: edges.length - 1,
        index,
        speedMps: roundCm(speedMps),
        lengthM,
        widthM,
        permissions,
        changeLeft: ALL_CLASSES,
        changeRight: ALL_CLASSES,
        shape: shapes[index]!,
        outgoing: [],
      });
    });
  }
}

export function buildNetwork(plain: PlainNetwork): RoadNetwork {
  const builder = new NetworkBuilder(plain);
  const junctions = plain.nodes.map((_, node) => builder.buildJunction(node));
  const { internalJunctions, ...parts } = builder.parts;
  const edgeById = new Map<string, number>();
  for (const [index, { id }] of parts.edges.entries()) edgeById.set(id, index);
  return {
    ...parts,
    location: plain.location,
    junctions: junctions.concat(internalJunctions),
    roundabouts: builder.roundabouts,
    edgeById,
    unmodelled: plain.unmodelled,
    oddities: plain.oddities,
    hasHeights: plain.hasHeights,
  };
}
