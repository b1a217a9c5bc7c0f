import { sha256 } from "./sha256.ts";

/** Of an SSH public key, as `ssh-keygen -l` prints it. */
export function fingerprintOf(key: Uint8Array): string {
  return `SHA256:${sha256(key, "base64").replace(/=+$/, "")}`;
}
