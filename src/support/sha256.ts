/** Loading `node:crypto` takes milliseconds, which an import would make every run pay. */
export function sha256(data: string | Uint8Array, encoding: "hex" | "base64"): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(data).digest(encoding);
}
