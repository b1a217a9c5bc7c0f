import { isAbsolute, relative } from "node:path";
import { describeProblem, InputError, type Problem } from "../../support/errors.ts";
import { MAX_LISTED } from "./limits.ts";
import { childOf, type KeyPath, type Node } from "./node.ts";

/** Relative if the file lies below the working directory. */
export function displayPath(file: string): string {
  const nearby = relative(process.cwd(), file);
  return nearby === "" || nearby.startsWith("..") || isAbsolute(nearby) ? file : nearby;
}

function listed(problems: ReadonlyMap<string, Problem>, kind: string): Problem[] {
  const files = [...new Set([...problems.values()].map(({ file }) => file))];
  const sorted = [...problems.values()].sort(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  if (sorted.length <= MAX_LISTED) return sorted;
  return [...sorted.slice(0, MAX_LISTED), { message: `${sorted.length - MAX_LISTED} more ${kind} are not listed.` }];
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
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems)
        this.error({ ...problem, ...(problem.file ? { file: displayPath(problem.file) } : {}) });
      return undefined;
    }
  }

  warnings(): string[] {
    return listed(this.doubts, "warnings").map(describeProblem);
  }

  /** The warnings come along, as a misspelt key is often the cause of a missing one. */
  toError(): InputError {
    return new InputError(listed(this.errors, "problems"), this.warnings());
  }
}

/** What all places of one file share. */
export interface Source {
  readonly findings: Findings;
  readonly file: string;
  readonly root: Node;
  /** Values that were refused and left out. What follows from their absence is not reported. */
  readonly refused: Set<string>;
}

export const pathId = (path: KeyPath): string => path.join("\n");

/** A key of a file, present or not, to report problems at: `place.at("vehicles", 0, "route").error("...")`. */
export class Place implements Reporter {
  private readonly source: Source;
  private readonly path: KeyPath;

  constructor(source: Source, path: KeyPath = []) {
    this.source = source;
    this.path = path;
  }

  at(...steps: KeyPath): Place {
    return new Place(this.source, [...this.path, ...steps]);
  }

  private get node(): Node | undefined {
    return this.path.reduce<Node | undefined>((node, step) => node && childOf(node, step), this.source.root);
  }

  /** Whether the user wrote this key, as opposed to its default standing in. */
  get isGiven(): boolean {
    return (this.node?.value ?? null) !== null;
  }

  /** Whether `--set` gave this value. */
  get isOverridden(): boolean {
    return this.node?.setBy !== undefined;
  }

  /** Whether this value, or one around it, was invalid and is already reported. */
  get isRefused(): boolean {
    const { refused } = this.source;
    if (refused.size === 0) return false;
    return refused.has("") || this.path.some((_, last) => refused.has(pathId(this.path.slice(0, last + 1))));
  }

  get origin(): Omit<Problem, "message"> {
    let node: Node | undefined = this.source.root;
    let { line } = node;
    let key = "";
    for (const step of this.path) {
      node = node && childOf(node, step);
      line = node?.line ?? line;
      key += typeof step === "number" ? `[${step}]` : `${key === "" ? "" : "."}${node?.spelling ?? step}`;
    }
    if (node?.setBy !== undefined) return { key: `--set ${node.setBy}` };
    return {
      file: displayPath(this.source.file),
      ...(line === undefined ? {} : { line }),
      ...(key === "" ? {} : { key }),
    };
  }

  error(message: string): void {
    if (!this.isRefused) this.source.findings.error({ ...this.origin, message });
  }

  /** A suggestion, unless problems abound: a search among many names for each of many mistakes takes too long. */
  suggest(search: () => string): string {
    return this.source.findings.isFlooded ? "" : search();
  }

  /** An error after which nothing more is said about this value. */
  refuse(message: string): void {
    this.error(message);
    this.source.refused.add(pathId(this.path));
  }

  warn(message: string): void {
    if (!this.isRefused) this.source.findings.warn({ ...this.origin, message });
  }
}
