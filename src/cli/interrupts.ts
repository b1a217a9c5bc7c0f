import { ExitCode } from "./command.ts";

export interface Interrupts {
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
  return { signal: controller.signal, exitCode: () => exitCode };
}
