import { LOG_LEVELS, type LogLevel } from "../results/logger.ts";
import { RECORDINGS, type RunOptions } from "../simulation/options.ts";
import { WATCHDOG_SECONDS } from "../support/option-rules.ts";
import type { Flags, Option } from "./flags.ts";

/** The options that say how a scenario is run. */
export const RUN_OPTIONS: readonly Option[] = [
  ["--out <dir>", "The results folder; default logs/log-<timestamp>-<id>"],
  ["--force", "Write into a results folder that is not empty"],
  ["--record <kinds>", `Extra result files: ${RECORDINGS.join(", ")}`],
  ["--json", "Print only summary.json"],
  ["--quiet", "Print nothing but errors"],
  ["-o, --log-level <level>", `${LOG_LEVELS.join(", ")}; default info`],
  ["-w, --watchdog-interval <seconds>", "End a run that stands still for so long; default 30, 0 is off"],
];

/** Logback's levels below `debug` are all `debug` here. */
function logLevelOf(flags: Flags): LogLevel | undefined {
  const level = flags.choice("log-level", [...LOG_LEVELS, "trace", "all"]);
  return level === "trace" || level === "all" ? "debug" : level;
}

export function runOptionsOf(flags: Flags): RunOptions {
  return {
    out: flags.text("out"),
    force: flags.isSet("force"),
    record: flags.choices("record", RECORDINGS),
    skipMissingApps: flags.isSet("skip-missing-apps"),
    strict: flags.isSet("strict"),
    logLevel: logLevelOf(flags),
    watchdogSeconds: flags.number("watchdog-interval", WATCHDOG_SECONDS),
  };
}
