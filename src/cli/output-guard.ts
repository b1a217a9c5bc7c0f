import { setImmediate } from "node:timers/promises";
import { stopListening } from "../support/signals.ts";
import { ExitCode } from "./command.ts";
import { printError } from "./terminal.ts";

/** Gives a function that waits until all is written, or cannot be. */
function drainOf(stream: NodeJS.WriteStream): () => Promise<unknown> {
  const failed = new Promise((resolve) => stream.on("error", resolve));
  // Under Bun, an empty write does not wait for the earlier ones, and a slow reader would get only a pipe's fill.
  const written = () =>
    new Promise<unknown>((resolve) =>
      typeof Bun === "undefined" ? stream.write("", resolve) : stream.end(() => resolve(true)),
    );
  return () => Promise.race([failed, written()]);
}

/**
 * A reader that has gone, as `head` does, must not stop a run; but output that could not be stored is no success.
 * The function that it gives waits for the output, and gives the exit code.
 */
export function guardOutput(): (exitCode: number) => Promise<number> {
  let fault: Error | undefined;
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") fault ??= error;
  });
  const drainStdout = drainOf(process.stdout);
  const drainStderr = drainOf(process.stderr);
  return async (exitCode) => {
    // Nothing is left to save, so a signal may end the wait for a reader.
    stopListening();
    await drainStdout();
    // The error of a write comes a turn later.
    await setImmediate();
    if (fault !== undefined) printError(`Cannot write to standard output: ${fault.message}`);
    await drainStderr();
    return exitCode === ExitCode.done && fault !== undefined ? ExitCode.failed : exitCode;
  };
}
