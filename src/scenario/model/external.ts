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

/** An ns-3 type with its attributes. */
export interface Ns3Model {
  readonly type: string;
  readonly attributes: Readonly<Record<string, string>>;
}

export interface Ns3Wifi {
  /** An ns-3 `WifiMode` of a 10 MHz channel. */
  readonly mode: string;
  /** EDCA, as opposed to one DCF queue. */
  readonly qos: boolean;
  /** Applied one after the other. */
  readonly loss: readonly Ns3Model[];
  readonly delay: Ns3Model;
  /** By full name, as in `ns3::WifiPhy::TxGain`. */
  readonly defaults: Readonly<Record<string, string>>;
}

/** An `installation` is MOSAIC's `bin/fed/<id>` on the federate's host. */
export type NetworkLaunch =
  | Launch
  | { readonly kind: "ownNs3"; readonly wifi: Ns3Wifi }
  | { readonly kind: "mosaicNs3"; readonly installation: string }
  | { readonly kind: "mosaicOmnetpp"; readonly installation: string; readonly iniName: string };

export interface ExternalRadioSettings extends Placement {
  readonly kind: "external";
  readonly simulator: "ns3" | "omnetpp";
  readonly launch: NetworkLaunch;
}

/** A federate of the user's own: a module that runs in our process, or a program that is reached over TCP. */
export type CustomFederateSettings = {
  readonly id: string;
  readonly priority: number | undefined;
  readonly params: Readonly<Record<string, unknown>>;
} & (
  | { readonly kind: "module"; readonly file: string }
  /** A step makes it the source of traffic. */
  | ({ readonly kind: "program"; readonly launch: Launch; readonly trafficStepNs: number | undefined } & Placement)
);
