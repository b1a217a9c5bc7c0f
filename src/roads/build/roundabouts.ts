// Recognises roundabouts by their shape, with the criteria at the end of docs/convert.md.
import type { Shape } from "../network.ts";
import { lengthOf } from "../polyline.ts";
import { armsAt, turnDeg } from "./arms.ts";
import type { Incidence, PlainNetwork } from "./plain.ts";

/** A sharper turn to the left is a way back. */
const U_TURN_DEG = 150;
const MAX_BEND_DEG = 80;
const MIN_JUNCTIONS = 3;
const MAX_OUTLINE_M = 1000;
const MIN_ROUNDNESS = 0.6;

/** The edges of each ring, in driving order. */
export function guessRoundabouts(network: PlainNetwork, incidence: Incidence): number[][] {
  const rings: number[][] = [];
  const isSeen = new Uint8Array(network.edges.length);
  for (let start = 0; start < isSeen.length; start++) {
    const path: number[] = [];
    let edge: number | undefined = start;
    for (; edge !== undefined && !isSeen[edge]; edge = successorOf(network, incidence, edge)) {
      isSeen[edge] = 1;
      path.push(edge);
    }
    if (edge === undefined || !path.includes(edge)) continue;
    const cycle = path.slice(path.indexOf(edge));
    if (isRoundabout(network, incidence, cycle)) rings.push(cycle);
  }
  return rings;
}

/** A two-way road gets none, which keeps it out of every cycle. */
function successorOf(network: PlainNetwork, incidence: Incidence, edge: number): number | undefined {
  const { from, to } = network.edges[edge]!;
  if (incidence.outgoing(to).some((next) => network.edges[next]!.to === from)) return undefined;
  const ends = armsAt(network, incidence, to).flat();
  const arrival = ends.find((end) => end.isIncoming && end.edge === edge)!;
  const [leftmost] = ends
    .filter((end) => !end.isIncoming && turnDeg(arrival, end) < U_TURN_DEG)
    .sort((a, b) => turnDeg(arrival, b) - turnDeg(arrival, a));
  return leftmost !== undefined && Math.abs(turnDeg(arrival, leftmost)) < MAX_BEND_DEG ? leftmost.edge : undefined;
}

function isRoundabout({ edges }: PlainNetwork, incidence: Incidence, cycle: readonly number[]): boolean {
  const roads = cycle.map((edge) => edges[edge]!);
  const junctions = roads.filter(({ to }) => incidence.incoming(to).length + incidence.outgoing(to).length > 2);
  const points = roads.flatMap(({ shape }) => shape);
  const outline = points.concat(points.slice(0, 2));
  const lengthM = lengthOf(outline);
  const roundness = (4 * Math.PI * areaM2(outline)) / (lengthM * lengthM);
  return junctions.length >= MIN_JUNCTIONS && lengthM < MAX_OUTLINE_M && roundness > MIN_ROUNDNESS;
}

/** The shoelace formula, for a closed line. */
function areaM2(outline: Shape): number {
  let twice = 0;
  for (let at = 2; at < outline.length; at += 2) {
    twice += outline[at - 2]! * outline[at + 1]! - outline[at]! * outline[at - 1]!;
  }
  return Math.abs(twice) / 2;
}
