import { join } from "node:path";
import { format } from "node:util";
import { fileNameFor } from "../../results/escape.ts";
import { Logger, type LogLevel } from "../../results/logger.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { Log, Random } from "../../sdk/unit.ts";
import { amount, finiteNumber, wholeNumber } from "./arguments.ts";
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

/** `unit.random` */
export function createRandom(context: FederateContext, streamName: string): Random {
  const stream = context.random.fork(streamName);
  return Object.assign(() => stream.uniform(), {
    uniform: (min: number, max: number) =>
      finiteNumber("min", min) + (finiteNumber("max", max) - min) * stream.uniform(),
    integer: (min: number, max: number) =>
      wholeNumber("min", min, -(2 ** 31)) + stream.below(wholeNumber("max", max, min) - min + 1),
    normal: (mean: number, deviation: number) =>
      stream.normal(finiteNumber("mean", mean), amount("deviation", deviation)),
    exponential: (mean: number) => stream.exponential(amount("mean", mean)),
  });
}
