import { refuse } from "./arguments.ts";

const MAX_DEPTH = 64;

/** Marks a value of ours that is immutable already, and that a copy would rob of its getters. */
export const IMMUTABLE = Symbol("immutable");

function isBuiltIn(value: object): boolean {
  return ArrayBuffer.isView(value) || [ArrayBuffer, Map, Set, Date].some((type) => value instanceof type);
}

/** A deep copy that neither the sender nor a receiver can change under the others. Bytes cannot be frozen, only copied. */
export function frozenCopy(value: unknown, depth = 0): unknown {
  if (typeof value === "function" || typeof value === "symbol") refuse("A message's data", "plain values", value);
  if (typeof value !== "object" || value === null || IMMUTABLE in value) return value;
  if (depth > MAX_DEPTH) throw new TypeError(`A message's data is circular, or nested more than ${MAX_DEPTH} deep.`);
  if (Array.isArray(value)) return Object.freeze(value.map((item) => frozenCopy(item, depth + 1)));
  if (Object.getPrototypeOf(value) !== Object.prototype && isBuiltIn(value)) return structuredClone(value);
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) {
    const item = copy[key];
    if (typeof item !== "number" && typeof item !== "string") copy[key] = frozenCopy(item, depth + 1);
  }
  return Object.freeze(copy);
}
