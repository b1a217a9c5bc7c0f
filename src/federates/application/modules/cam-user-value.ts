import { frozenCopy } from "../running/frozen-copy.ts";

/** What an app attaches to its unit's next CAM. */
export interface UserValue {
  readonly value: unknown;
  readonly bytes: number;
}

const isBytes = (item: unknown) => ArrayBuffer.isView(item) || item instanceof ArrayBuffer;
const isSimple = (item: unknown): boolean => typeof item !== "object" && typeof item !== "bigint";

function isFlat(value: unknown): boolean {
  return isSimple(value) || ((value as object | null)?.constructor === Object && Object.values(value!).every(isSimple));
}

/** Bytes count as they are, and anything else as the UTF-8 of its JSON. */
function sizeOf(value: unknown): number {
  if (isBytes(value)) return value.byteLength;
  // A replacer makes `stringify` several times slower.
  if (isFlat(value)) return Buffer.byteLength(JSON.stringify(value));
  const spelt = JSON.stringify(value, (_key, item: unknown) => {
    if (isBytes(item)) return "x".repeat(item.byteLength);
    if (item instanceof Map || item instanceof Set) return [...item];
    return typeof item === "bigint" ? String(item) : item;
  });
  return Buffer.byteLength(spelt);
}

export function userValueOf(given: unknown): UserValue | undefined {
  if (given === undefined) return undefined;
  const value = frozenCopy(given);
  return { value, bytes: sizeOf(value) };
}
