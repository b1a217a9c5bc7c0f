import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import type { AnyAuthMethod, Client, ServerHostKeyAlgorithm } from "ssh2";
import type { RemoteHost } from "../scenario/model/programs.ts";
import { RunError } from "../support/errors.ts";
import { fingerprintOf } from "../support/key-fingerprint.ts";
import { type KnownKey, knownKeys } from "./known-hosts.ts";

type Ssh = typeof import("ssh2");

const LOGIN_TIMEOUT_MS = 20_000;
const KEEPALIVE_MS = 5000;
const USUAL_KEY_FILES = ["id_ed25519", "id_ecdsa", "id_rsa"];
const HOST_KEY_ALGORITHMS: readonly (readonly [algorithm: ServerHostKeyAlgorithm, keyType: string])[] = [
  ["ssh-ed25519", "ssh-ed25519"],
  ["ecdsa-sha2-nistp256", "ecdsa-sha2-nistp256"],
  ["ecdsa-sha2-nistp384", "ecdsa-sha2-nistp384"],
  ["ecdsa-sha2-nistp521", "ecdsa-sha2-nistp521"],
  ["rsa-sha2-512", "ssh-rsa"],
  ["rsa-sha2-256", "ssh-rsa"],
];

export function describeHost({ id, user, address, port }: RemoteHost): string {
  return `host "${id}" (${user}@${address}, port ${port})`;
}

/** Why the key is not to be trusted, if it is not. */
function distrust(host: RemoteHost, known: readonly KnownKey[], fingerprint: string): string | undefined {
  const found = `Its key is ${fingerprint}`;
  const same = known.filter((key) => key.fingerprint === fingerprint);
  if (same.some(({ isRevoked }) => isRevoked)) return `${found}, which ${host.knownHostsFile} revokes.`;
  if (host.hostKey !== undefined) {
    return host.hostKey.fingerprint === fingerprint
      ? undefined
      : `${found}, but "hostKey" is ${host.hostKey.fingerprint}.`;
  }
  if (same.length > 0) return undefined;
  if (known.length > 0) return `${found}, but ${host.knownHostsFile} has another for it. It may be an impostor.`;
  return (
    `${found}, which ${host.knownHostsFile} does not have. If that is the host's own, ` +
    'log in once with ssh, or give it as "hostKey" in hosts.json.'
  );
}

/** On Windows, OpenSSH's agent listens on a pipe of a fixed name, and sets no variable. */
export function agentOf({ env, platform }: Pick<typeof process, "env" | "platform">): string | undefined {
  return env.SSH_AUTH_SOCK || (platform === "win32" ? String.raw`\\.\pipe\openssh-ssh-agent` : undefined);
}

/** What the host's entry names, or else the user's agent and usual keys. */
function credentials({ utils }: Ssh, host: RemoteHost): AnyAuthMethod[] {
  const username = host.user;
  const password = host.password();
  const methods: AnyAuthMethod[] = [];
  const namesNone = host.privateKeyFile === undefined && password === undefined;
  const agent = agentOf(process);
  if (namesNone && agent) methods.push({ type: "agent", username, agent });
  const usual = namesNone ? USUAL_KEY_FILES.map((name) => join(homedir(), ".ssh", name)).filter(existsSync) : [];
  for (const file of host.privateKeyFile === undefined ? usual : [host.privateKeyFile]) {
    const key = utils.parseKey(readFileSync(file), host.passphrase());
    if (!(key instanceof Error) && key?.isPrivateKey()) methods.push({ type: "publickey", username, key });
    else if (!namesNone) throw new Error(`${file} is no private key, or its passphrase is missing or wrong.`);
  }
  if (password !== undefined) {
    methods.push({ type: "password", username, password });
    // Servers with PAM ask for the password in this way.
    methods.push({
      type: "keyboard-interactive",
      username,
      prompt: (_name, _instructions, _language, prompts, answer) => answer(prompts.map(() => password)),
    });
  }
  if (methods.length === 0) throw new Error("There is no password, key or SSH agent to log in with.");
  return methods;
}

/** The host's key is checked before any secret is sent. Rejects with a RunError, also once `cancelled` is settled. */
export async function logIn(host: RemoteHost, cancelled: Promise<void>): Promise<Client> {
  const ssh: Ssh = (await import("ssh2")).default;
  const client = new ssh.Client();
  const known = existsSync(host.knownHostsFile)
    ? knownKeys(readFileSync(host.knownHostsFile, "utf8"), host.address, host.port)
    : [];
  // A host has several keys, and shows the first kind that we ask for.
  const isKnown = (keyType: string): number =>
    Number((host.hostKey === undefined ? known : [host.hostKey]).some(({ type }) => type === keyType));
  const algorithms = HOST_KEY_ALGORITHMS.toSorted((a, b) => isKnown(b[1]) - isKnown(a[1])).map(([name]) => name);
  let refusal: string | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      cancelled.then(() => reject(new Error("The run ended first.")));
      // After an agent that does not answer, the keys are tried.
      client.on("ready", resolve).on("error", (error) => error.level === "agent" || reject(error));
      client.on("close", () => reject(new Error("It closed the connection.")));
      client.connect({
        host: host.address,
        port: host.port,
        username: host.user,
        authHandler: credentials(ssh, host),
        algorithms: { serverHostKey: algorithms },
        hostVerifier(key: Buffer) {
          refusal = distrust(host, known, fingerprintOf(key));
          return refusal === undefined;
        },
        readyTimeout: LOGIN_TIMEOUT_MS,
        keepaliveInterval: KEEPALIVE_MS,
      });
    });
  } catch (error) {
    client.destroy();
    const { level, message } = error as Error & { level?: string };
    const reason = level === "client-authentication" ? "It refused the password or key." : message;
    throw new RunError(`Cannot log in to ${describeHost(host)}. ${refusal ?? reason}`);
  }
  return client.setNoDelay(true);
}
