import { setImmediate } from "node:timers/promises";
import { ExitCode } from "./command.ts";
import { printError } from "./terminal.ts";

/**
 * A reader that has gone, as `head` does, must not stop a run; but output that could not be stored is no success.
 * The function that it gives waits for the output, and gives the exit code.
 */
export function guardOutput(): (exitCode: number) => Promise<number> {
  let fault: Error | undefined;
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") fault ??= error;
  });
  process.stderr.on("error", () => {});
  return async (exitCode) => {
    await new Promise((resolve) => process.stdout.write("", resolve));
    // The error of a write comes a turn later.
    await setImmediate();
    if (fault !== undefined) printError(`Cannot write to standard output: ${fault.message}`);
    await new Promise((resolve) => process.stderr.write("", resolve));
    return exitCode === ExitCode.done && fault !== undefined ? ExitCode.failed : exitCode;
  };
}
