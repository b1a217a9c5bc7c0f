import {
  type Connection,
  type Draft,
  type Edge,
  type Junction,
  type Lane,
  NONE,
  type Shape,
  type SignalProgram,
} from "../network.ts";
import { ALL_CLASSES } from "../permissions.ts";
import { firstPoint, lengthOf, partOf, roundCm } from "../polyline.ts";
import { type Arm, cornersOf } from "./arms.ts";
import { comeTooClose, pathBetween, speedAcross, waitingPositionM } from "./link-paths.ts";
import type { PlainNode } from "./plain.ts";
import { isSignalled, isUnregulated, type Link, type Regulation, stateOf } from "./right-of-way.ts";
import { signalProgramFor } from "./signals.ts";

/** The lists of a network that is being built. */
export interface NetworkParts {
  readonly leftHand: boolean;
  readonly edges: Draft<Edge>[];
  readonly lanes: (Lane & { readonly outgoing: number[] })[];
  readonly connections: Connection[];
  readonly internalJunctions: Junction[];
  readonly signalPrograms: SignalProgram[];
}

export const MIN_LANE_LENGTH_M = 0.1;
const MIRRORED: Readonly<Record<string, string>> = { s: "s", l: "r", r: "l", L: "R", R: "L", t: "T" };

/** A link with its way across the junction. */
interface Passage {
  readonly link: Link;
  readonly from: number;
  readonly to: number;
  readonly path: Shape;
  /** 0 unless it waits inside the junction. */
  waitM: number;
  firstLane: number;
  lastLane: number;
}

/** Adds what lies inside one junction to the parts: internal lanes and junctions, connections, a signal program. */
export class JunctionBuilder {
  private readonly parts: NetworkParts;
  private readonly index: number;
  private readonly node: PlainNode;
  private readonly type: string;
  private readonly passages: Passage[];

  constructor(parts: NetworkParts, index: number, node: PlainNode, { type, links }: Regulation) {
    this.parts = parts;
    this.index = index;
    this.node = node;
    this.type = type;
    this.passages = links.map((link) => {
      const from = parts.edges[link.movement.from.edge]!.firstLane + link.fromLane;
      const to = parts.edges[link.movement.to.edge]!.firstLane + link.toLane;
      const path = pathBetween(parts.lanes[from]!.shape, parts.lanes[to]!.shape, link.movement.direction === "t");
      return { link, from, to, path, waitM: 0, firstLane: NONE, lastLane: NONE };
    });
  }

  build(arms: readonly Arm[]): Junction {
    const { parts, node, type, passages } = this;
    this.separateLeftTurns();
    for (const passage of passages) passage.waitM = this.waitingPositionOf(passage);
    this.addInternalLanes();
    const program = isSignalled(type)
      ? signalProgramFor(
          node,
          passages.map(({ link }) => link),
        )
      : undefined;
    if (program !== undefined) parts.signalPrograms.push(program);
    const links = passages.map((passage, request) => this.addConnections(passage, request, program?.signalId));
    for (const passage of passages) if (passage.waitM > 0) this.addInternalJunction(passage);
    const incomingLanes: number[] = [];
    const shape: number[] = [];
    for (const end of arms.flat()) {
      const { firstLane, laneCount } = parts.edges[end.edge]!;
      if (end.isIncoming) for (let lane = 0; lane < laneCount; lane++) incomingLanes.push(firstLane + lane);
      shape.push(
        ...cornersOf(end, parts.lanes[firstLane]!.shape, parts.lanes[firstLane + laneCount - 1]!.shape, parts.leftHand),
      );
    }
    return {
      id: node.id,
      type,
      x: roundCm(node.x),
      y: roundCm(node.y),
      shape: shape.map(roundCm),
      incomingLanes,
      internalLanes: passages.map(({ lastLane }) => lastLane),
      links,
      requests: isUnregulated(type)
        ? []
        : passages.map(({ link: { response, foes }, waitM }) => ({ response, foes, cont: waitM > 0 })),
    };
  }

  /** Opposite left turns do not cross, but in a tight junction they leave each other no room. One of them yields. */
  private separateLeftTurns(): void {
    const { passages } = this;
    const lefts = [...passages.keys()].filter((index) => passages[index]!.link.movement.direction === "l");
    for (const own of lefts) {
      for (const other of lefts) {
        const [{ link, path, from }, { link: foe, path: foePath }] = [passages[own]!, passages[other]!];
        const yields =
          link.rank === foe.rank ? link.movement.from.plain.id < foe.movement.from.plain.id : link.rank > foe.rank;
        if (!yields || link.foes.includes(other) || !comeTooClose(path, foePath, this.parts.lanes[from]!.widthM))
          continue;
        for (const [list, added] of [
          [link.foes, other],
          [link.response, other],
          [foe.foes, own],
        ] as const) {
          list.push(added);
          list.sort((a, b) => a - b);
        }
      }
    }
  }

  /** Who has the right to enter but must let oncoming traffic pass waits inside, out of the way of those behind. */
  private waitingPositionOf({ link, path, from }: Passage): number {
    const mayEnter = isSignalled(this.type) || (this.type.startsWith("priority") && link.rank === 0);
    if (!mayEnter || link.response.length === 0 || !"lLt".includes(link.movement.direction)) return 0;
    const oncoming = link.response.map((foe) => this.passages[foe]!).filter((foe) => foe.link.rank === link.rank);
    return waitingPositionM(
      path,
      oncoming.map((foe) => foe.path),
      this.parts.lanes[from]!.widthM,
    );
  }

  /** Straight links side by side share an edge, so that vehicles can change between them. */
  private addInternalLanes(): void {
    const { passages } = this;
    for (let first = 0, end = 1; first < passages.length; first = end++) {
      const { link, waitM } = passages[first]!;
      while (link.movement.direction === "s" && passages[end]?.link.movement === link.movement) end++;
      const group = passages.slice(first, end);
      const lengthM = waitM || group.reduce((sum, { path }) => sum + lengthOf(path), 0) / group.length;
      this.addInternalEdge(first);
      for (const passage of group) {
        passage.firstLane = this.addInternalLane(
          passage,
          waitM > 0 ? partOf(passage.path, 0, waitM) : passage.path,
          lengthM,
        );
        passage.lastLane = passage.firstLane;
      }
    }
    let number = passages.length;
    for (const passage of passages) {
      if (passage.waitM === 0) continue;
      const lengthM = lengthOf(passage.path);
      this.addInternalEdge(number++);
      passage.lastLane = this.addInternalLane(
        passage,
        partOf(passage.path, passage.waitM, lengthM),
        lengthM - passage.waitM,
      );
    }
  }

  private addInternalEdge(number: number): void {
    const { parts, index } = this;
    const id = `:${this.node.id}_${number}`;
    parts.edges.push({
      id,
      kind: "internal",
      from: index,
      to: index,
      firstLane: parts.lanes.length,
      laneCount: 0,
      priority: -1,
      type: "",
      name: "",
    });
  }

  private addInternalLane(passage: Passage, shape: Shape, lengthM: number): number {
    const { lanes, edges } = this.parts;
    const [from, to] = [lanes[passage.from]!, lanes[passage.to]!];
    lanes.push({
      edge: edges.length - 1,
      index: edges.at(-1)!.laneCount++,
      speedMps: roundCm(speedAcross(from, to, passage.link.movement, lengthOf(passage.path))),
      lengthM: Math.max(MIN_LANE_LENGTH_M, roundCm(lengthM)),
      widthM: to.widthM,
      permissions: from.permissions & to.permissions,
      changeLeft: ALL_CLASSES,
      changeRight: ALL_CLASSES,
      shape: shape.map(roundCm),
      outgoing: [],
    });
    return lanes.length - 1;
  }

  private addConnections(
    { link, from, to, firstLane, lastLane }: Passage,
    request: number,
    signalId: string | undefined,
  ): number {
    const { connections, lanes, leftHand } = this.parts;
    const direction = leftHand ? MIRRORED[link.movement.direction]! : link.movement.direction;
    const connect = (fromLane: number, via: number, state: string): void => {
      const enters = fromLane === from;
      lanes[fromLane]!.outgoing.push(connections.length);
      connections.push({
        fromLane,
        toLane: to,
        via,
        direction,
        state,
        signalId: enters ? signalId : undefined,
        signalLink: enters && signalId !== undefined ? request : NONE,
        request: enters ? request : NONE,
        keepClear: !enters || (this.node.keepClear ?? true),
        visibilityM: undefined,
      });
    };
    const entry = connections.length;
    connect(from, firstLane, stateOf(link, this.type));
    if (lastLane !== firstLane) connect(firstLane, lastLane, "m");
    connect(lastLane, NONE, "M");
    return entry;
  }

  private addInternalJunction({ link, firstLane, lastLane }: Passage): void {
    const { lanes, edges, internalJunctions } = this.parts;
    internalJunctions.push({
      id: `${edges[lanes[lastLane]!.edge]!.id}_0`,
      type: "internal",
      ...firstPoint(lanes[lastLane]!.shape),
      shape: [],
      incomingLanes: [firstLane, ...new Set(link.response.map((foe) => this.passages[foe]!.from))],
      internalLanes: link.foes.map((foe) => this.passages[foe]!.firstLane),
      links: [],
      requests: [],
    });
  }
}
