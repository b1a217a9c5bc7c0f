import { createContext, Script } from "node:vm";
import { RunError } from "../support/errors.ts";

export const DEFAULT_WATCHDOG_SECONDS = 30;

/** Ends a run in which one piece of work takes too long, whether it waits for a process or spins in a loop. */
export class Watchdog {
  private readonly limitMs: number;
  private readonly describeWork: () => string;
  // A timer cannot fire while the thread spins. A script's timeout can, and it covers what the script calls.
  private readonly script = new Script("work()");
  private readonly sandbox = createContext({ work: undefined });

  /** A limit of 0 turns it off. */
  constructor(limitSeconds: number, describeWork: () => string) {
    this.limitMs = Math.min(2 ** 31 - 1, Math.ceil(limitSeconds * 1000));
    this.describeWork = describeWork;
  }

  run<Result>(work: () => Result): Result {
    // A handler cannot run while the thread spins either, so without a limit Ctrl-C has to break the script itself.
    const breakOnSigint = this.limitMs === 0 && process.listenerCount("SIGINT") > 0;
    if (this.limitMs === 0 && !breakOnSigint) return work();
    const limit = breakOnSigint ? { breakOnSigint } : { timeout: this.limitMs };
    this.sandbox.work = work;
    try {
      return this.script.runInContext(this.sandbox, { ...limit, displayErrors: false });
    } catch (error) {
      const code = (error as { code?: unknown } | undefined)?.code;
      if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") process.emit("SIGINT", "SIGINT");
      throw code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? this.bark() : error;
    }
  }

  /** Waits for the work, but not past the limit, and not once the signal is raised. */
  wait(work: Promise<unknown>, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (outcome: () => void): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
        outcome();
      };
      const giveUp = (): void => settle(resolve);
      const timer = this.limitMs > 0 ? setTimeout(() => settle(() => reject(this.bark())), this.limitMs) : undefined;
      signal?.addEventListener("abort", giveUp);
      work.then(giveUp, (error: unknown) => settle(() => reject(error)));
      if (signal?.aborted) giveUp();
    });
  }

  private bark(): RunError {
    return new RunError(
      `The watchdog ended the run: no progress for ${this.limitMs / 1000} s in ${this.describeWork()}\n` +
        "If it needs that long, raise --watchdog-interval; 0 turns it off.",
    );
  }
}
