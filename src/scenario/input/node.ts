import type { Problem } from "../../support/errors.ts";

type Scalar = string | number | boolean | null;
export type KeyPath = readonly (string | number)[];

/** A value of a JSON or XML file that remembers where it came from. */
export interface Node {
  value: Scalar | Node[] | Map<string, Node>;
  line?: number | undefined;
  /** A number as it was written: the id 1.10 is not the id 1.1. */
  text?: string;
  /** The key as it was written, where that is an alias. */
  spelling?: string;
  /** In XML, as opposed to an element. */
  isAttribute?: boolean;
  /** The `--set` text that put it here. */
  setBy?: string;
}

/** The key of the text of an XML element that has attributes or children too. */
export const TEXT_KEY = "#text";

/** A file cannot be read any further. */
export class UnreadableError extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }

  problemIn(file: string): Problem {
    return { file, ...(this.line !== undefined && { line: this.line }), message: this.message };
  }
}

export function childOf(node: Node, step: string | number): Node | undefined {
  if (typeof step === "string") return node.value instanceof Map ? node.value.get(step) : undefined;
  if (Array.isArray(node.value)) return node.value[step];
  // A lone value stands for a list of one.
  return step === 0 ? node : undefined;
}

export function plainValue({ value }: Node): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, child]) => [key, plainValue(child)]));
  return value;
}

/** Turns an offset in `text` into a line number, from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const breaks = Array.from(text.matchAll(/\n/g), (match) => match.index);
  return (offset) => {
    let low = 0;
    for (let high = breaks.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (breaks[middle]! < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
