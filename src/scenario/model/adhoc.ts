import type { Delay } from "../../core/delay-model.ts";
import type { ExternalRadioSettings } from "./external-radio.ts";
import type { PacketRadioSettings } from "./packet-radio.ts";

export interface Hop {
  readonly delay: Delay;
  /** Per attempt. */
  readonly lossProbability: number;
  /** Further attempts after a failed one. They add no delay. */
  readonly maxRetries: number;
}

export interface SimpleRadioSettings {
  readonly kind: "simple";
  /** Unless an app gives its radio a range. */
  readonly rangeM: number;
  readonly singleHop: Hop;
  /** VSimRTI draws one delay for all receivers of a single hop; MOSAIC draws one for each. */
  readonly sharedSingleHopDelay: boolean;
  /** One draw that stands for the whole way, with no test that a way exists. Undefined: forward hop by hop. */
  readonly multiHop: Hop | undefined;
  readonly maxHops: number;
}

export type AdhocSettings = SimpleRadioSettings | PacketRadioSettings | ExternalRadioSettings;
