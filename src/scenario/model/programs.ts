/** A machine that is reached by SSH. Its secrets are functions, so that printing a scenario shows none. */
export interface RemoteHost {
  readonly id: string;
  readonly address: string;
  readonly port: number;
  readonly user: string;
  /** A POSIX path on the host. A relative one starts in the user's home. */
  readonly workingDirectory: string;
  readonly password: () => string | undefined;
  readonly privateKeyFile: string | undefined;
  readonly passphrase: () => string | undefined;
  /** As in `SHA256:...` and `ssh-ed25519`. Without it, the key must be in `knownHostsFile`. */
  readonly hostKey: { readonly fingerprint: string; readonly type: string | undefined } | undefined;
  readonly knownHostsFile: string;
}

/** In a command, it stands for a port that is free on the host. */
export const FREE_PORT = "{port}";

export type Launch =
  /** It is already listening on its host's loopback. */
  | { readonly kind: "running"; readonly port: number }
  | { readonly kind: "command"; readonly command: readonly string[] };

/** Where another simulator runs. */
export interface Placement {
  /** Undefined is this machine. */
  readonly host: RemoteHost | undefined;
  /** The scenario's files for it. The folder need not exist. */
  readonly folder: string;
}
