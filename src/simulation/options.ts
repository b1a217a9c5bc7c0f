import type { LogLevel } from "../results/logger.ts";
import type { RunView } from "../results/view-format.ts";
import type { Pacer } from "../rti/pacer.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { CustomFederate } from "../sdk/federate.ts";

export const RECORDINGS = ["messages", "positions", "pcap", "replay"] as const;
type Recording = (typeof RECORDINGS)[number];

/** How a scenario is run, as opposed to what it is. None of it changes the fingerprint but `skipMissingApps` and `federates`. */
export interface RunOptions {
  /** The results folder. Default: `logs/log-<timestamp>-<id>`. */
  readonly out?: string | undefined;
  /** Write into a results folder that is not empty. */
  readonly force?: boolean | undefined;
  readonly record?: readonly Recording[] | undefined;
  /** Further federates of your own, by id. */
  readonly federates?: Readonly<Record<string, CustomFederate>> | undefined;
  readonly skipMissingApps?: boolean | undefined;
  /** A warning about the input is an error. */
  readonly strict?: boolean | undefined;
  /** Default `info`. */
  readonly logLevel?: LogLevel | undefined;
  /** Default 30; 0 turns the watchdog off. */
  readonly watchdogSeconds?: number | undefined;
  /** Raising it interrupts the run, whose results are then written as far as it got. */
  readonly signal?: AbortSignal | undefined;
  /** Simulated seconds per second of the wall clock. Default: 1 with a gateway, and otherwise as fast as can be. */
  readonly realtime?: number | undefined;
  /** Called as the run starts, with the UDP address of each gateway. */
  readonly onGateway?: ((unit: string, address: string) => void) | undefined;
  /** In place of the one that `realtime` makes, for whoever pauses the run or changes its speed. */
  readonly pacer?: Pacer | undefined;
  /** Called as the run starts, with the means to picture it whenever it yields. */
  readonly onView?: ((view: RunView, resultsDirectory: string) => void) | undefined;
  readonly onWarning?: ((text: string) => void) | undefined;
}

/** Those that bear on loading the user's apps and federates. */
export type CodeOptions = Pick<RunOptions, "federates" | "skipMissingApps" | "watchdogSeconds">;

export function realtimeOf({ gateways }: Scenario, { realtime }: RunOptions): number | undefined {
  return realtime ?? (gateways && 1);
}
