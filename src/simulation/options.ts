import type { LogLevel } from "../results/logger.ts";
import type { RunView } from "../results/view-format.ts";
import type { Pacer } from "../rti/pacer.ts";
import type { CustomFederate } from "../sdk/federate.ts";

export const RECORDINGS = ["messages", "positions", "replay"] as const;
export type Recording = (typeof RECORDINGS)[number];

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
  /** Default `info`. */
  readonly logLevel?: LogLevel | undefined;
  /** Default 30; 0 turns the watchdog off. */
  readonly watchdogSeconds?: number | undefined;
  /** Raising it interrupts the run, whose results are then written as far as it got. */
  readonly signal?: AbortSignal | undefined;
  /** Without one, the run is as fast as can be. */
  readonly pacer?: Pacer | undefined;
  /** Called as the run starts, with the means to picture it whenever it yields. */
  readonly onView?: ((view: RunView, resultsDirectory: string) => void) | undefined;
  readonly onWarning?: ((text: string) => void) | undefined;
}
