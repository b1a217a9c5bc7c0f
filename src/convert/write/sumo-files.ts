import { armsAt } from "../../roads/build/arms.ts";
import { movementsAt } from "../../roads/build/movements.ts";
import type { PlainNetwork } from "../../roads/build/plain.ts";
import { Incidence, speedOf } from "../../roads/build/plain.ts";
import { ALL_CLASSES } from "../../roads/permissions.ts";
import { roundCm } from "../../roads/polyline.ts";
import { locationXml, permissionAttributes, shapeText } from "../../roads/sumo-net/elements.ts";
import { roundaboutXml } from "../../roads/sumo-net/write-net.ts";
import { elementXml, writeXml } from "../../xml/writer.ts";

function writeLines(file: string, root: string, lines: Iterable<string>): void {
  writeXml(file, root, {}, (writer) => {
    for (const line of lines) writer.write(line);
  });
}

export function writeNodeFile(file: string, { location, nodes }: PlainNetwork): void {
  const lines = nodes.map(({ id, x, y, type }) => elementXml(1, "node", { id, x: roundCm(x), y: roundCm(y), type }));
  writeLines(file, "nodes", [locationXml(location), ...lines]);
}

export function writeEdgeFile(file: string, plain: PlainNetwork): void {
  const lines = plain.edges.map((edge) => {
    const { id, from, to, priority, name, lanes, shape, isCentered } = edge;
    const [start, end] = [plain.nodes[from]!, plain.nodes[to]!];
    const speed = roundCm(speedOf(edge));
    const ownLanes = lanes.map(({ speedMps, permissions }, index) => {
      const own = {
        speed: roundCm(speedMps) === speed ? undefined : roundCm(speedMps),
        ...permissionAttributes(permissions),
      };
      return Object.values(own).some(Boolean) ? elementXml(2, "lane", { index, ...own }) : "";
    });
    const attributes = {
      id,
      from: start.id,
      to: end.id,
      priority,
      numLanes: lanes.length,
      speed,
      name: name || undefined,
      spreadType: isCentered ? "center" : undefined,
      shape: shape.length > 4 || start.isWide || end.isWide ? shapeText(shape.map(roundCm)) : undefined,
    };
    return elementXml(1, "edge", attributes, ownLanes.join(""));
  });
  writeLines(file, "edges", [...lines, ...(plain.roundabouts ?? []).map((ring) => roundaboutXml(plain, ring))]);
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
      const own = movements.filter(({ from }) => from.edge === edge);
      const from = edges[edge]!.id;
      // A connection to nowhere keeps netconvert from making up its own.
      if (own.length === 0) return elementXml(1, "connection", { from });
      const namesLanes = [edges[edge]!, ...own.map(({ to }) => to.plain)].some(({ lanes }) =>
        lanes.some(({ permissions, arrowsDeg }) => permissions !== ALL_CLASSES || arrowsDeg?.length),
      );
      return own.flatMap(({ to, lanes }) =>
        (namesLanes ? lanes : [[]]).map(([fromLane, toLane]) =>
          elementXml(1, "connection", { from, to: to.plain.id, fromLane, toLane }),
        ),
      );
    });
  });
  writeLines(file, "connections", lines);
}

export function writeRouteFile(file: string, routes: ReadonlyMap<string, readonly string[]>): void {
  const lines = [...routes].map(([id, edges]) => elementXml(1, "route", { id, edges: edges.join(" ") }));
  writeLines(file, "routes", lines);
}

export function writeSumoConfig(file: string, netName: string, routeNames: readonly string[]): void {
  const option = (name: string, value: string): string => (value === "" ? "" : elementXml(2, name, { value }));
  writeLines(file, "configuration", [
    elementXml(1, "input", {}, option("net-file", netName) + option("route-files", routeNames.join(","))),
    // SUMO's own default, which a scenario in VSimRTI's layout would not get. It ends a gridlock.
    elementXml(1, "processing", {}, option("time-to-teleport", "300")),
  ]);
}
