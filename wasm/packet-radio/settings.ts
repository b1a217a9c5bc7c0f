// What the host sets once, before the run. Powers are in mW at the receiver's input, after the antenna gains.
import { Column } from "../base/column";
import { LogTable } from "./log-table";

// src/core/packet-radio-setup.ts has the same numbers.
export const CHANNEL_COUNT = 7;
export const CATEGORY_COUNT = 4;
/** Vehicles and roadside units. */
export const KIND_COUNT = 2;
export const NO_CONGESTION_CONTROL = 0;
export const REACTIVE = 1;

const ACK_BYTES = 14;
/** The 16 service bits and 6 tail bits that OFDM adds to a frame. */
const FRAMING_BITS = 22;
const PREAMBLE_SYMBOLS: f64 = 4;

export class Phy {
  static noiseMw: f64 = 0;
  static ignoreBelowMw: f32 = 0;
  static preambleSinr: f64 = 0;
  static detectionNs: f64 = 0;
  static symbolNs: f64 = 0;
  static overheadBytes: i32 = 0;
  static dataBitsPerSymbol: i32 = 0;
  static ackBitsPerSymbol: i32 = 0;
  /** Copies two faults of ns-3 3.37: see `airtimeNs`, and `Receiver.checkHeader`. */
  static ns3Quirks: bool = false;
  /** By one over the SINR: minus the logarithm of the chance to get through one nanosecond without an error. */
  static headerHazard: LogTable = changetype<LogTable>(0);
  static dataHazard: LogTable = changetype<LogTable>(0);
  static ackHazard: LogTable = changetype<LogTable>(0);
  /** By kind: the least power of a frame that is locked on to, and the summed power that makes the channel busy. */
  static readonly lockMw: Column<f32> = changetype<Column<f32>>(memory.data(KIND_COUNT * 4, 4));
  static readonly busyMw: Column<f32> = changetype<Column<f32>>(memory.data(KIND_COUNT * 4, 4));

  @inline
  static preambleNs(): f64 {
    return PREAMBLE_SYMBOLS * Phy.symbolNs;
  }

  /** The preamble and the SIGNAL field. */
  @inline
  static headerNs(): f64 {
    return (PREAMBLE_SYMBOLS + 1) * Phy.symbolNs;
  }

  static dataAirtimeNs(payloadBytes: i32): f64 {
    return Phy.airtimeNs(<f64>payloadBytes + Phy.overheadBytes, Phy.dataBitsPerSymbol);
  }

  static ackAirtimeNs(): f64 {
    return Phy.airtimeNs(ACK_BYTES, Phy.ackBitsPerSymbol);
  }

  private static airtimeNs(frameBytes: f64, bitsPerSymbol: i32): f64 {
    // ns-3 rounds up to 4 µs at any channel width, the standard to whole symbols.
    const stepNs: f64 = Phy.ns3Quirks ? 4000 : Phy.symbolNs;
    const steps = ((8 * frameBytes + FRAMING_BITS) * Phy.symbolNs) / (stepNs * bitsPerSymbol);
    return Phy.headerNs() + stepNs * Math.ceil(steps);
  }
}

export class MacSettings {
  /** False is plain DCF, in which all access categories share the first queue. */
  static edca: bool = false;
  static slotNs: f64 = 0;
  static sifsNs: f64 = 0;
  /** What EIFS adds to the usual wait. */
  static errorWaitNs: f64 = 0;
  static maxAttempts: i32 = 0;
  static queuePackets: i32 = 0;
  static queueLifetimeNs: f64 = 0;
  static congestionControl: i32 = NO_CONGESTION_CONTROL;
  static readonly aifsNs: Column<f64> = changetype<Column<f64>>(memory.data(CATEGORY_COUNT * 8, 8));
  static readonly minWindow: Column<i32> = changetype<Column<i32>>(memory.data(CATEGORY_COUNT * 4, 4));
  static readonly maxWindow: Column<i32> = changetype<Column<i32>>(memory.data(CATEGORY_COUNT * 4, 4));
}

export class RoutingSettings {
  static jitterNs: f64 = 0;
  static sendJitterNs: f64 = 0;
  static cacheNs: f64 = 0;
}
