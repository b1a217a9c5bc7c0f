import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Clock } from "../../rti/federate.ts";
import { RunError } from "../../support/errors.ts";
import { formatSeconds } from "../../support/time.ts";
import type { LoadedApp } from "./loaded-app.ts";

/** One app on one unit: the owner of timers and handlers. */
export interface AppInstance {
  readonly unitName: string;
  readonly loaded: LoadedApp;
  /** Once it is set, nothing of the app's is called again. */
  stopped: boolean;
}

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

/** Calls into apps, and knows whom to blame when one throws or hangs. */
export class AppRunner {
  running: AppInstance | undefined;
  private readonly clock: Clock;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  call(owner: AppInstance, action: () => void): void {
    if (owner.stopped) return;
    const outer = this.running;
    this.running = owner;
    try {
      action();
    } catch (error) {
      throw this.failure(error);
    }
    this.running = outer;
  }

  /** What to throw for an error that came out of the running app. */
  failure(error: unknown): unknown {
    if (error instanceof RunError || this.running === undefined) return error;
    const { loaded, unitName } = this.running;
    const place = loaded.file === undefined ? "" : `\n  at ${sourceLineOf(error, loaded.file) ?? loaded.file}`;
    const reason = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
    const when = formatSeconds(this.clock.nowNs);
    return new RunError(`The app ${loaded.name} failed on ${unitName} at ${when} s. ${reason}${place}`, {
      cause: error,
    });
  }
}
