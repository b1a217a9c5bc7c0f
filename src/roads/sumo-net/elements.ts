// Edges, junctions and connections come by the million, so they are templates: `elementXml` is slower.
import { attributesXml, elementXml, escapeXml, type XmlAttributes } from "../../xml/writer.ts";
import { DEFAULT_LANE_WIDTH_M } from "../build/plain.ts";
import {
  type Bounds,
  type Connection,
  type Edge,
  type Junction,
  laneId,
  type NetworkLocation,
  NONE,
  type RoadNetwork,
  type Shape,
  type SignalProgram,
} from "../network.ts";
import { ALL_CLASSES, classNames } from "../permissions.ts";

type Roads = Pick<RoadNetwork, "edges" | "lanes">;

/** Nothing if the value is empty. */
function optional(name: string, value: string): string {
  return value === "" ? "" : ` ${name}="${escapeXml(value)}"`;
}

export function shapeText(shape: Shape): string {
  let text = "";
  for (let at = 0; at < shape.length; at += 2) text += `${at === 0 ? "" : " "}${shape[at]},${shape[at + 1]}`;
  return text;
}

export function locationXml({ offset, bounds, originalBounds, projection }: NetworkLocation): string {
  const text = ({ minX, minY, maxX, maxY }: Bounds): string => `${minX},${minY},${maxX},${maxY}`;
  return elementXml(1, "location", {
    netOffset: `${offset.x},${offset.y}`,
    convBoundary: text(bounds),
    origBoundary: text(originalBounds),
    projParameter: projection ?? "!",
  });
}

export function permissionAttributes(permissions: number): XmlAttributes {
  if (permissions === ALL_CLASSES) return {};
  const allowed = classNames(permissions);
  return allowed.length === 0 ? { disallow: "all" } : { allow: allowed.join(" ") };
}

export function edgeXml({ lanes }: Roads, edge: Edge, junctions: readonly { readonly id: string }[]): string {
  const id = escapeXml(edge.id);
  const details =
    edge.kind === "normal"
      ? `from="${escapeXml(junctions[edge.from]!.id)}" to="${escapeXml(junctions[edge.to]!.id)}" priority="${edge.priority}"`
      : `function="${edge.kind}"`;
  let text = `  <edge id="${id}" ${details}${optional("type", edge.type)}${optional("name", edge.name)}>\n`;
  for (let index = 0; index < edge.laneCount; index++) {
    const { speedMps, lengthM, widthM, permissions, shape } = lanes[edge.firstLane + index]!;
    const extras =
      attributesXml(permissionAttributes(permissions)) + (widthM === DEFAULT_LANE_WIDTH_M ? "" : ` width="${widthM}"`);
    text += `    <lane id="${id}_${index}" index="${index}"${extras} speed="${speedMps}" length="${lengthM}" shape="${shapeText(shape)}"/>\n`;
  }
  return `${text}  </edge>\n`;
}

export function signalProgramXml({ signalId, type, programId, offsetSeconds, phases }: SignalProgram): string {
  const lines = phases.map(({ durationSeconds: duration, minSeconds: minDur, maxSeconds: maxDur, state }) =>
    elementXml(2, "phase", { duration, state, ...(minDur !== maxDur && { minDur, maxDur }) }),
  );
  return elementXml(1, "tlLogic", { id: signalId, type, programID: programId, offset: offsetSeconds }, lines.join(""));
}

export function junctionXml(roads: Roads, junction: Junction): string {
  const { id, type, x, y, shape, incomingLanes, internalLanes, requests } = junction;
  const ids = (lanes: readonly number[]): string => escapeXml(lanes.map((lane) => laneId(roads, lane)).join(" "));
  const bits = (links: readonly number[]): string => {
    let text = "";
    for (let link = requests.length - 1; link >= 0; link--) text += links.includes(link) ? "1" : "0";
    return text;
  };
  const lanes = `incLanes="${ids(incomingLanes)}" intLanes="${ids(internalLanes)}"`;
  const head = `  <junction id="${escapeXml(id)}" type="${type}" x="${x}" y="${y}" ${lanes}${optional("shape", shapeText(shape))}`;
  if (requests.length === 0) return `${head}/>\n`;
  const lines = requests.map(
    ({ response, foes, cont }, index) =>
      `    <request index="${index}" response="${bits(response)}" foes="${bits(foes)}" cont="${Number(cont)}"/>\n`,
  );
  return `${head}>\n${lines.join("")}  </junction>\n`;
}

export function connectionXml(roads: Roads, connection: Connection): string {
  const { via, signalId, signalLink, direction, state, keepClear } = connection;
  const [from, to] = [roads.lanes[connection.fromLane]!, roads.lanes[connection.toLane]!];
  const edges = `from="${escapeXml(roads.edges[from.edge]!.id)}" to="${escapeXml(roads.edges[to.edge]!.id)}"`;
  const extras =
    (via === NONE ? "" : optional("via", laneId(roads, via))) +
    (signalId === undefined ? "" : `${optional("tl", signalId)} linkIndex="${signalLink}"`) +
    (keepClear ? "" : ' keepClear="0"');
  return `  <connection ${edges} fromLane="${from.index}" toLane="${to.index}"${extras} dir="${direction}" state="${state}"/>\n`;
}
