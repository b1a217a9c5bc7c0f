import type { DatabaseRoutes } from "../../roads/database/routes.ts";
import { readXml } from "../../roads/xml/reader.ts";
import type { Problem } from "../../support/errors.ts";
import type { Findings } from "../input/findings.ts";
import type { TrafficSettings } from "../model/traffic.ts";

type Sources = Pick<TrafficSettings, "network" | "routeFiles" | "additionalFiles" | "roads">;
type Kind = "routes" | "types";

const KIND_OF_ELEMENT: ReadonlyMap<string, Kind> = new Map([
  ["route", "routes"],
  ["routeDistribution", "routes"],
  ["vType", "types"],
  ["vTypeDistribution", "types"],
]);

const SUMO_TYPES = ["VEH", "PED", "BIKE", "TAXI", "RAIL"].map((kind) => `DEFAULT_${kind}TYPE`);

/** The ids that other files may refer to. A list is read when it is first asked for; undefined if that fails. */
export class Catalog {
  private readonly sources: Sources;
  private readonly database: DatabaseRoutes | undefined;
  private readonly findings: Findings;
  private declared: Record<Kind, Set<string>> | null | undefined;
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
    return this.database === undefined || this.database.routes.has(id) || (this.inFiles()?.routes.has(id) ?? true);
  }

  routeIds(): string[] {
    return [...new Set([...(this.database?.routes.keys() ?? []), ...(this.inFiles()?.routes ?? [])])];
  }

  /** The `vType`s of the route files, and those that SUMO always has. */
  typeIds(): ReadonlySet<string> | undefined {
    return this.inFiles()?.types;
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

  private inFiles(): Record<Kind, Set<string>> | undefined {
    if (this.declared !== undefined) return this.declared ?? undefined;
    const ids = { routes: new Set<string>(), types: new Set(SUMO_TYPES) };
    const scanned = [...this.sources.additionalFiles, ...this.sources.routeFiles].map((file) =>
      this.findings.attempt(() => {
        readXml(file, {
          open(element) {
            const [kind, id] = [KIND_OF_ELEMENT.get(element.name), element.get("id")];
            if (kind !== undefined && id !== undefined) ids[kind].add(id);
          },
        });
        return true;
      }),
    );
    this.declared = scanned.includes(undefined) ? null : ids;
    return this.declared ?? undefined;
  }
}
