import type { Problem } from "../../support/errors.ts";
import type { Findings, Reporter } from "./findings.ts";
import { childOf, type KeyPath, type Node } from "./node.ts";
import { displayPath } from "./paths.ts";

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

  get node(): Node | undefined {
    return this.path.reduce<Node | undefined>((node, step) => node && childOf(node, step), this.source.root);
  }

  /** Whether the user wrote this key, as opposed to its default standing in. */
  get isGiven(): boolean {
    return (this.node?.value ?? null) !== null;
  }

  /** The value, if the file has it in quotes. */
  get quotedText(): string | undefined {
    const { value, setBy } = this.node ?? {};
    return typeof value === "string" && setBy === undefined ? value : undefined;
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
