import type { XmlElement } from "../../xml/element.ts";
import type { Draft } from "../network.ts";
import { lengthOf, partOf, pointAt } from "../polyline.ts";
import { wordsOf } from "../sumo-net/attributes.ts";
import type { PlainEdge, PlainNode } from "./plain.ts";
import { sizeOf } from "./plain-lanes.ts";

/** A `<split>`: from here on, the edge has other lanes or another speed. */
export interface Split {
  readonly positionM: number;
  /** Those of the edge's lanes that are there. */
  readonly lanes: readonly number[];
  readonly speedMps: number | undefined;
  readonly nodeId: string;
  readonly idBefore: string | undefined;
  readonly idAfter: string;
}

export function splitOf(element: XmlElement, edge: PlainEdge): Split {
  const [written, lengthM] = [element.number("pos"), edge.lengthM ?? lengthOf(edge.shape)];
  if (Math.abs(written) >= lengthM) element.fail("pos", `found ${written}, expected less than the edge's ${lengthM} m`);
  const named = wordsOf(element.get("lanes")).map(Number);
  const lanes = [...edge.lanes.keys()].filter((lane) => named.length === 0 || named.includes(lane));
  if (lanes.length === 0) element.fail("lanes", `found "${named.join(" ")}", expected 0 to ${edge.lanes.length - 1}`);
  const name = `${edge.id}.${Math.trunc(written)}`;
  return {
    positionM: written < 0 ? lengthM + written : written,
    lanes,
    speedMps: sizeOf(element, "speed"),
    nodeId: element.get("id") ?? name,
    idBefore: element.get("idBefore"),
    idAfter: element.get("idAfter") ?? name,
  };
}

/**
 * The edge's pieces, named as netconvert names them, and linked on the understanding that they follow each other in
 * the list of edges from `firstIndex`. `addedLanes` at the kerb came after the splits were read, and run through.
 */
export function splitEdge(
  edge: PlainEdge,
  splits: readonly Split[],
  { firstIndex, addedLanes }: { readonly firstIndex: number; readonly addedLanes: number },
  nodeFor: (node: PlainNode) => number,
): Draft<PlainEdge>[] {
  const drawnM = lengthOf(edge.shape);
  const wholeM = edge.lengthM ?? drawnM;
  const pieces: Draft<PlainEdge>[] = [{ ...edge }];
  let [startM, present] = [0, [...edge.lanes.keys()]];
  const endPiece = (endM: number): void => {
    pieces.at(-1)!.shape = partOf(edge.shape, (startM * drawnM) / wholeM, (endM * drawnM) / wholeM);
    pieces.at(-1)!.lengthM = edge.lengthM && endM - startM;
    startM = endM;
  };
  for (const split of splits.toSorted((a, b) => a.positionM - b.positionM)) {
    const next = [...edge.lanes.keys()].filter((lane) => lane < addedLanes || split.lanes.includes(lane - addedLanes));
    if (split.positionM > startM) {
      const before = pieces.at(-1)!;
      endPiece(split.positionM);
      before.id = split.idBefore ?? before.id;
      before.to = nodeFor({ id: split.nodeId, ...pointAt(edge.shape, (startM * drawnM) / wholeM), type: undefined });
      before.turns = next.map((lane, to) => {
        const gaps = present.map((other) =>
          other < addedLanes === lane < addedLanes ? Math.abs(other - lane) : Infinity,
        );
        return { to: firstIndex + pieces.length, lanes: { from: gaps.indexOf(Math.min(...gaps)), to } };
      });
      pieces.push({ ...edge, id: split.idAfter, from: before.to });
    }
    pieces.at(-1)!.lanes = next.map((lane) => ({
      ...edge.lanes[lane]!,
      speedMps: split.speedMps ?? edge.lanes[lane]!.speedMps,
    }));
    present = next;
  }
  endPiece(wholeM);
  return pieces;
}
