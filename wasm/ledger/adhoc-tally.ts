// Delivery by distance and latency, which every ad hoc radio reports in the same way.
import { Column } from "../base/column";

export const BIN_WIDTH_M: f32 = 50;
/** The last bin takes everything farther. */
export const BIN_COUNT: i32 = 256;

export class AdhocTally {
  /** Pairs of a transmission and a unit that it was meant for, by their distance when it was sent. */
  static readonly offered: Column<f64> = changetype<Column<f64>>(memory.data(BIN_COUNT * 8, 16));
  static readonly received: Column<f64> = changetype<Column<f64>>(memory.data(BIN_COUNT * 8, 16));
  static latencySumNs: f64 = 0;

  @inline
  static binOf(distanceM: f32): i32 {
    return min(BIN_COUNT - 1, <i32>(distanceM / BIN_WIDTH_M));
  }

  @inline
  static noteReceived(bin: i32, latencyNs: f64): void {
    AdhocTally.received[bin] += 1;
    AdhocTally.latencySumNs += latencyNs;
  }
}
