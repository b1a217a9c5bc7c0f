import type { CellNetwork } from "../../core/cell-setup.ts";
import type { Polygon } from "../../geo/shapes.ts";

export interface CellRegion {
  readonly name?: string | undefined;
  readonly area: Polygon;
  readonly network: CellNetwork;
}

/** The Geoserver keeps geocasts as warnings. */
export interface WarningRules {
  /** A later one of the same type, with its centre nearer than this, only refreshes the first. */
  readonly mergeDistanceM: number;
  readonly reemitIntervalNs: number;
  readonly keepAliveNs: number;
}

export interface GeoserverSettings {
  readonly warnings: WarningRules | undefined;
  /** How often reported positions are extrapolated; 0 for never. */
  readonly guessIntervalNs: number;
}

/** In bytes, on top of a message's own. A leg has IP, UDP or TCP, and one of the last two. */
export interface HeaderLengths {
  readonly ip: number;
  readonly udp: number;
  readonly tcp: number;
  readonly cellular: number;
  readonly ethernet: number;
}

export const NO_HEADERS: HeaderLengths = { ip: 0, udp: 0, tcp: 0, cellular: 0, ethernet: 0 };

export interface CellSettings {
  /** For the nodes outside every region. */
  readonly global: CellNetwork;
  /** Where they overlap, the first counts. */
  readonly regions: readonly CellRegion[];
  /** By a server's group in the mapping. A server without one has the global network. */
  readonly serverNetworks: ReadonlyMap<string, CellNetwork>;
  /** Of each node, unless an app sets its own. Infinity if unlimited. */
  readonly nodeUplinkBps: number;
  readonly nodeDownlinkBps: number;
  readonly headers: HeaderLengths;
  /** Undefined: geocasts go by true positions. */
  readonly geoserver: GeoserverSettings | undefined;
  /** Replaces the run's seed for the network's draws. */
  readonly seed: number | undefined;
  readonly logsPositionUpdates: boolean;
}
