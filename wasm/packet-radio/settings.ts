// What the host sets once, before the run. Powers are in mW at the receiver's input, after the antenna gains.
import { Column } from "../base/column";
import { LogTable } from "./log-table";

export const CHANNEL_COUNT = 7;
export const CATEGORY_COUNT = 4;

export enum RandomGenerator {
  splitMix,
  linearCongruential,
  mersenneTwister,
  blumBlumShub,
}

export enum CongestionControl {
  none,
  reactive,
  adaptive,
}

const ACK_BYTES = 14;
/** The 16 service bits and 6 tail bits that OFDM adds to a frame. */
const FRAMING_BITS = 22;
const PREAMBLE_SYMBOLS: f64 = 4;

@unmanaged
export class StationKind {
  /** The least power of a frame that is locked on to, and the summed power that makes the channel busy. */
  readonly lockMw: f32;
  readonly busyMw: f32;
  /** By the receiver's kind: the mean gain over the squared distance, with both antennas. */
  readonly gainTo: Column<LogTable>;
}

@unmanaged
export class Category {
  readonly aifsNs: f64;
  readonly minWindow: i32;
  readonly maxWindow: i32;
}

@unmanaged
export class PacketSettings {
  readonly generator: RandomGenerator;
  readonly randomKey: f64;
  /** Copies two faults of ns-3 3.37: see `airtimeNs`, and `Receiver.checkHeader`. */
  readonly ns3Quirks: bool;

  /** Vehicles, then fixed units. */
  readonly kinds: Column<StationKind>;
  /** Where each zone of fading ends, squared; the last is Infinity. Null without fading. */
  readonly zoneEnds: Column<f32> | null;
  /** Two tables a zone: the gain that fading stays below, and that it exceeds, by a chance of up to a half. */
  readonly quantiles: Column<LogTable>;

  readonly noiseMw: f64;
  readonly ignoreBelowMw: f32;
  readonly preambleSinr: f64;
  readonly preambleDetectionNs: f64;
  readonly symbolNs: f64;
  readonly overheadBytes: i32;
  readonly dataBitsPerSymbol: i32;
  readonly ackBitsPerSymbol: i32;
  /** By one over the SINR: minus the logarithm of the chance to get through one nanosecond without an error. */
  readonly headerHazard: LogTable;
  readonly dataHazard: LogTable;
  readonly ackHazard: LogTable;

  /** False is plain DCF, in which all access categories share the first queue. */
  readonly edca: bool;
  /** All four, the most urgent first. */
  readonly categories: Column<Category>;
  readonly slotNs: f64;
  readonly sifsNs: f64;
  /** What EIFS adds to the usual wait. */
  readonly errorWaitNs: f64;
  readonly maxAttempts: i32;
  readonly queuePackets: i32;
  readonly queueLifetimeNs: f64;
  readonly congestionControl: CongestionControl;

  /** The longest random delays before an app's message is sent, and before another's is passed on. */
  readonly sendJitterNs: f64;
  readonly jitterNs: f64;
  /** How long a packet that has no next hop is kept. */
  readonly cacheNs: f64;

  @inline
  preambleNs(): f64 {
    return PREAMBLE_SYMBOLS * this.symbolNs;
  }

  /** The preamble and the SIGNAL field. */
  @inline
  headerNs(): f64 {
    return (PREAMBLE_SYMBOLS + 1) * this.symbolNs;
  }

  dataAirtimeNs(payloadBytes: i32): f64 {
    return this.airtimeNs(<f64>payloadBytes + this.overheadBytes, this.dataBitsPerSymbol);
  }

  ackAirtimeNs(): f64 {
    return this.airtimeNs(ACK_BYTES, this.ackBitsPerSymbol);
  }

  private airtimeNs(frameBytes: f64, bitsPerSymbol: i32): f64 {
    // ns-3 rounds up to 4 µs at any channel width, the standard to whole symbols.
    const stepNs: f64 = this.ns3Quirks ? 4000 : this.symbolNs;
    const steps = ((8 * frameBytes + FRAMING_BITS) * this.symbolNs) / (stepNs * bitsPerSymbol);
    return this.headerNs() + stepNs * Math.ceil(steps);
  }
}

export const Settings = changetype<PacketSettings>(memory.data(offsetof<PacketSettings>(), 8));
