import type { VehicleType } from "../../interactions/vehicle-type.ts";
import type { NetworkSource, RoadNetwork } from "../../roads/network.ts";
import type { Problem } from "../../support/errors.ts";
import type { RemoteHost } from "./programs.ts";

export type { NetworkSource };

export interface TrafficSettings {
  /** `sumoIfInstalled` is what a scenario that names SUMO gets; `--traffic` makes it one of the others. */
  readonly simulator: "builtin" | "sumo" | "sumoIfInstalled";
  readonly stepNs: number;
  readonly network: NetworkSource;
  /** Reads the network when it is first called. Throws an InputError if that fails. */
  readonly roads: () => RoadNetwork;
  readonly databaseFile: string | undefined;
  /** The database's routes as ids of the network's edges. They win over a route file's routes of the same id. */
  readonly routes: ReadonlyMap<string, readonly string[]>;
  /** Every type that the mapping's spawners use. */
  readonly vehicleTypes: readonly VehicleType[];
  /** Further `vType` attributes by type name, for types from the mapping. They win over the mapping's own. */
  readonly extraTypeAttributes: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** Where those were written. */
  readonly extraTypeOrigins?: ReadonlyMap<string, Omit<Problem, "message">>;
  /** Added to the `tau` of the mapping's types. */
  readonly timeGapOffsetSeconds: number;
  /** The time over which an induction loop measures its flow. 300 s where absent. */
  readonly flowWindowNs?: number | undefined;
  /** The `.sumocfg`, if there is one. Its content is in the three fields below. */
  readonly sumoConfigFile: string | undefined;
  readonly routeFiles: readonly string[];
  readonly additionalFiles: readonly string[];
  /**
   * SUMO's other options by their long names without dashes, as in `time-to-teleport`: those of the `.sumocfg`, then
   * `additionalSumoParameters`. Begin, end, step length and seed are not among them. Paths are as they were written.
   */
  readonly sumoOptions: ReadonlyMap<string, string>;
  /** Where the user wrote each of them. */
  readonly sumoOptionOrigins?: ReadonlyMap<string, Omit<Problem, "message">>;
  /** As `1.15`: the release of SUMO whose defaults the built-in traffic takes, in place of the network's. */
  readonly defaultsOfRelease?: string | undefined;
  /** Whether a vehicle of the mapping that cannot be inserted ends the run; otherwise it is a warning. */
  readonly failOnInsertionError: boolean;
  /** Start `sumo-gui` in place of `sumo`. */
  readonly showSumoWindow: boolean;
  /** Where SUMO runs, if not on this machine. */
  readonly host: RemoteHost | undefined;
}
