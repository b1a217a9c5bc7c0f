import * as v from "valibot";
import { didYouMean } from "../../support/nearest-name.ts";
import { conform } from "./conform.ts";
import { Place, pathId, type Source } from "./findings.ts";
import { MAX_NESTING } from "./limits.ts";
import type { KeyPath } from "./node.ts";

const KINDS: Readonly<Record<string, string>> = {
  number: "a number",
  string: "text",
  boolean: "true or false",
  Array: "a list",
  Object: "an object with keys",
};

/** A value as a message quotes it. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return value === undefined ? "nothing" : String(value);
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}...` : value);
}

/** "expected ..., found ...", with the cause where the value gives it away. */
export function mismatch(expected: string, found: unknown): string {
  const comma = typeof found === "string" && /^\s*[-+−]?\d[\d.]*,\d/.test(found);
  const hint = comma ? " Write numbers with a decimal point, not a decimal comma, and without grouping." : "";
  return `expected ${expected}, found ${quote(found)}.${hint}`;
}

function expectation({ type, expected, requirement }: v.GenericIssue): string {
  if (type === "min_value") return `at least ${requirement}`;
  if (type === "max_value") return `at most ${requirement}`;
  if (type === "gt_value") return `more than ${requirement}`;
  if (type === "lt_value") return `less than ${requirement}`;
  if (type === "integer" || type === "safe_integer") return "a whole number";
  if (type === "finite") return "a finite number";
  if (type === "non_empty") return "something";
  if (type === "min_length") return `at least ${requirement} entries`;
  if (type === "max_length") return `at most ${requirement} entries`;
  const choices = (expected ?? "something else").replace(/[()]/g, "").split(" | ");
  const names = [...new Set(choices.map((choice) => KINDS[choice] ?? choice))];
  return names.length > 2 ? `one of ${names.join(", ")}` : names.join(" or ");
}

export function explain(issue: v.GenericIssue): string {
  const { input, expected } = issue;
  if (input === undefined)
    return issue.type === "variant" ? `is missing. Expected ${expectation(issue)}.` : "is missing.";
  const choices = Array.from((expected ?? "").matchAll(/"([^"]*)"/g), (match) => match[1]!);
  return mismatch(expectation(issue), input) + (typeof input === "string" ? didYouMean(input, choices) : "");
}

const valueAt = (input: unknown, path: KeyPath): unknown =>
  path.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], input);

/** The nearest key at or around `path` that has a value. Empty if there is none. */
function removableKey(input: unknown, path: KeyPath): KeyPath {
  const last = path.findLastIndex(
    (step, index) => typeof step === "string" && valueAt(input, path.slice(0, index + 1)) !== undefined,
  );
  return path.slice(0, last + 1);
}

/** A union says only that no option fits. The option of the value's own kind knows why. */
function faultsOf(issue: v.GenericIssue, outer: KeyPath = []): { path: KeyPath; message: string }[] {
  const path = [...outer, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const inner = issue.issues?.filter((each) => each.path !== undefined || each.kind !== "schema") ?? [];
  return inner.length > 0 ? inner.flatMap((each) => faultsOf(each, path)) : [{ path, message: issue.message }];
}

/**
 * Reports every invalid value, and gives the file's content without them, so that the checks that follow can still
 * find their own problems. Undefined if nothing usable is left.
 */
export function validate<S extends v.GenericSchema>(source: Source, schema: S): v.InferOutput<S> | undefined {
  const place = new Place(source);
  const input = conform(source.root, schema, place);
  for (let pass = 0; pass <= MAX_NESTING; pass++) {
    const result = v.safeParse(schema, input, { message: explain });
    if (result.success) return result.output;
    const faults = result.issues.flatMap((issue) => faultsOf(issue));
    for (const { path, message } of pass === 0 ? faults : []) place.at(...path).error(message);
    const keys = faults.map(({ path }) => removableKey(input, path));
    if (keys.some((key) => key.length === 0)) return undefined;
    for (const key of keys) {
      Reflect.deleteProperty(valueAt(input, key.slice(0, -1)) ?? {}, key.at(-1)!);
      source.refused.add(pathId(key));
    }
  }
  return undefined;
}
