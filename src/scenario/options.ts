import * as v from "valibot";
import type { Findings } from "./input/findings.ts";
import { explain } from "./input/messages.ts";
import { aboveZero, share, time } from "./input/quantities.ts";

/** What the command line may change about a scenario. */
export interface LoadOptions {
  readonly defaultsFile?: string | undefined;
  readonly hostsFile?: string | undefined;
  /** The texts of `--set`: FILE:PATH=VALUE. */
  readonly overrides?: readonly string[] | undefined;
  readonly traffic?: "builtin" | "sumo" | undefined;
  readonly radio?: "simple" | "packet" | "ns3" | "omnetpp" | undefined;
  readonly seed?: number | undefined;
  /** On the scenario's own clock. */
  readonly endSeconds?: number | undefined;
  readonly apps?: readonly string[] | undefined;
  /** The share of vehicles that get `apps`, from 0 to 1. */
  readonly equip?: number | undefined;
  /** The texts of `--gateway`: UNIT=PORT. */
  readonly gateways?: readonly string[] | undefined;
}

export function checkOptions(options: LoadOptions, findings: Findings): void {
  const checks: [string, unknown, v.GenericSchema][] = [
    ["--traffic", options.traffic, v.picklist(["builtin", "sumo"])],
    ["--radio", options.radio, v.picklist(["simple", "packet", "ns3", "omnetpp"])],
    ["--seed", options.seed, v.pipe(v.number(), v.safeInteger())],
    ["--end", options.endSeconds, aboveZero(time("s"))],
    ["--equip", options.equip, share],
  ];
  for (const [key, value, schema] of checks) {
    const { issues = [] } = v.safeParse(v.optional(schema), value, { message: explain });
    for (const { message } of issues) findings.error({ key, message });
  }
}
