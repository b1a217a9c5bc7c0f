import type { Problem } from "../../support/errors.ts";
import { readXml } from "../../xml/reader.ts";
import { edgeIdsOf } from "../map.ts";
import type { NetworkSource } from "../network.ts";
import { EdgeNames } from "./edge-names.ts";
import { groupRows, type ScenarioDatabase, withDatabase } from "./open.ts";
import { readDatabaseMap } from "./read-map.ts";

export interface DatabaseRoutes {
  /** Edge ids by route id. */
  readonly routes: Map<string, string[]>;
  /** The routes that leave the network. That matters only if something uses them. */
  readonly unusable: Map<string, Problem>;
}

/** A road, or with a node the segment of it that starts there. */
interface Step {
  readonly road: string;
  readonly startNode: string | undefined;
}

export function readDatabaseRoutes(file: string, network: NetworkSource): DatabaseRoutes {
  return withDatabase(file, (database) => {
    const result: DatabaseRoutes = { routes: new Map(), unusable: new Map() };
    const stepsByRoute = readSteps(database);
    if (stepsByRoute.size === 0) return result;
    const names = new EdgeNames(readEdgeIds(network));
    let nodesByRoad: Map<string, string[]> | undefined;
    const edgesOf = ({ road, startNode }: Step): (string | undefined)[] => {
      if (startNode !== undefined || names.ofRoad(road) !== undefined) return [names.ofSegment(road, startNode ?? "")];
      nodesByRoad ??= readRoadNodes(database);
      const starts = nodesByRoad.get(road)?.slice(0, -1) ?? [""];
      return starts.map((node) => names.ofSegment(road, node));
    };
    for (const [id, steps] of [...stepsByRoute].sort(([a], [b]) => Number(a) - Number(b) || (a < b ? -1 : 1))) {
      const lost = steps.find((step) => edgesOf(step).includes(undefined));
      if (lost === undefined) {
        const edges = steps.flatMap(edgesOf) as string[];
        const withoutRepeats = edges.filter((edge, index) => edge !== edges[index - 1]);
        result.routes.set(id, withoutRepeats);
      } else {
        const message = `found the road "${lost.road}", expected one that is in the network`;
        result.unusable.set(id, { file, key: `route ${id}`, message });
      }
    }
    return result;
  });
}

function readSteps(database: ScenarioDatabase): Map<string, Step[]> {
  if (database.isLegacy) {
    const rows = database.rows<[string, string]>(
      "routes",
      ["id", "elementId"],
      [],
      "WHERE type = 'edge' ORDER BY rowid",
    );
    return groupRows(rows, ([, edge]) => {
      const cut = edge.lastIndexOf("_");
      return cut === -1
        ? { road: edge, startNode: undefined }
        : { road: edge.slice(0, cut), startNode: edge.slice(cut + 1) };
    });
  }
  const columns = ["id", "connection_id", database.has("Route", "from_node_id") ? "from_node_id" : "NULL"];
  const rows = database.rows<[string, string, string]>("Route", columns, [], "ORDER BY sequence_number");
  return groupRows(rows, ([, road, startNode]) => ({ road, startNode: startNode || undefined }));
}

function readRoadNodes(database: ScenarioDatabase): Map<string, string[]> {
  const columns = ["connection_id", "node_id"];
  const rows = database.rows<[string, string]>("ConnectionConsistsOf", columns, [], "ORDER BY sequence_number");
  return groupRows(rows, ([, node]) => node);
}

/** Much cheaper than reading or building the network. */
function readEdgeIds(source: NetworkSource): Set<string> {
  if (source.kind === "database") {
    const map = readDatabaseMap(source.file);
    return new Set(map.roads.flatMap((road) => edgeIdsOf(map, road)));
  }
  const ids = new Set<string>();
  readXml(source.kind === "net" ? source.file : source.edgeFile, {
    open(element, stop) {
      if (element.name === "edge") ids.add(element.text("id"));
      else if (element.name === "junction") stop();
    },
  });
  return ids;
}
