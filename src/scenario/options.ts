export const RADIO_NAMES = ["simple", "packet", "ns3", "omnetpp"] as const;
export type RadioName = (typeof RADIO_NAMES)[number];

/** What the command line may change about a scenario. */
export interface LoadOptions {
  readonly defaultsFile?: string | undefined;
  readonly hostsFile?: string | undefined;
  /** The texts of `--set`: FILE:PATH=VALUE. */
  readonly overrides?: readonly string[] | undefined;
  readonly traffic?: "builtin" | "sumo" | undefined;
  readonly radio?: RadioName | undefined;
  readonly seed?: number | undefined;
  /** On the scenario's own clock. */
  readonly endSeconds?: number | undefined;
  readonly apps?: readonly string[] | undefined;
  /** The share of vehicles that get `apps`, from 0 to 1. */
  readonly equip?: number | undefined;
  /** The texts of `--gateway`: UNIT=PORT. */
  readonly gateways?: readonly string[] | undefined;
}
