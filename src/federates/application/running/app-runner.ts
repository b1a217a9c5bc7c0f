import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import type { Clock } from "../../../rti/federate.ts";
import { RunError } from "../../../support/errors.ts";
import { formatSeconds } from "../../../support/time.ts";
import { callback } from "./arguments.ts";
import type { LoadedApp } from "./loaded-app.ts";
import type { AppInstance } from "./unit-host.ts";

/** The innermost `file:line` of the stack that lies in the app's folder. */
export function sourceLineOf(error: unknown, appFile: string): string | undefined {
  const frames = error instanceof Error ? (error.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line)) : [];
  const folder = dirname(appFile);
  // Bun names a frame by its path, and Deno by its URL.
  const folderUrl = pathToFileURL(folder).href;
  for (const frame of frames) {
    const isUrl = frame.includes(folderUrl);
    const start = frame.indexOf(isUrl ? folderUrl : folder);
    if (start < 0) continue;
    const rest = /^([\\/].*?:\d+)(?::\d+)?\)?$/.exec(frame.slice(start + (isUrl ? folderUrl : folder).length))?.[1];
    if (rest !== undefined) return folder + (isUrl ? decodeURIComponent(rest) : rest);
  }
  return undefined;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : `It threw ${inspect(error)}.`;
}

type Handler = (...args: never[]) => unknown;

/** Calls into apps, and knows whom to blame when one throws or hangs. */
export class AppRunner {
  running: AppInstance | undefined;
  private readonly clock: Clock;
  /**
   * The stack with which a handler was first handed over, by its source text. JavaScriptCore drops the frame of a
   * function that ends in a call, so the error of `() => unit.adhoc.broadcast(...)` has no line of the app's.
   */
  private readonly handovers = new Map<LoadedApp, Map<string, Error>>();

  constructor(clock: Clock) {
    this.clock = clock;
  }

  /** Checks a function that an app hands over to be called later. */
  accept<Given extends Handler>({ loaded }: AppInstance, what: string, handler: Given): Given {
    callback(what, handler);
    if (loaded.file === undefined) return handler;
    if (!this.handovers.has(loaded)) this.handovers.set(loaded, new Map());
    const stacks = this.handovers.get(loaded)!;
    const source = handler.toString();
    if (!stacks.has(source)) stacks.set(source, new Error("handed over"));
    return handler;
  }

  /** `handler` is the app's own function, if the action only wraps it. */
  call(owner: AppInstance, action: () => void, handler: Handler = action): void {
    if (owner.stopped) return;
    const outer = this.running;
    this.running = owner;
    try {
      action();
    } catch (error) {
      throw this.failure(error, handler);
    }
    this.running = outer;
  }

  /** What to throw for an error that came out of the running app. */
  failure(error: unknown, handler: Handler): unknown {
    if (error instanceof RunError || this.running === undefined) return error;
    const { loaded, host } = this.running;
    const reason = reasonOf(error);
    const place = this.placeOf(error, loaded, handler);
    const when = formatSeconds(this.clock.nowNs);
    return new RunError(`The app ${loaded.name} failed on ${host.facts.name} at ${when} s. ${reason}${place}`, {
      cause: error,
    });
  }

  private placeOf(error: unknown, loaded: LoadedApp, handler: Handler): string {
    if (loaded.file === undefined) return "";
    const line = sourceLineOf(error, loaded.file);
    const handover = sourceLineOf(this.handovers.get(loaded)?.get(handler.toString()), loaded.file);
    if (line === undefined && handover !== undefined) return `\n  in the function given at ${handover}`;
    return `\n  at ${line ?? loaded.file}`;
  }
}
