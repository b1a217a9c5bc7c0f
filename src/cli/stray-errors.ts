// These keep an app from ending or spoiling a run behind its back, each until the function that it gives is called.
import { messageOf } from "../support/errors.ts";
import { printWarning } from "./terminal.ts";

/** Left alone, `process.exit` would lose the results, and its exit code could pass for success. */
export function forbidExit(): () => void {
  const { exit } = process;
  process.exit = () => {
    throw new Error("process.exit would lose the results. To end a run early, use --end, or throw an error.");
  };
  return () => {
    process.exit = exit;
  };
}

/** Left alone, a run with a rejected promise would count as completed. Later, the first such error is a warning. */
export function catchStrayErrors(onError: (error: unknown) => void): () => void {
  let handle = onError;
  for (const event of ["uncaughtException", "unhandledRejection"]) process.on(event, (error: unknown) => handle(error));
  return () => {
    handle = (error) => {
      printWarning(`Code that was still running after the run's end failed: ${messageOf(error)}`);
      handle = () => {};
    };
  };
}
