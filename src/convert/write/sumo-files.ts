import { armsAt } from "../../roads/build/arms.ts";
import { movementsAt } from "../../roads/build/movements.ts";
import type { PlainNetwork } from "../../roads/build/plain.ts";
import { Incidence } from "../../roads/build/plain.ts";
import { roundCm } from "../../roads/polyline.ts";
import { locationXml, optional, shapeText } from "../../roads/sumo-net/elements.ts";
import { roundaboutXml } from "../../roads/sumo-net/write-net.ts";
import { escapeXml, writeText, XML_DECLARATION } from "../../xml/writer.ts";

function writeXml(file: string, root: string, lines: Iterable<string>): void {
  writeText(file, (writer) => {
    writer.write(`${XML_DECLARATION}<${root}>\n`);
    for (const line of lines) writer.write(line);
    writer.write(`</${root}>\n`);
  });
}

export function writeNodeFile(file: string, { location, nodes }: PlainNetwork): void {
  const lines = nodes.map(
    ({ id, x, y, type }) =>
      `  <node id="${escapeXml(id)}" x="${roundCm(x)}" y="${roundCm(y)}"${optional("type", type ?? "")}/>\n`,
  );
  writeXml(file, "nodes", [locationXml(location), ...lines]);
}

/** For a map's edges, whose lanes are all alike. */
export function writeEdgeFile(file: string, plain: PlainNetwork): void {
  const lines = plain.edges.map(({ id, from, to, priority, name, lanes, shape, isCentered }) => {
    const ends = `from="${escapeXml(plain.nodes[from]!.id)}" to="${escapeXml(plain.nodes[to]!.id)}"`;
    const traits = `priority="${priority}" numLanes="${lanes.length}" speed="${roundCm(lanes[0]!.speedMps)}"`;
    const layout =
      optional("spreadType", isCentered ? "center" : "") +
      optional(
        "shape",
        shape.length > 4 || plain.nodes[from]!.isWide || plain.nodes[to]!.isWide ? shapeText(shape.map(roundCm)) : "",
      );
    return `  <edge id="${escapeXml(id)}" ${ends} ${traits}${optional("name", name)}${layout}/>\n`;
  });
  writeXml(file, "edges", [...lines, ...(plain.roundabouts ?? []).map((ring) => roundaboutXml(plain, ring))]);
}

export function writeConnectionFile(file: string, plain: PlainNetwork): void {
  const { nodes, edges } = plain;
  const incidence = new Incidence(nodes.length, edges.length, (edge, isIncoming) =>
    isIncoming ? edges[edge]!.to : edges[edge]!.from,
  );
  const ringEdges = new Set(plain.roundabouts?.flat());
  const lines = nodes.flatMap((node, index) => {
    const movements = movementsAt(node, armsAt(plain, incidence, index), ringEdges);
    return incidence.incoming(index).flatMap((edge) => {
      const targets = movements.filter(({ from }) => from.edge === edge).map(({ to }) => to.plain.id);
      // A connection to nowhere keeps netconvert from making up its own.
      return (targets.length > 0 ? targets : [""]).map(
        (to) => `  <connection from="${escapeXml(edges[edge]!.id)}"${optional("to", to)}/>\n`,
      );
    });
  });
  writeXml(file, "connections", lines);
}

export function writeRouteFile(file: string, routes: ReadonlyMap<string, readonly string[]>): void {
  writeXml(
    file,
    "routes",
    [...routes].map(([id, edges]) => `  <route id="${escapeXml(id)}" edges="${escapeXml(edges.join(" "))}"/>\n`),
  );
}

export function writeSumoConfig(file: string, netName: string, routeNames: readonly string[]): void {
  const routes = routeNames.length === 0 ? "" : `    <route-files value="${escapeXml(routeNames.join(","))}"/>\n`;
  writeXml(file, "configuration", [
    "  <input>\n",
    `    <net-file value="${escapeXml(netName)}"/>\n`,
    routes,
    "  </input>\n",
    // SUMO's own default, which a scenario in VSimRTI's layout would not get. It ends a gridlock.
    '  <processing>\n    <time-to-teleport value="300"/>\n  </processing>\n',
  ]);
}
