import { format } from "node:util";
import { logFlushRequest } from "../../../interactions/observation.ts";
import { fileNameFor } from "../../../results/escape.ts";
import { Logger, type LogLevel } from "../../../results/logger.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { Log } from "../../../sdk/unit.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { AppInstance } from "../running/unit-host.ts";

/** The logs of all units. */
export class UnitLogs {
  private readonly context: FederateContext;
  /** By app name. */
  private readonly loggers: PerUnit<Map<string, Logger>>;

  constructor({ context, farewells }: Runtime) {
    const flushUnit = (handle: number): void => {
      for (const logger of this.loggers.at(handle)?.values() ?? []) logger.flush();
    };
    context.subscribe(logFlushRequest, flushUnit);
    farewells.push(flushUnit);
    this.context = context;
    this.loggers = new PerUnit(farewells);
  }

  /** `unit.log` */
  logOf({ host, loaded: { name } }: AppInstance): Log {
    const { context } = this;
    const file = `apps/${fileNameFor(host.facts.name)}/${fileNameFor(name)}.log`;
    const byApp = this.loggers.of(host) ?? this.loggers.set(host, new Map());
    const logger = byApp.get(name) ?? new Logger(context.results, file, context.logLevel, context.clock);
    byApp.set(name, logger);
    const at = (level: Exclude<LogLevel, "off">) => {
      const shows = logger.shows(level);
      return (...parts: unknown[]): void => {
        if (shows) logger.write(level, format(...parts));
      };
    };
    return Object.assign(at("info"), { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") });
  }

  flush(): void {
    for (const logger of this.loggers.all().flatMap((byApp) => [...byApp.values()])) logger.flush();
  }
}
