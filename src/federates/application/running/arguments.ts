// Apps are loaded without a type check, so each call checks what it is given.
import { inspect } from "node:util";
import { didYouMean } from "../../../support/nearest-name.ts";

export function refuse(what: string, expected: string, found: unknown): never {
  throw new TypeError(`${what} must be ${expected}, but is ${inspect(found, { depth: 1, breakLength: 200 })}.`);
}

export function finiteNumber(what: string, value: unknown): number {
  return typeof value === "number" && Number.isFinite(value) ? value : refuse(what, "a finite number", value);
}

export function amount(what: string, value: unknown): number {
  return finiteNumber(what, value) >= 0 ? (value as number) : refuse(what, "0 or more", value);
}

export function wholeNumber(what: string, value: unknown, min: number, max = 2 ** 31 - 1): number {
  const fits = typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;
  return fits ? value : refuse(what, `a whole number from ${min} to ${max}`, value);
}

export function durationNs(what: string, value: unknown, minNs = 0): number {
  const fits = typeof value === "number" && Number.isInteger(value) && value >= minNs;
  return fits
    ? value
    : refuse(what, `a duration of ${minNs > 0 ? "more than 0" : "0 or more"}, such as seconds(1)`, value);
}

export function text(what: string, value: unknown): string {
  return typeof value === "string" && value !== "" ? value : refuse(what, "a text", value);
}

export function oneOf<Choice extends string>(what: string, value: unknown, choices: readonly Choice[]): Choice {
  return choices.includes(value as Choice) ? (value as Choice) : refuse(what, `one of ${choices.join(", ")}`, value);
}

export function callback<Callback>(what: string, value: Callback): Callback {
  if (typeof value !== "function") refuse(what, "a function", value);
  // What follows an `await` would run outside simulated time.
  if (value.constructor.name === "AsyncFunction") refuse(what, "a function that is not async", value);
  return value;
}

/** Refuses a key that would otherwise be ignored. */
export function withKeys<Options extends object>(
  what: string,
  value: Options,
  keys: readonly (keyof Options)[],
): Options {
  if (typeof value !== "object" || value === null) refuse(what, "an object", value);
  for (const key in value) {
    if (!keys.includes(key)) {
      throw new TypeError(
        `${what} has no key "${key}"; it takes ${keys.join(", ")}.${didYouMean(key, keys.map(String))}`,
      );
    }
  }
  return value;
}
