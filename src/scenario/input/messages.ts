import type * as v from "valibot";
import { didYouMean } from "../../support/nearest-name.ts";

const KINDS: Readonly<Record<string, string>> = {
  number: "a number",
  string: "text",
  boolean: "true or false",
  Function: "a function",
  Array: "a list",
  Object: "an object with keys",
};

/** A value as a message quotes it. */
function quote(value: unknown): string {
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

export function expectation({ type, expected, requirement }: v.GenericIssue): string {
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

/** Words valibot's issues for the user. A schema's own message wins over this one. */
export function explain(issue: v.GenericIssue): string {
  const { input, expected } = issue;
  if (input === undefined)
    return issue.type === "variant" ? `is missing. Expected ${expectation(issue)}.` : "is missing.";
  const choices = Array.from((expected ?? "").matchAll(/"([^"]*)"/g), (match) => match[1]!);
  return mismatch(expectation(issue), input) + (typeof input === "string" ? didYouMean(input, choices) : "");
}
