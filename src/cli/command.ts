import type { Flags, Option } from "./flags.ts";

export const ExitCode = {
  done: 0,
  failed: 1,
  badInput: 2,
  SIGHUP: 129,
  SIGINT: 130,
  SIGTERM: 143,
  SIGBREAK: 149,
} as const;

export const HELP_OPTION: Option = ["-h, --help", "Show this text"];

export interface Command {
  /** As cac spells it, such as `run <scenario>`. */
  readonly usage: string;
  readonly help: string;
  readonly options: readonly Option[];
  /** Those that the help lists apart, by their heading. */
  readonly furtherOptions?: Readonly<Record<string, readonly Option[]>>;
  /** Gives the exit code. It imports what it needs when it is called, so that other commands start fast. */
  execute(operands: readonly string[], flags: Flags): Promise<number>;
}

export function allOptionsOf({ options, furtherOptions = {} }: Command): Option[] {
  return [...options, ...Object.values(furtherOptions).flat()];
}
