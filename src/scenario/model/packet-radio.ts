import type { CongestionControl, RandomGenerator } from "../../core/packet-radio-setup.ts";
import type { Point } from "../../geo/shapes.ts";

export const LIGHT_MPS = 299_792_458;
/** The largest payload of an 802.11 frame. */
export const MAX_PAYLOAD_BYTES = 2304;

export type PathLoss =
  | { readonly model: "freeSpace" | "twoRayGround"; readonly systemLossDb: number }
  /** By rising distance. Between and beyond the entries the loss is linear in the logarithm of the distance. */
  | { readonly model: "table"; readonly entries: readonly { readonly distanceM: number; readonly lossDb: number }[] }
  | {
      readonly model: "threeLogDistance";
      readonly distancesM: readonly number[];
      readonly exponents: readonly number[];
      /** At the first distance. Undefined is that of free space. */
      readonly referenceLossDb: number | undefined;
    };

export type Fading =
  | { readonly model: "none" }
  | { readonly model: "rice"; readonly kFactorDb: number }
  /** `m[i]` applies below `distancesM[i]`, and the last one beyond. Rayleigh is an m of 1. */
  | { readonly model: "nakagami"; readonly distancesM: readonly number[]; readonly m: readonly number[] };

export interface Transceiver {
  readonly antennaHeightM: number;
  /** Unless an app gives its radio a power or a range. */
  readonly txPowerDbm: number;
  readonly txGainDb: number;
  readonly rxGainDb: number;
  /** From this summed power on, the channel is busy. */
  readonly sensitivityDbm: number;
  /** The weakest frame that can be received. */
  readonly thresholdDbm: number;
}

export interface Contention {
  readonly aifsn: number;
  readonly minWindow: number;
  readonly maxWindow: number;
}

export interface MacSettings {
  /** One queue with these parameters. Undefined is EDCA, with the four access categories of 802.11p. */
  readonly dcf: Contention | undefined;
  readonly slotNs: number;
  readonly sifsNs: number;
  /** What EIFS adds to the usual wait. Undefined is SIFS plus an acknowledgement at the lowest rate. */
  readonly errorWaitNs: number | undefined;
  /** The longest random delay between an app's sending and the radio. */
  readonly sendJitterNs: number;
  /** Added to each payload. */
  readonly overheadBytes: number;
  /** Of a unicast, with the first. */
  readonly maxAttempts: number;
  readonly queuePackets: number;
  readonly queueLifetimeNs: number;
}

export interface RoutingSettings {
  /** False is single hop. */
  readonly forwards: boolean;
  readonly maxHops: number;
  /** The longest random wait before a flooded message is repeated. */
  readonly jitterNs: number;
  /** How long a unit keeps a message for which it has no next hop. */
  readonly cacheNs: number;
}

export interface Shadowing {
  readonly outlines: readonly (readonly Point[])[];
  readonly wallDb: number;
  readonly insideDbPerM: number;
}

export interface PacketRadioSettings {
  readonly kind: "packet";
  readonly frequencyHz: number;
  readonly channelWidthHz: number;
  /** One of `ofdmRatesBps`. */
  readonly rateBps: number;
  readonly noise: { readonly temperatureK: number; readonly factor: number; readonly ambientMw: number };
  /** A weaker signal does not even interfere. */
  readonly ignoreBelowDbm: number;
  /** Undefined: as far as one frame in a hundred is stronger than `ignoreBelowDbm`. */
  readonly interferenceRangeM: number | undefined;
  readonly preambleSinrDb: number;
  readonly preambleDetectionNs: number;
  readonly pathLoss: PathLoss;
  readonly fading: Fading;
  readonly shadowing: Shadowing | undefined;
  readonly vehicle: Transceiver;
  /** Traffic lights too. */
  readonly rsu: Transceiver;
  readonly mac: MacSettings;
  readonly congestionControl: CongestionControl;
  readonly routing: RoutingSettings;
  readonly generator: RandomGenerator;
  /** The span of the scenario's time that the summary's busy ratio covers. */
  readonly busyRatioWindow: { readonly fromNs: number; readonly toNs: number };
  readonly ns3Quirks: boolean;
}

/** The data bits in one symbol, for each of the eight rates of 802.11 OFDM. */
const OFDM_BITS_PER_SYMBOL = [24, 36, 48, 72, 96, 144, 192, 216] as const;

export function ofdmSymbolNs(channelWidthHz: number): number {
  return 80e9 / channelWidthHz;
}

export function ofdmRatesBps(channelWidthHz: number): number[] {
  return OFDM_BITS_PER_SYMBOL.map((bits) => (bits * 1e9) / ofdmSymbolNs(channelWidthHz));
}

const TRANSCEIVER: Transceiver = {
  antennaHeightM: 1.5,
  txPowerDbm: 23,
  txGainDb: 0,
  rxGainDb: 0,
  sensitivityDbm: -85.01,
  thresholdDbm: -85,
};

export const DEFAULT_SLOPES = { distancesM: [1, 100, 300], exponents: [2, 2.6, 3.8] } as const;

/** 802.11p at 5.9 GHz and 6 Mbit/s, on a motorway's channel. */
export const DEFAULT_PACKET_RADIO: PacketRadioSettings = {
  kind: "packet",
  frequencyHz: 5.9e9,
  channelWidthHz: 10e6,
  rateBps: 6e6,
  // A noise figure of 7 dB.
  noise: { temperatureK: 290, factor: 5.011872, ambientMw: 0 },
  ignoreBelowDbm: -104.01,
  interferenceRangeM: undefined,
  preambleSinrDb: 4,
  preambleDetectionNs: 4000,
  pathLoss: { model: "threeLogDistance", ...DEFAULT_SLOPES, referenceLossDb: undefined },
  fading: { model: "nakagami", distancesM: [], m: [1] },
  shadowing: undefined,
  vehicle: TRANSCEIVER,
  rsu: TRANSCEIVER,
  mac: {
    dcf: undefined,
    slotNs: 13_000,
    sifsNs: 32_000,
    errorWaitNs: undefined,
    sendJitterNs: 0,
    // 8 of LLC/SNAP, 26 of the MAC header with QoS, 4 of the checksum.
    overheadBytes: 38,
    maxAttempts: 7,
    queuePackets: 500,
    queueLifetimeNs: 500e6,
  },
  congestionControl: "none",
  routing: { forwards: true, maxHops: 32, jitterNs: 10e6, cacheNs: 5e9 },
  generator: "splitMix",
  busyRatioWindow: { fromNs: 0, toNs: Number.POSITIVE_INFINITY },
  ns3Quirks: false,
};
