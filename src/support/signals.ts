// A signal's handler cannot run while the thread is busy. This lets signals end long work that has nothing to save.
import { statSync } from "node:fs";
import { Script } from "node:vm";
import { codeOf } from "./errors.ts";

/** SIGBREAK is Ctrl-Break on Windows, where SIGHUP is the closing of the console. */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;
export type StopSignal = (typeof STOP_SIGNALS)[number];

/** Marks the command line's listeners. Those of a program that uses the library are left alone. */
const OWN = Symbol.for("roadcast.listener");
/** What is read in a few tenths of a second. */
const SMALL_INPUT_BYTES = 4 * 2 ** 20;

/** Ctrl-C has broken off the work. */
export class Interrupted extends Error {}

export function listenFor(signal: StopSignal, listener: () => void): void {
  process.on(signal, Object.assign(listener, { [OWN]: true }));
}

const ownListeners = (signal: StopSignal) => process.listeners(signal).filter((listener) => OWN in listener);

/** These signals end the process at once, until the function that it gives is called. */
export function stopListening(signals: readonly StopSignal[] = STOP_SIGNALS): () => void {
  const lifted = signals.flatMap((signal) => ownListeners(signal).map((listener) => [signal, listener] as const));
  // After `breakOnSigint`, Bun gives a signal its default action back only at the second removal.
  for (const [signal, listener] of lifted) process.off(signal, listener).on(signal, listener).off(signal, listener);
  return () => {
    for (const [signal, listener] of lifted) process.on(signal, listener);
  };
}

/** Throws Interrupted at Ctrl-C. The work's own `catch` and `finally` are then skipped. */
export function breakingOnSigint<Result>(work: () => Result): Result {
  try {
    return new Script("work()").runInNewContext({ work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    process.emit("SIGINT", "SIGINT");
    throw new Interrupted();
  }
}

/** On the command line, Ctrl-C breaks off the work, and the other signals end the process. */
export function interruptibly<Result>(work: () => Result): Result {
  if (ownListeners("SIGINT").length === 0) return work();
  const listenAgain = stopListening(STOP_SIGNALS.filter((signal) => signal !== "SIGINT"));
  try {
    return breakingOnSigint(work);
  } finally {
    listenAgain();
  }
}

/** `interruptibly` if the files are large. Otherwise a signal is better off waiting for its handler. */
export function readingInterruptibly<Result>(files: readonly string[], read: () => Result): Result {
  const bytes = files.reduce((sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
  return bytes > SMALL_INPUT_BYTES ? interruptibly(read) : read();
}
