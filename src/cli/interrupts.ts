import { once } from "node:events";
import { mayIgnoreHangups } from "../platform/hangups.ts";
import { listenFor } from "../support/signals.ts";
import { ExitCode } from "./command.ts";

export interface Interrupts {
  readonly signal: AbortSignal;
  /** Undefined if no signal came. */
  exitCode(): number | undefined;
}

/** The first of the signals that ask us to stop raises the signal, so that results can be flushed. The process stays alive. */
export function catchInterrupts(): Interrupts {
  const controller = new AbortController();
  let exitCode: number | undefined;
  const stopWith = (code: number) => (): void => {
    exitCode ??= code;
    controller.abort();
  };
  listenFor("SIGINT", stopWith(ExitCode.SIGINT));
  listenFor("SIGTERM", stopWith(ExitCode.SIGTERM));
  if (process.platform === "win32") listenFor("SIGBREAK", stopWith(ExitCode.SIGBREAK));
  if (process.env.ROADCAST_STOP_WITH_STDIN) {
    // A sweep holds the other end, which closes however the sweep ends. So it alone decides what a hangup means.
    process.stdin.on("end", stopWith(ExitCode.SIGTERM)).resume();
    process.on("SIGHUP", () => {});
  } else if (!mayIgnoreHangups()) listenFor("SIGHUP", stopWith(ExitCode.SIGHUP));
  return { signal: controller.signal, exitCode: () => exitCode };
}

export async function aborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}
