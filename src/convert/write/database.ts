import { DatabaseSync, type StatementSync } from "node:sqlite";
import { edgeIdsOf, type RoadMap } from "../../roads/map.ts";
import { permissionsText } from "../../roads/permissions.ts";
import { metresBetween } from "../osm/ways.ts";

type Value = string | number;

/** MOSAIC's tables. `Connection.speed`, `ConnectionLane` and the property `leftHand` are ours, and its reader passes over them. */
const TABLES = {
  Properties: "id TEXT UNIQUE, value TEXT",
  Node: "id TEXT, lat DOUBLE, lon DOUBLE, ele DOUBLE, is_traffic_light BOOLEAN, is_intersection BOOLEAN, is_generated BOOLEAN",
  Way: "id TEXT, name TEXT, type TEXT, speed DOUBLE, lanesForward INTEGER, lanesBackward INTEGER, oneway BOOLEAN",
  WayConsistsOf: "way_id TEXT, node_id TEXT, sequence_number INTEGER",
  Connection: "id TEXT, way_id TEXT, lanes INTEGER, length FLOAT, speed DOUBLE",
  ConnectionConsistsOf: "connection_id TEXT, node_id TEXT, sequence_number INTEGER",
  ConnectionLane: "connection_id TEXT, sequence_number INTEGER, speed DOUBLE, allow TEXT, arrows TEXT",
  ConnectionDetails: "id TEXT, connection TEXT, type TEXT, value TEXT",
  Restriction: "id TEXT, source_way_id TEXT, via_node_id TEXT, target_way_id TEXT, type TEXT",
  Roundabout: "id TEXT",
  RoundaboutConsistsOf: "roundabout_id TEXT, node_id TEXT, sequence_number INTEGER",
  Building: "id TEXT, name TEXT, height DOUBLE",
  BuildingConsistsOf: "building_id TEXT, lat DOUBLE, lon DOUBLE, sequence_number INTEGER",
} as const;
const ROUTE_COLUMNS = "id TEXT, sequence_number INTEGER, connection_id TEXT";
const SEGMENT_COLUMNS = "from_node_id TEXT, to_node_id TEXT";
const ROWS_PER_STATEMENT = 100;

/** Inserts many rows with each statement, as the call costs more than the row. */
class TableWriter {
  private readonly prepare: (rows: number) => StatementSync;
  private readonly full: StatementSync;
  private readonly values: Value[] = [];
  private filled = 0;
  private rows = 0;

  constructor(sqlite: DatabaseSync, table: string, definition: string) {
    const names = definition.split(", ").map((column) => column.split(" ")[0]);
    const row = `(${names.map(() => "?").join()})`;
    sqlite.exec(`CREATE TABLE IF NOT EXISTS ${table} (${definition})`);
    this.prepare = (rows) =>
      sqlite.prepare(`INSERT INTO ${table} (${names.join()}) VALUES ${new Array(rows).fill(row).join()}`);
    this.full = this.prepare(ROWS_PER_STATEMENT);
  }

  add(...row: Value[]): void {
    for (let at = 0; at < row.length; at++) this.values[this.filled++] = row[at]!;
    if (++this.rows === ROWS_PER_STATEMENT) this.flush();
  }

  flush(): void {
    this.values.length = this.filled;
    if (this.rows > 0) (this.rows === ROWS_PER_STATEMENT ? this.full : this.prepare(this.rows)).run(...this.values);
    this.filled = 0;
    this.rows = 0;
  }
}

/** The file is a scratch copy until it is complete, so it needs no journal. */
function change(file: string, write: (sqlite: DatabaseSync) => void): void {
  const sqlite = new DatabaseSync(file);
  try {
    sqlite.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
    write(sqlite);
    sqlite.exec("COMMIT");
  } finally {
    sqlite.close();
  }
}

/** Routes are edge ids. A map with an edge for each segment keeps the older route table, whose rows are segments. */
export function writeDatabase(file: string, map: RoadMap, routes: ReadonlyMap<string, readonly string[]>): void {
  change(file, (sqlite) => {
    const tables = Object.fromEntries(
      Object.entries(TABLES).map(([name, columns]) => [name, new TableWriter(sqlite, name, columns)]),
    );
    addMap(tables as Record<keyof typeof TABLES, TableWriter>, map);
    for (const table of Object.values(tables)) table.flush();
    insertRoutes(sqlite, map, routes, map.edgePerSegment);
  });
}

/** Adds routes to a database, in place of any that have their ids. */
export function addRoutes(file: string, map: RoadMap, routes: ReadonlyMap<string, readonly string[]>): void {
  change(file, (sqlite) => {
    const columns = sqlite.prepare("SELECT name FROM pragma_table_info('Route')").all();
    if (columns.length > 0)
      for (const id of routes.keys()) sqlite.prepare("DELETE FROM Route WHERE CAST(id AS TEXT) = ?").run(id);
    insertRoutes(
      sqlite,
      map,
      routes,
      columns.some(({ name }) => name === "from_node_id"),
    );
  });
}

function addMap(tables: Record<keyof typeof TABLES, TableWriter>, map: RoadMap): void {
  const { nodes, ways } = map;
  const addMembers = (table: TableWriter, owner: string, members: readonly number[]): void => {
    for (let at = 0; at < members.length; at++) table.add(owner, nodes[members[at]!]!.id, at);
  };
  tables.Properties.add("version", map.edgePerSegment ? "20.0" : "25.0");
  tables.Properties.add("importOrigin", map.origin);
  if (map.leftHand) tables.Properties.add("leftHand", "true");
  const isJunction = new Uint8Array(nodes.length);
  for (const { id, way, laneCount, speedMps, lanes, nodes: members } of map.roads) {
    let lengthM = 0;
    for (let at = 1; at < members.length; at++)
      lengthM += metresBetween(nodes[members[at - 1]!]!, nodes[members[at]!]!);
    tables.Connection.add(id, ways[way]!.id, laneCount, Math.round(lengthM * 100) / 100, speedMps);
    addMembers(tables.ConnectionConsistsOf, id, members);
    for (const [at, lane] of lanes?.entries() ?? []) {
      tables.ConnectionLane.add(id, at, lane.speedMps, permissionsText(lane.permissions), lane.arrows.join(" "));
    }
    isJunction[members[0]!] = 1;
    isJunction[members.at(-1)!] = 1;
  }
  for (const [index, { id, lat, lon, hasSignal }] of nodes.entries())
    tables.Node.add(id, lat, lon, 0, Number(hasSignal), isJunction[index]!, 0);
  for (const { id, name, type, speedMps, lanesForward, lanesBackward, nodes: members } of ways) {
    tables.Way.add(id, name, type, speedMps, lanesForward, lanesBackward, Number(lanesBackward === 0));
    addMembers(tables.WayConsistsOf, id, members);
  }
  for (const { id, fromWay, viaNode, toWay, isOnly } of map.restrictions) {
    tables.Restriction.add(id, ways[fromWay]!.id, nodes[viaNode]!.id, ways[toWay]!.id, isOnly ? "Only" : "Not");
  }
  for (const [index, ring] of map.roundabouts.entries()) {
    tables.Roundabout.add(String(index));
    addMembers(tables.RoundaboutConsistsOf, String(index), ring);
  }
  for (const { id, name, heightM, outline } of map.buildings) {
    tables.Building.add(id, name, heightM);
    for (const [at, { lat, lon }] of outline.entries()) tables.BuildingConsistsOf.add(id, lat, lon, at);
  }
}

function insertRoutes(
  sqlite: DatabaseSync,
  map: RoadMap,
  routes: ReadonlyMap<string, readonly string[]>,
  withNodes: boolean,
): void {
  const table = new TableWriter(sqlite, "Route", withNodes ? `${ROUTE_COLUMNS}, ${SEGMENT_COLUMNS}` : ROUTE_COLUMNS);
  const rowOfEdge = new Map<string, string[]>();
  for (const road of withNodes ? map.roads : []) {
    const nodeIds = road.nodes.map((node) => map.nodes[node]!.id);
    for (const [at, edge] of edgeIdsOf(map, road).entries()) {
      rowOfEdge.set(edge, [road.id, nodeIds[at]!, nodeIds.at(map.edgePerSegment ? at + 1 : -1)!]);
    }
  }
  for (const [id, edges] of routes) {
    for (const [at, edge] of edges.entries()) table.add(id, at, ...(rowOfEdge.get(edge) ?? [edge]));
  }
  table.flush();
}
