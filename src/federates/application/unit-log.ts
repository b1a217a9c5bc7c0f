import { join } from "node:path";
import { format } from "node:util";
import { fileNameFor } from "../../results/escape.ts";
import { Logger, type LogLevel } from "../../results/logger.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { Log } from "../../sdk/unit.ts";
import type { UnitHost } from "./unit-host.ts";

/** `unit.log` */
export function createLog(context: FederateContext, host: UnitHost, appName: string): Log {
  const file = join(context.resultsDirectory, "apps", fileNameFor(host.facts.name), `${fileNameFor(appName)}.log`);
  host.logs ??= new Map();
  const logger = host.logs.get(appName) ?? new Logger(file, context.logLevel, context.clock);
  host.logs.set(appName, logger);
  const at = (level: Exclude<LogLevel, "off">) => {
    const shows = logger.shows(level);
    return (...parts: unknown[]): void => {
      if (shows) logger.write(level, format(...parts));
    };
  };
  return Object.assign(at("info"), { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") });
}
