import type { GeoPoint } from "../../geo/shapes.ts";
import { edgeIdsOf, type RoadMap } from "../../roads/map.ts";
import { permissionsText } from "../../roads/permissions.ts";
import { writeText } from "../../xml/writer.ts";

const positionOf = ({ lat, lon }: GeoPoint): [number, number] => [lon, lat];

/** RFC 7946: one collection of roads, signals, buildings and routes, told apart by the property `kind`. */
export function writeGeoJson(file: string, map: RoadMap, routes: ReadonlyMap<string, readonly string[]>): void {
  const lineOf = (nodes: readonly number[]): [number, number][] => nodes.map((node) => positionOf(map.nodes[node]!));
  writeText(file, (writer) => {
    let separator = "";
    const add = (type: string, coordinates: unknown, properties: Record<string, unknown>): void => {
      writer.write(`${separator}\n${JSON.stringify({ type: "Feature", geometry: { type, coordinates }, properties })}`);
      separator = ",";
    };
    writer.write('{"type":"FeatureCollection","features":[');
    const nodesOfEdge = new Map<string, readonly number[]>([...routes.values()].flat().map((edge) => [edge, []]));
    for (const road of map.roads) {
      const { id, nodes, laneCount, speedMps, lanes } = road;
      const { name, type } = map.ways[road.way]!;
      add("LineString", lineOf(nodes), {
        kind: "road",
        id,
        name,
        highway: type,
        lanes: laneCount,
        speedMps: Math.round(speedMps * 100) / 100,
        ...(lanes && {
          laneSpeedsMps: lanes.map((lane) => Math.round(lane.speedMps * 100) / 100),
          laneClasses: lanes.map((lane) => permissionsText(lane.permissions)),
          laneArrows: lanes.map((lane) => lane.arrows.join(" ")),
        }),
      });
      for (const [at, edge] of edgeIdsOf(map, road).entries()) {
        if (nodesOfEdge.has(edge)) nodesOfEdge.set(edge, map.edgePerSegment ? nodes.slice(at, at + 2) : nodes);
      }
    }
    for (const node of map.nodes) if (node.hasSignal) add("Point", positionOf(node), { kind: "signal", id: node.id });
    for (const { id, name, heightM, outline } of map.buildings) {
      const ring = [...outline, outline[0]!].map(positionOf);
      const turning = ring.slice(1).reduce((sum, [x, y], at) => sum + (x - ring[at]![0]) * (y + ring[at]![1]), 0);
      // The standard wants an outer ring counter-clockwise.
      add("Polygon", [turning > 0 ? ring.reverse() : ring], { kind: "building", id, name, heightM });
    }
    for (const [id, edges] of routes) {
      add("LineString", lineOf(edges.flatMap((edge, at) => nodesOfEdge.get(edge)!.slice(at === 0 ? 0 : 1))), {
        kind: "route",
        id,
      });
    }
    writer.write("\n]}\n");
  });
}
