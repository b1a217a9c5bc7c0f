import type { Point } from "../../geo/shapes.ts";
import type { Bounds, NetworkLocation, RoadNetwork, Shape } from "../network.ts";
import { roundCm } from "../polyline.ts";

/** What a network is built from: SUMO's plain nodes, edges and connections, in the network's own coordinates. */
export interface PlainNetwork extends Pick<RoadNetwork, "unmodelled" | "oddities" | "hasHeights"> {
  readonly location: NetworkLocation;
  readonly leftHand: boolean;
  readonly nodes: readonly PlainNode[];
  readonly edges: readonly PlainEdge[];
  /** The edges of each. Undefined if the input cannot tell, and then they are recognised by their shape. */
  readonly roundabouts: readonly (readonly number[])[] | undefined;
}

export interface PlainNode extends Point {
  readonly id: string;
  /** Chosen from the roads that meet here if undefined. */
  readonly type: string | undefined;
  readonly signal?: { readonly id: string; readonly type: string } | undefined;
  readonly cornerRadiusM?: number | undefined;
  readonly keepClear?: boolean;
  /** If undefined, vehicles may turn around anywhere but where a road merely goes on. */
  readonly allowsUTurn?: boolean;
  /** Whether its edges end around it, each at a point of its own. */
  readonly isWide?: boolean;
}

export interface PlainLane {
  readonly speedMps: number;
  readonly widthM: number;
  readonly permissions: number;
  /** The turns that are marked on it. Away from the kerb is positive. */
  readonly arrowsDeg?: readonly number[];
}

export interface PlainEdge {
  readonly id: string;
  readonly from: number;
  readonly to: number;
  readonly priority: number;
  readonly type: string;
  readonly name: string;
  readonly lanes: readonly PlainLane[];
  /** From node to node, or to its own point at a wide one. */
  readonly shape: Shape;
  /** Whether the shape is the middle of the lanes, or their inner border. */
  readonly isCentered: boolean;
  readonly lengthM?: number | undefined;
  /** Where vehicles may go on to; if undefined, anywhere. */
  readonly turns?: readonly PlainTurn[] | undefined;
  readonly bannedTurns?: readonly PlainTurn[] | undefined;
}

export interface PlainTurn {
  readonly to: number;
  readonly lanes?: { readonly from: number; readonly to: number } | undefined;
}

export const DEFAULT_LANE_WIDTH_M = 3.2;

/** As netconvert does, this moves the lower left corner of the projected input to the origin. */
export function locationAtOrigin(projected: Bounds, originalBounds: Bounds, projection?: string): NetworkLocation {
  const offset = { x: roundCm(-projected.minX), y: roundCm(-projected.minY) };
  const bounds = {
    minX: 0,
    minY: 0,
    maxX: roundCm(projected.maxX + offset.x),
    maxY: roundCm(projected.maxY + offset.y),
  };
  return { offset, bounds, originalBounds, projection };
}

export function shiftedBy(shape: Shape, offset: Point): number[] {
  return shape.map((value, at) => value + (at % 2 === 0 ? offset.x : offset.y));
}

export function widthOf({ lanes }: PlainEdge): number {
  return lanes.reduce((sum, { widthM }) => sum + widthM, 0);
}

export function speedOf({ lanes }: PlainEdge): number {
  return lanes.reduce((fastest, { speedMps }) => Math.max(fastest, speedMps), 0);
}

/** Negative if `a` is the more important road. */
export function byImportance(a: PlainEdge, b: PlainEdge): number {
  return b.priority - a.priority || speedOf(b) - speedOf(a) || b.lanes.length - a.lanes.length;
}

/** For each node, the edges that end there and those that start there. */
export class Incidence {
  private readonly first: Int32Array;
  private readonly next: Int32Array;

  /** The lists are chained through two flat arrays, as a large map has millions of them. */
  constructor(nodeCount: number, edgeCount: number, nodeOf: (edge: number, isIncoming: boolean) => number) {
    this.first = new Int32Array(2 * nodeCount).fill(-1);
    this.next = new Int32Array(2 * edgeCount);
    for (let end = 2 * edgeCount - 1; end >= 0; end--) {
      const list = 2 * nodeOf(end >> 1, (end & 1) === 1) + (end & 1);
      this.next[end] = this.first[list]!;
      this.first[list] = end;
    }
  }

  incoming(node: number): number[] {
    return this.list(2 * node + 1);
  }

  outgoing(node: number): number[] {
    return this.list(2 * node);
  }

  private list(list: number): number[] {
    const edges: number[] = [];
    for (let end = this.first[list]!; end !== -1; end = this.next[end]!) edges.push(end >> 1);
    return edges;
  }
}
