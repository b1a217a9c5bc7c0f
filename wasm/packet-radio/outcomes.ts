// What becomes of each offered reception: the counts of losses, and the batch of receivers for the host.
import { Column, MOST_ENUM_MEMBERS } from "../base/column";
import { AdhocTally, BIN_COUNT } from "../ledger/adhoc-tally";
import { Units } from "../units/unit-table";

export enum Loss {
  tooWeak,
  collision,
  transmitting,
  queue,
  noRoute,
  departed,
  underWay,
}

export class Outcomes {
  static readonly lost: Column<f64> = changetype<Column<f64>>(memory.data(MOST_ENUM_MEMBERS * 8, 8));
  static readonly latencySumNs: Column<f64> = changetype<Column<f64>>(memory.data(BIN_COUNT * 8, 8));

  @inline
  static offer(squaredDistance: f32): i32 {
    const bin = AdhocTally.binOf(sqrt(squaredDistance));
    AdhocTally.offered[bin] += 1;
    return bin;
  }
}

/** The receivers of one frame that the host wants to know of, the listeners first. */
@unmanaged
export class ReceiverBatch {
  includesAll: bool;
  messageSlot: i32;
  count: i32;
  listenerCount: i32;
  units: Column<i32>;
  signalDbm: Column<f32>;
  private capacity: i32;

  begin(messageSlot: i32, mostReceivers: i32): void {
    this.messageSlot = messageSlot;
    if (mostReceivers <= this.capacity) return;
    this.capacity = 2 * mostReceivers;
    this.units = this.units.enlarged(0, this.capacity);
    this.signalDbm = this.signalDbm.enlarged(0, this.capacity);
  }

  @inline
  add(unit: i32, typeBit: u32, powerMw: f32): void {
    const listens = (Units.listens[unit] & typeBit) !== 0;
    if (listens || this.includesAll) this.insert(unit, listens, powerMw);
  }

  private insert(unit: i32, listens: bool, powerMw: f32): void {
    let place = this.count++;
    if (listens) {
      this.units[place] = this.units[this.listenerCount];
      this.signalDbm[place] = this.signalDbm[this.listenerCount];
      place = this.listenerCount++;
    }
    this.units[place] = unit;
    this.signalDbm[place] = 10 * Mathf.log10(powerMw);
  }
}

export const Batch = changetype<ReceiverBatch>(memory.data(offsetof<ReceiverBatch>(), 8));
