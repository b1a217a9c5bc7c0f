import { describeProblem, InputError, type Problem } from "../../support/errors.ts";
import { MAX_LISTED } from "./limits.ts";
import { displayPath } from "./paths.ts";

function listed(problems: readonly Problem[], kind: string): Problem[] {
  const files = [...new Set(problems.map(({ file }) => file))];
  const sorted = problems.toSorted(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  if (sorted.length <= MAX_LISTED) return sorted;
  return [...sorted.slice(0, MAX_LISTED), { message: `${sorted.length - MAX_LISTED} more ${kind} are not listed.` }];
}

/** A few alike are each worth their line. */
const MOST_ALIKE = 3;

/** One warning for many entries of a list that have the same, which would bury the others. */
function gathered(problems: ReadonlyMap<string, Problem>): Problem[] {
  const kindOf = ({ file, key, message }: Problem): string => [file, key?.replace(/\[\d+\]/g, ""), message].join("\n");
  return [...Map.groupBy(problems.values(), kindOf).values()].flatMap((alike) => {
    const [first, ...others] = alike;
    if (alike.length <= MOST_ALIKE) return alike;
    const lastLine = others.at(-1)!.line;
    const until = lastLine === undefined ? "" : `, up to line ${lastLine}`;
    return { ...first, message: `${first!.message} The same goes for ${others.length} more entries${until}.` };
  });
}

/** Where something was asked for: a key of a file, a whole file or an option. */
export interface Reporter {
  error(message: string): void;
  warn(message: string): void;
}

/** Collects what is wrong or doubtful, so that the user gets all of it at once. */
export class Findings {
  private readonly errors = new Map<string, Problem>();
  private readonly doubts = new Map<string, Problem>();

  get hasErrors(): boolean {
    return this.errors.size > 0;
  }

  /** Whether more was found than anyone reads through. */
  get isFlooded(): boolean {
    return this.errors.size + this.doubts.size > MAX_LISTED / 4;
  }

  error(problem: Problem): void {
    this.errors.set(describeProblem(problem), problem);
  }

  warn(problem: Problem): void {
    this.doubts.set(describeProblem(problem), problem);
  }

  reporter(origin: Omit<Problem, "message">): Reporter {
    return {
      error: (message) => this.error({ ...origin, message }),
      warn: (message) => this.warn({ ...origin, message }),
    };
  }

  /** Runs a reader that throws an InputError, and keeps its problems. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.keep(error);
      return undefined;
    }
  }

  /** Keeps the problems of an InputError, and throws any other error on. */
  keep(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems) {
      this.error({ ...problem, ...(problem.file && { file: displayPath(problem.file) }) });
    }
  }

  warnings(): string[] {
    return listed(gathered(this.doubts), "warnings").map(describeProblem);
  }

  /** The warnings come along, as a misspelt key is often the cause of a missing one. */
  toError(): InputError {
    return new InputError(listed([...this.errors.values()], "problems"), this.warnings());
  }
}
