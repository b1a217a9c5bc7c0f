import type { Projection } from "../geo/projection.ts";
import { readDatabaseMap } from "../roads/database/read-map.ts";
import { readDatabaseRoutes } from "../roads/database/routes.ts";
import { edgeIdsOf, type RoadMap } from "../roads/map.ts";
import { frameOf, type MapFrame } from "../roads/map-frame.ts";
import type { RoadNetwork } from "../roads/network.ts";
import { graphOf, type RoadGraph } from "../roads/routing/graph.ts";
import { readNetFile } from "../roads/sumo-net/read-net.ts";
import { describeProblem, InputError } from "../support/errors.ts";
import { type InputKind, kindOf } from "./files.ts";
import { mapOfNetwork, projectionOf, readRouteFile } from "./from-sumo.ts";
import { graphOfMap } from "./map-graph.ts";
import { importOsm } from "./osm/import.ts";
import type { ConversionInput } from "./request.ts";

/** The roads that a conversion starts from, in whichever form its steps need them, and the routes so far. */
export class Source {
  readonly file: string;
  readonly kind: InputKind;
  /** If the input is a SUMO network; the projection only if that has a place on the globe. */
  readonly network: RoadNetwork | undefined;
  readonly projection: Projection | undefined;
  /** Edge ids by route id. */
  readonly routes = new Map<string, readonly string[]>();
  /** Those that the input did not have. */
  readonly newRoutes = new Map<string, readonly string[]>();
  /** Of the new ones, those that came from a route file. */
  readonly importedIds = new Set<string>();
  /** On empty roads, of the routes that were searched for. */
  longestRouteSeconds = 0;
  private readonly takenIds = new Set<string>();
  private nextId = 0;
  private loadedMap: RoadMap | undefined;
  private loadedFrame: MapFrame | undefined;
  private loadedGraph: RoadGraph | undefined;

  constructor({ file, osm, zone }: ConversionInput, warn: (text: string) => void) {
    this.file = file;
    this.kind = kindOf(file, ["osm", "net", "database"]);
    if (this.kind === "osm") this.loadedMap = importOsm(file, osm!, warn);
    else if (this.kind === "net") {
      this.network = readNetFile(file);
      this.projection = projectionOf(file, this.network, zone);
    } else {
      this.loadedMap = readDatabaseMap(file, (problem) => warn(describeProblem(problem)));
      const { routes, unusable } = readDatabaseRoutes(file, { kind: "database", file });
      for (const problem of unusable.values()) warn(describeProblem(problem));
      for (const [id, edges] of routes) this.routes.set(id, edges);
      for (const id of [...routes.keys(), ...unusable.keys()]) this.takenIds.add(id);
    }
    if ((this.network?.edges ?? this.map.roads).length === 0) throw new InputError({ file, message: "has no roads" });
  }

  get hasMap(): boolean {
    return this.network === undefined || this.projection !== undefined;
  }

  get map(): RoadMap {
    if (!this.hasMap) {
      const message =
        "has no projection, and so no latitudes and longitudes. If it is in UTM, name the zone with --import-zone";
      throw new InputError({ file: this.file, message });
    }
    this.loadedMap ??= mapOfNetwork(this.network!, this.projection!);
    return this.loadedMap;
  }

  get frame(): MapFrame {
    this.loadedFrame ??= frameOf(this.map);
    return this.loadedFrame;
  }

  /** Its roads are the network's edges if there is a network, which knows who may use them; otherwise the map's. */
  get graph(): RoadGraph {
    this.loadedGraph ??= this.network ? graphOf(this.network) : graphOfMap(this.map, this.frame);
    return this.loadedGraph;
  }

  /** The graph's number for a road of the map. */
  graphRoadOf(mapRoad: number): number {
    return this.network?.edgeById.get(this.map.roads[mapRoad]!.id) ?? mapRoad;
  }

  /** Takes roads of the graph, and gives the route the lowest number that is free. */
  addRoute(roads: readonly number[], seconds: number): void {
    this.longestRouteSeconds = Math.max(this.longestRouteSeconds, seconds);
    while (this.takenIds.has(String(this.nextId))) this.nextId++;
    const { network } = this;
    const edges = roads.flatMap((road) =>
      network ? network.edges[road]!.id : edgeIdsOf(this.map, this.map.roads[road]!),
    );
    this.add(String(this.nextId), edges);
  }

  /** The file may name whole roads where the map has an edge for each segment. */
  importRoutes(file: string, mayReplace: boolean, withUnnamed: boolean): void {
    kindOf(file, ["routes"]);
    const edgesById = new Map<string, readonly string[]>(this.network?.edges.map(({ id }) => [id, [id]]));
    for (const road of this.network ? [] : this.map.roads) {
      const edges = edgeIdsOf(this.map, road);
      for (const edge of edges) edgesById.set(edge, [edge]);
      edgesById.set(road.id, edges);
    }
    for (const [id, names] of readRouteFile(file, (name) => edgesById.has(name), withUnnamed)) {
      if (this.takenIds.has(id) && !mayReplace) {
        throw new InputError({ file, key: `route ${id}`, message: "is in the database already; --force replaces it" });
      }
      this.importedIds.add(id);
      this.add(
        id,
        names.flatMap((name) => edgesById.get(name)!),
      );
    }
  }

  private add(id: string, edges: readonly string[]): void {
    this.takenIds.add(id);
    this.routes.set(id, edges);
    this.newRoutes.set(id, edges);
  }
}
