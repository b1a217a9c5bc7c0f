import type { Problem } from "../support/errors.ts";

/** An app as the mapping or the command line names it. */
export interface AppReference {
  /** A file name without its ending, a path to a file, a stock app's name or a Java class name. */
  readonly name: string;
  readonly params: Readonly<Record<string, unknown>>;
  /** Those of `params` that `--set` gave. */
  readonly overriddenParams?: readonly string[];
  /** The literals of `org.acme.Beacon(3, 'x')`. They fill the app's parameters in the order it declares them. */
  readonly args: readonly (string | number | boolean)[];
  /** Where it is named, for messages. */
  readonly origin: Omit<Problem, "message">;
}

/** What the mapping puts on a unit, with its prototype already filled in. */
export interface Equipment {
  readonly applications: readonly AppReference[];
  readonly group: string | undefined;
}
