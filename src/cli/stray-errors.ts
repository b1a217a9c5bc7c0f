/**
 * Keeps an app from ending or spoiling a run behind its back, until the function that it gives is called. Left alone,
 * `process.exit` would lose the results, and a run with a rejected promise would count as completed.
 */
export function catchStrayErrors(onError: (error: unknown) => void): () => void {
  const { exit } = process;
  process.exit = () => {
    throw new Error("process.exit would lose the results. To end a run early, use --end, or throw an error.");
  };
  process.on("uncaughtException", onError).on("unhandledRejection", onError);
  return () => {
    process.exit = exit;
    process.off("uncaughtException", onError).off("unhandledRejection", onError);
  };
}
