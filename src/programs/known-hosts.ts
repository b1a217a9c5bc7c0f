import { createHmac } from "node:crypto";
import { fingerprintOf } from "../support/key-fingerprint.ts";

export interface KnownKey {
  /** As in `ssh-ed25519`. */
  readonly type: string;
  readonly fingerprint: string;
  readonly isRevoked: boolean;
}

const SSH_PORT = 22;

function matchesWildcards(pattern: string, name: string): boolean {
  // Not a regular expression, which many stars would make take for ever.
  let matched = [true, ...Array.from(name, () => false)];
  for (const sign of pattern) {
    const first = matched.indexOf(true);
    if (first < 0) return false;
    const before = matched;
    matched = before.map((_, length) =>
      sign === "*" ? length >= first : length > 0 && before[length - 1]! && (sign === "?" || sign === name[length - 1]),
    );
  }
  return matched.at(-1)!;
}

function namesHost(field: string, name: string): boolean {
  const [, salt, hash] = /^\|1\|([^|]+)\|([^|]+)$/.exec(field) ?? [];
  if (salt !== undefined) return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === hash;
  const patterns = field.toLowerCase().split(",");
  const matching = patterns.filter((pattern) => matchesWildcards(pattern.replace(/^!/, ""), name));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"));
}

/** The keys that the text of OpenSSH's `known_hosts` has for a host. Certificate authorities are not among them. */
export function knownKeys(text: string, address: string, port: number): KnownKey[] {
  const name = (port === SSH_PORT ? address : `[${address}]:${port}`).toLowerCase();
  return text.split("\n").flatMap((line) => {
    const words = line.trim().split(/\s+/);
    const marker = /^[@#]/.test(words[0]!) ? words.shift() : undefined;
    const [hosts = "", type = "", key] = words;
    if (key === undefined || (marker !== undefined && marker !== "@revoked") || !namesHost(hosts, name)) return [];
    return { type, fingerprint: fingerprintOf(Buffer.from(key, "base64")), isRevoked: marker !== undefined };
  });
}
