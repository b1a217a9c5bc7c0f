import type { DatabaseRoutes } from "../../roads/database/routes.ts";
import { readXmlWithIncludes } from "../../roads/demand/includes.ts";
import type { Problem } from "../../support/errors.ts";
import { readXml } from "../../xml/reader.ts";
import type { Findings } from "../input/findings.ts";
import type { TrafficSettings } from "../model/traffic.ts";

type Sources = Pick<TrafficSettings, "network" | "routeFiles" | "additionalFiles" | "roads">;
type DetectorKind = "inductionLoops" | "laneAreaDetectors";
type Kind = "routes" | "types" | DetectorKind;

const KIND_OF_ELEMENT: ReadonlyMap<string, Kind> = new Map([
  ["route", "routes"],
  ["routeDistribution", "routes"],
  ["vType", "types"],
  ["vTypeDistribution", "types"],
  ["inductionLoop", "inductionLoops"],
  ["e1Detector", "inductionLoops"],
  ["laneAreaDetector", "laneAreaDetectors"],
  ["e2Detector", "laneAreaDetectors"],
]);

const SUMO_TYPES = ["VEH", "PED", "BIKE", "TAXI", "RAIL"].map((kind) => `DEFAULT_${kind}TYPE`);

/** The ids that other files may refer to. A list is read when it is first asked for; undefined if that fails. */
export class Catalog {
  private readonly sources: Sources;
  private database: DatabaseRoutes | undefined;
  private readonly findings: Findings;
  private readonly declared: Record<Kind, Set<string>> = {
    routes: new Set(),
    types: new Set(SUMO_TYPES),
    inductionLoops: new Set(),
    laneAreaDetectors: new Set(),
  };
  private progress: "partly" | "wholly" | "failed" = "partly";
  private signals: ReadonlySet<string> | undefined;

  /** `database` is undefined if it could not be read. */
  constructor(sources: Sources, database: DatabaseRoutes | undefined, findings: Findings) {
    this.sources = sources;
    this.database = database;
    this.findings = findings;
  }

  get hasRouteFiles(): boolean {
    return this.sources.routeFiles.length + this.sources.additionalFiles.length > 0;
  }

  /** The database's routes, as ids of edges. */
  get databaseRoutes(): DatabaseRoutes["routes"] {
    return this.database?.routes ?? new Map();
  }

  /** Where a route file and the database have a route of one id, MOSAIC drives the file's. */
  preferRouteFiles(): void {
    if (this.database === undefined || this.database.routes.size === 0 || !this.scan()) return;
    const routes = new Map([...this.database.routes].filter(([id]) => !this.declared.routes.has(id)));
    this.database = { ...this.database, routes };
  }

  /** The number of roads of a route of the database. */
  routeLength(id: string): number | undefined {
    return this.database?.routes.get(id)?.length;
  }

  /** Why a route of the database cannot be driven. */
  routeProblem(id: string): Problem | undefined {
    return this.database?.unusable.get(id);
  }

  /** Whether the route exists; true also if that cannot be told. */
  hasRoute(id: string): boolean {
    if (this.database === undefined || this.database.routes.has(id)) return true;
    const isDeclared = (): boolean => this.declared.routes.has(id);
    // The first route that is asked for may end the scan early. Further ones must not each start it anew.
    const isEnough = this.declared.routes.size === 0 || isDeclared() ? isDeclared : undefined;
    return !this.scan(isEnough) || isDeclared();
  }

  routeIds(): string[] {
    this.scan();
    return [...new Set([...(this.database?.routes.keys() ?? []), ...this.declared.routes])];
  }

  /** The `vType`s of the route files, and those that SUMO always has. */
  typeIds(): ReadonlySet<string> | undefined {
    return this.scan() ? this.declared.types : undefined;
  }

  /** Those of `names` that a vehicle from the route files may have as its type. */
  typesAmong(names: readonly string[]): string[] {
    const isType = (name: string): boolean => this.declared.types.has(name);
    this.scan(() => names.every(isType));
    return this.hasRouteFiles ? names.filter(isType) : [];
  }

  roadIds(): string[] | undefined {
    const edges = this.findings.attempt(() => this.sources.roads().edges);
    return edges?.filter(({ kind }) => kind === "normal").map(({ id }) => id);
  }

  /** All of `wanted` that exist; and if one does not, every detector of the kind. */
  detectorIds(kind: DetectorKind, wanted: readonly string[]): ReadonlySet<string> | undefined {
    return this.scan(() => wanted.every((id) => this.declared[kind].has(id))) ? this.declared[kind] : undefined;
  }

  signalIds(): ReadonlySet<string> | undefined {
    this.signals ??= this.findings.attempt(() => {
      const { network, roads } = this.sources;
      if (network.kind !== "net") return new Set(roads().signalPrograms.map(({ signalId }) => signalId));
      const ids = new Set<string>();
      readXml(network.file, {
        open(element, stop) {
          if (element.name === "tlLogic") ids.add(element.text("id"));
          else if (element.name === "junction") stop();
        },
      });
      return ids;
    });
    return this.signals;
  }

  /** Reads the route files only until `isEnough`, as they can be huge and most ids stand at the top. False on failure. */
  private scan(isEnough: () => boolean = () => false): boolean {
    if (this.progress !== "partly" || isEnough()) return this.progress !== "failed";
    let hasStopped = false;
    for (const file of [...this.sources.additionalFiles, ...this.sources.routeFiles]) {
      const isRead = this.findings.attempt(() => {
        readXmlWithIncludes(file, {
          open: (element, stop) => {
            const [kind, id] = [KIND_OF_ELEMENT.get(element.name), element.get("id")];
            if (kind === undefined || id === undefined) return;
            this.declared[kind].add(id);
            hasStopped = isEnough();
            if (hasStopped) stop();
          },
        });
        return true;
      });
      if (!isRead) this.progress = "failed";
      if (hasStopped) return this.progress !== "failed";
    }
    if (this.progress === "partly") this.progress = "wholly";
    return this.progress === "wholly";
  }
}
