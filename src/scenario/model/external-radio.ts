import type { Launch, Placement } from "./programs.ts";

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
