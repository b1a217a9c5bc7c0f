import type { Flags } from "./flags.ts";

export const ExitCode = { done: 0, failed: 1, badInput: 2, SIGINT: 130, SIGTERM: 143 } as const;

/** An option as cac spells it, such as `--out <dir>`, and its line of help. */
export type Option = readonly [spelling: string, help: string];

export interface Command {
  /** As cac spells it, such as `run <scenario>`. */
  readonly usage: string;
  readonly help: string;
  readonly options: readonly Option[];
  /** Gives the exit code. It imports what it needs when it is called, so that other commands start fast. */
  execute(operands: readonly string[], flags: Flags): Promise<number>;
}
