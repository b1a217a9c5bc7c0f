import type { Projection } from "../../geo/projection.ts";
import type { AdhocSettings } from "./adhoc.ts";
import type { ApplicationSettings } from "./applications.ts";
import type { CellSettings } from "./cell.ts";
import type { CustomFederateSettings } from "./custom-federates.ts";
import type { EnvironmentSettings } from "./environment.ts";
import type { GatewaySettings } from "./gateway.ts";
import type { Mapping } from "./mapping.ts";
import type { OutputSettings } from "./output.ts";
import type { TraceSettings } from "./trace.ts";
import type { TrafficSettings } from "./traffic.ts";

/** What a federate does, whichever simulator does it and whatever the scenario's files call it. */
export type FederateRole =
  "traffic" | "mapping" | "adhoc" | "cell" | "environment" | "application" | "output" | "gateway" | "custom";

/** A validated scenario. Nothing in it tells which layout it was read from. Paths are absolute. */
export interface Scenario {
  readonly id: string;
  /** Never written to. */
  readonly directory: string;
  /** Undefined if unseeded. */
  readonly seed: number | undefined;
  readonly beginNs: number;
  /** Events at exactly this time still run. Infinity runs until the road is empty. */
  readonly endNs: number;
  /** Undefined if the network has no place on the globe. */
  readonly projection: Projection | undefined;
  readonly traffic: TrafficSettings | undefined;
  /** Recorded traffic, in place of `traffic`. */
  readonly trace: TraceSettings | undefined;
  readonly customFederates: readonly CustomFederateSettings[] | undefined;
  readonly mapping: Mapping;
  readonly adhoc: AdhocSettings | undefined;
  readonly cell: CellSettings | undefined;
  readonly environment: EnvironmentSettings | undefined;
  /** Undefined if the application federate is off: then no app runs. */
  readonly applications: ApplicationSettings | undefined;
  readonly output: OutputSettings | undefined;
  readonly gateways?: readonly GatewaySettings[] | undefined;
  /** The configuration files that were read, or looked for. */
  readonly configFiles?: readonly string[] | undefined;
  /** Each `--set` as it was written, for the report. */
  readonly overrides?: readonly string[] | undefined;
  /** 0 to 100, from `defaults.xml` or `runtime.json`; 50 where absent. The lower is served first. */
  readonly priorities: Readonly<Partial<Record<FederateRole, number>>>;
  readonly warnings: readonly string[];
}
