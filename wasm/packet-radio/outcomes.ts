// What becomes of each offered reception: the counts of losses, and the batch of receivers for the host.
import { Column } from "../base/column";
import { AdhocTally, BIN_COUNT } from "../ledger/adhoc-tally";
import { Units } from "../units/unit-table";

// src/core/packet-radio.ts has the same order.
export const TOO_WEAK = 0;
export const COLLISION = 1;
export const WAS_TRANSMITTING = 2;
export const QUEUE = 3;
export const NO_ROUTE = 4;
export const DEPARTED = 5;
export const UNDER_WAY = 6;
const REASON_COUNT = 7;

export class Outcomes {
  static readonly lost: Column<f64> = changetype<Column<f64>>(memory.data(REASON_COUNT * 8, 8));
  static readonly latencySumNs: Column<f64> = changetype<Column<f64>>(memory.data(BIN_COUNT * 8, 8));

  @inline
  static offer(squaredDistance: f32): i32 {
    const bin = AdhocTally.binOf(sqrt(squaredDistance));
    AdhocTally.offered[bin] += 1;
    return bin;
  }
}

/** The receivers of one frame that the host wants to know of, the listeners first. */
export class Batch {
  static includesAll: bool = false;
  static messageSlot: i32 = 0;
  static count: i32 = 0;
  static listenerCount: i32 = 0;
  static units: Column<i32> = changetype<Column<i32>>(0);
  static signalDbm: Column<f32> = changetype<Column<f32>>(0);
  private static capacity: i32 = 0;

  static begin(messageSlot: i32, mostReceivers: i32): void {
    Batch.messageSlot = messageSlot;
    if (mostReceivers <= Batch.capacity) return;
    Batch.capacity = 2 * mostReceivers;
    Batch.units = Batch.units.enlarged(0, Batch.capacity);
    Batch.signalDbm = Batch.signalDbm.enlarged(0, Batch.capacity);
  }

  @inline
  static add(unit: i32, typeBit: u32, powerMw: f32): void {
    const listens = (Units.listens[unit] & typeBit) !== 0;
    if (listens || Batch.includesAll) Batch.insert(unit, listens, powerMw);
  }

  private static insert(unit: i32, listens: bool, powerMw: f32): void {
    let place = Batch.count++;
    if (listens) {
      Batch.units[place] = Batch.units[Batch.listenerCount];
      Batch.signalDbm[place] = Batch.signalDbm[Batch.listenerCount];
      place = Batch.listenerCount++;
    }
    Batch.units[place] = unit;
    Batch.signalDbm[place] = 10 * Mathf.log10(powerMw);
  }
}
