function plainValue(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (ArrayBuffer.isView(value)) return Array.from(value as Uint8Array);
  return typeof value === "bigint" ? String(value) : value;
}

/** A message's data as JSON, with lists for the collections that JSON lacks. */
export function plainJson(data: unknown): string {
  return JSON.stringify(data, plainValue) ?? "null";
}
