// These keep an app from ending or spoiling a run behind its back, each until the function that it gives is called.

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

/** Left alone, a run with a rejected promise would count as completed. */
export function catchStrayErrors(onError: (error: unknown) => void): () => void {
  process.on("uncaughtException", onError).on("unhandledRejection", onError);
  return () => {
    process.off("uncaughtException", onError).off("unhandledRejection", onError);
  };
}
