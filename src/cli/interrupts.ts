import { ExitCode } from "./command.ts";

interface Interrupts {
  readonly signal: AbortSignal;
  /** Undefined if no signal came. */
  exitCode(): number | undefined;
}

/** The first SIGINT or SIGTERM raises the signal, so that results can be flushed. The process stays alive. */
export function catchInterrupts(): Interrupts {
  const controller = new AbortController();
  let exitCode: number | undefined;
  const stopWith = (code: number) => (): void => {
    exitCode ??= code;
    controller.abort();
  };
  process.on("SIGINT", stopWith(ExitCode.SIGINT));
  process.on("SIGTERM", stopWith(ExitCode.SIGTERM));
  // A sweep holds the other end, which closes however the sweep ends.
  if (process.env.ROADCAST_STOP_WITH_STDIN) process.stdin.on("end", stopWith(ExitCode.SIGTERM)).resume();
  return { signal: controller.signal, exitCode: () => exitCode };
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}
