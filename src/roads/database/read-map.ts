import { type GeoPoint, isOnGlobe } from "../../geo/shapes.ts";
import type { Problem } from "../../support/errors.ts";
import type { MapBuilding, MapLane, MapNode, MapRoad, MapWay, RoadMap, TurnRestriction } from "../map.ts";
import { MAX_LANES, MAX_MAGNITUDE } from "../network.ts";
import { classesMask } from "../permissions.ts";
import { groupRows, type ScenarioDatabase, withDatabase } from "./open.ts";

const FALLBACK_SPEED_MPS = 13.89;
const IN_SEQUENCE = "ORDER BY sequence_number";
/** Three storeys, for a building whose height nobody mapped. */
export const DEFAULT_BUILDING_HEIGHT_M = 10;

export function readDatabaseMap(file: string, warn?: (problem: Problem) => void): RoadMap {
  return withDatabase(file, (database) => {
    const reader = new MapReader(database);
    const map = reader.read();
    const { stubs } = reader;
    if (stubs.length > 0)
      warn?.({ file, message: `Roads of only one node are left out: ${stubs.length}, such as "${stubs[0]}".` });
    return map;
  });
}

export function readDatabaseBuildings(file: string): MapBuilding[] {
  return withDatabase(file, readBuildings);
}

export function hasTurnRestrictions(file: string): boolean {
  return withDatabase(file, (database) => [...database.rows("Restriction", ["id"], [], "LIMIT 1")].length > 0);
}

class MapReader {
  /** The roads of one node. MOSAIC takes them, but they lead nowhere. */
  readonly stubs: string[] = [];
  private readonly database: ScenarioDatabase;
  private readonly nodes: MapNode[] = [];
  private readonly nodeById = new Map<string, number>();
  private readonly ways: MapWay[] = [];
  private readonly wayById = new Map<string, number>();

  constructor(database: ScenarioDatabase) {
    this.database = database;
  }

  read(): RoadMap {
    const { database, nodes, ways } = this;
    const { isLegacy } = database;
    this.readNodes(isLegacy ? "nodes" : "Node");
    if (isLegacy) this.readWays("ways", "consists_of", "lanes", "lanes");
    else this.readWays("Way", "WayConsistsOf", "lanesForward", "lanesBackward");
    const properties = new Map(database.rows<[string, string]>("Properties", ["id", "value"]));
    const hasSegmentRoutes = isLegacy || database.has("Route", "from_node_id");
    const sequence = database.has("RoundaboutConsistsOf", "sequnce_number") ? "sequnce_number" : "sequence_number";
    const rings = database.rows<[string, string]>(
      "RoundaboutConsistsOf",
      ["roundabout_id", "node_id"],
      [],
      `ORDER BY ${sequence}`,
    );
    return {
      origin: properties.get("importOrigin") === "sumo" ? "sumo" : "osm",
      nodes,
      ways,
      roads: isLegacy ? this.legacyRoads() : this.roads(),
      restrictions: this.restrictions(),
      roundabouts: [...groupRows(rings, ([, node]) => this.nodeById.get(node) ?? []).values()].map((ring) =>
        ring.flat(),
      ),
      buildings: readBuildings(database),
      knowsRoundabouts: !hasSegmentRoutes && properties.get("importOrigin") === "osm",
      leftHand: properties.get("leftHand") === "true",
      edgePerSegment: hasSegmentRoutes && properties.get("importOrigin") !== "sumo",
    };
  }

  private readNodes(table: string): void {
    const rows = this.database.rows<[string, number, number, number]>(
      table,
      ["id"],
      ["lat", "lon", "is_traffic_light"],
    );
    for (const [id, lat, lon, signal] of rows) {
      checkPlace(this.database, table, `node "${id}"`, { lat, lon });
      this.nodeById.set(id, this.nodes.length);
      this.nodes.push({ id, lat, lon, hasSignal: signal !== 0 });
    }
  }

  private node(table: string, id: string): number {
    return this.nodeById.get(id) ?? this.database.fail(table, `found node "${id}", expected one that is defined`);
  }

  private way(table: string, id: string): number {
    return this.wayById.get(id) ?? this.database.fail(table, `found way "${id}", expected one that is defined`);
  }

  private readWays(table: string, memberTable: string, forward: string, backward: string): void {
    const members = this.database.rows<[string, string]>(memberTable, ["way_id", "node_id"], [], IN_SEQUENCE);
    // Cleaning up the graph removed nodes that ways may still name.
    const nodesOf = groupRows(members, ([, node]) => this.nodeById.get(node) ?? []);
    type Row = [string, string, string, number, number, number, number];
    const rows = this.database.rows<Row>(table, ["id", "name", "type"], ["speed", forward, backward, "oneway"]);
    for (const [id, name, type, speedMps, lanesForward, lanesBackward, oneway] of rows) {
      this.wayById.set(id, this.ways.length);
      const nodes = nodesOf.get(id)?.flat() ?? [];
      this.ways.push({ id, name, type, speedMps, lanesForward, lanesBackward: oneway ? 0 : lanesBackward, nodes });
    }
  }

  private roads(): MapRoad[] {
    const table = "ConnectionConsistsOf";
    const members = this.database.rows<[string, string]>(table, ["connection_id", "node_id"], [], IN_SEQUENCE);
    const nodesOf = groupRows(members, ([, node]) => this.node(table, node));
    const speed = this.database.has("Connection", "speed") ? "speed" : "NULL";
    const rows = this.database.rows<[string, string, number, number]>("Connection", ["id", "way_id"], ["lanes", speed]);
    const lanesOf = this.lanes();
    return [...rows].flatMap(([id, wayId, lanes, speedMps]) => {
      const nodes = nodesOf.get(id) ?? [];
      if (nodes.length === 1) {
        this.stubs.push(id);
        return [];
      }
      if (nodes.length === 0) this.database.fail(table, `found no node of "${id}", expected 2 or more`);
      const road = this.road(id, this.way("Connection", wayId), lanes, speedMps, nodes);
      // Whoever has changed the number of lanes with another program did not know of our table.
      return lanesOf.get(id)?.length === road.laneCount ? { ...road, lanes: lanesOf.get(id) } : road;
    });
  }

  private lanes(): Map<string, MapLane[]> {
    const table = "ConnectionLane";
    type Row = [string, string, string, number];
    const rows = this.database.rows<Row>(table, ["connection_id", "allow", "arrows"], ["speed"], IN_SEQUENCE);
    return groupRows(rows, ([id, allow, arrows, speedMps]) => {
      if (!(speedMps > 0 && speedMps <= MAX_MAGNITUDE))
        this.database.fail(table, `found a speed of ${speedMps} m/s on "${id}", expected up to ${MAX_MAGNITUDE}`);
      return { speedMps, permissions: classesMask(allow), arrows: arrows.split(" ").filter((arrow) => arrow !== "") };
    });
  }

  private road(id: string, way: number, lanes: number, ownMps: number, nodes: readonly number[]): MapRoad {
    if (lanes > MAX_LANES)
      this.database.fail("Connection", `found ${lanes} lanes on "${id}", expected at most ${MAX_LANES}`);
    const speedMps = [ownMps, this.ways[way]!.speedMps].find((speed) => speed > 0) ?? FALLBACK_SPEED_MPS;
    if (speedMps > MAX_MAGNITUDE) {
      this.database.fail("Way", `found a speed of ${speedMps} m/s on "${id}", expected at most ${MAX_MAGNITUDE}`);
    }
    return { id, way, laneCount: Math.max(1, Math.floor(lanes)), speedMps, nodes };
  }

  /** The oldest files name only a road's ends. What lies between them is the shortest such stretch of its way. */
  private legacyRoads(): MapRoad[] {
    const table = "connections";
    const rows = this.database.rows<[string, string, string, string, number]>(
      table,
      ["id", "way_id", "from_node", "to_node"],
      ["speed"],
    );
    return Array.from(rows, ([id, wayId, fromId, toId, speedMps]) => {
      const way = this.way(table, wayId);
      const { nodes, lanesForward, lanesBackward } = this.ways[way]!;
      const [from, to] = [this.node(table, fromId), this.node(table, toId)];
      const [stretch] = (lanesBackward === 0 ? [nodes] : [nodes, nodes.toReversed()])
        .map((order) => order.slice(order.indexOf(from), order.indexOf(to, order.indexOf(from) + 1) + 1))
        .filter((candidate) => candidate.length > 1 && candidate[0] === from)
        .sort((a, b) => a.length - b.length);
      return this.road(id, way, lanesForward, speedMps, stretch ?? [from, to]);
    });
  }

  private restrictions(): TurnRestriction[] {
    const columns = ["id", "source_way_id", "via_node_id", "target_way_id", "type"];
    const rows = this.database.rows<[string, string, string, string, string]>("Restriction", columns);
    return [...rows].flatMap(([id, from, via, to, type]) => {
      const [fromWay, viaNode, toWay] = [this.wayById.get(from), this.nodeById.get(via), this.wayById.get(to)];
      if (fromWay === undefined || viaNode === undefined || toWay === undefined) return [];
      return { id, fromWay, viaNode, toWay, isOnly: type.toLowerCase() === "only" };
    });
  }
}

function checkPlace(database: ScenarioDatabase, table: string, subject: string, { lat, lon }: GeoPoint): void {
  if (isOnGlobe(lat, lon)) return;
  database.fail(table, `found ${subject} at ${lat}, ${lon}, expected a latitude and a longitude`);
}

/** The oldest generation is left out: it keeps corners in metres of a frame that it does not name. */
function readBuildings(database: ScenarioDatabase): MapBuilding[] {
  type Corner = [string, number, number];
  const corners = database.has("BuildingConsistsOf")
    ? database.rows<Corner>("BuildingConsistsOf", ["building_id"], ["lat", "lon"], IN_SEQUENCE)
    : database.rows<Corner>(
        "Wall",
        ["building_id"],
        ["lat", "lon"],
        `JOIN Corner ON Corner.id = from_corner_id ${IN_SEQUENCE}`,
      );
  const outlines = groupRows(corners, ([, lat, lon]): GeoPoint => ({ lat, lon }));
  const rows = database.rows<[string, string, number]>("Building", ["id", "name"], ["height"]);
  return [...rows].flatMap(([id, name, height]) => {
    const outline = outlines.get(id) ?? [];
    for (const corner of outline) checkPlace(database, "Building", `a corner of "${id}"`, corner);
    if (outline[0]?.lat === outline.at(-1)?.lat && outline[0]?.lon === outline.at(-1)?.lon) outline.pop();
    return outline.length < 3 ? [] : { id, name, heightM: height > 0 ? height : DEFAULT_BUILDING_HEIGHT_M, outline };
  });
}
