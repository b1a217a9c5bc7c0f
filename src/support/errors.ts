/** One thing that is wrong with, or doubtful about, a user's input. */
export interface Problem {
  readonly file?: string;
  readonly line?: number;
  /** A path inside the file, such as `vehicles[0].route`, or a command-line option. */
  readonly key?: string;
  /** What was found and what was expected. */
  readonly message: string;
}

export function describeProblem({ file, line, key, message }: Problem): string {
  const place = file !== undefined && line !== undefined ? `${file}:${line}` : file;
  return [place, key, message].filter((part) => part !== undefined && part !== "").join(": ");
}

/** The user's input or usage is wrong. Exit code 2, and no stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];
  /** What else was doubtful in the same input. A misspelt key among them is often the cause of a problem. */
  readonly warnings: readonly string[];

  constructor(problems: Problem | readonly Problem[], warnings: readonly string[] = []) {
    const list = "message" in problems ? [problems] : problems;
    super(list.map(describeProblem).join("\n"));
    this.problems = list;
    this.warnings = warnings;
  }
}

/** A run could not go on, for a reason that the message explains in full. Exit code 1, and no stack trace. */
export class RunError extends Error {
  override readonly name = "RunError";
}

/** Such as `ENOSPC`, for an error of the system. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
