import { lengthOf } from "../polyline.ts";
import { armsAt, turnDeg } from "./arms.ts";
import type { Incidence, PlainNetwork } from "./plain.ts";

/** The corners of a block of one-way streets are sharper. */
const MAX_BEND_DEG = 80;
const MAX_RING_M = 1000;
/** 1 for a circle. */
const MIN_ROUNDNESS = 0.6;
const MIN_JUNCTIONS = 3;

/** Finds the round loops of one-way edges that turn towards their middle, with at least three roads meeting them. */
export function guessRoundabouts(network: PlainNetwork, incidence: Incidence): number[][] {
  const { edges } = network;
  const isOneWay = (edge: number): boolean =>
    !incidence.outgoing(edges[edge]!.to).some((back) => edges[back]!.to === edges[edge]!.from);
  const innermostAfter = (edge: number): number | undefined => {
    const ends = armsAt(network, incidence, edges[edge]!.to).flat();
    const from = ends.find((end) => end.edge === edge && end.isIncoming)!;
    const [to] = ends
      .filter((end) => !end.isIncoming && turnDeg(from, end) < 150)
      .sort((a, b) => turnDeg(from, b) - turnDeg(from, a));
    return to !== undefined && Math.abs(turnDeg(from, to)) < MAX_BEND_DEG ? to.edge : undefined;
  };
  const visited = new Uint8Array(edges.length);
  const rings: number[][] = [];
  for (let start = 0; start < edges.length; start++) {
    const path: number[] = [];
    let edge: number | undefined = start;
    for (; edge !== undefined && !visited[edge] && isOneWay(edge); edge = innermostAfter(edge)) {
      visited[edge] = 1;
      path.push(edge);
    }
    if (edge === undefined || !path.includes(edge)) continue;
    const ring = path.slice(path.indexOf(edge));
    const junctions = ring.filter(
      (part) => incidence.incoming(edges[part]!.to).length + incidence.outgoing(edges[part]!.to).length > 2,
    );
    if (junctions.length >= MIN_JUNCTIONS && isRound(ring.flatMap((part) => edges[part]!.shape))) rings.push(ring);
  }
  return rings;
}

function isRound(outline: readonly number[]): boolean {
  let twiceArea = 0;
  for (let at = 2; at < outline.length; at += 2)
    twiceArea += outline[at - 2]! * outline[at + 1]! - outline[at]! * outline[at - 1]!;
  const lengthM = lengthOf(outline);
  return lengthM < MAX_RING_M && (2 * Math.PI * Math.abs(twiceArea)) / (lengthM * lengthM) > MIN_ROUNDNESS;
}
