// A binary min-heap with a total order: time, then priority, then order of insertion.
//
//   entry, 24 bytes:  | timeNs f64 | rank u64 = priority << 48 | sequence | payload i32 | unused |
import { create } from "../base/memory";
import { Records } from "../base/records";

@unmanaged
class Entry {
  timeNs: f64;
  rank: u64;
  payload: i32;

  @inline
  precedes(timeNs: f64, rank: u64): bool {
    return (<i32>(this.timeNs < timeNs) | (<i32>(this.timeNs === timeNs) & <i32>(this.rank < rank))) !== 0;
  }

  @inline
  assign(timeNs: f64, rank: u64, payload: i32): void {
    this.timeNs = timeNs;
    this.rank = rank;
    this.payload = payload;
  }
}

const SEQUENCE_BITS: u64 = 48;

@unmanaged
export class EventQueue {
  size: i32;
  private capacity: i32;
  private entries: Records<Entry>;
  private sequence: u64;

  static create(): EventQueue {
    return create<EventQueue>();
  }

  /** Infinity when the queue is empty. */
  @inline
  nextTimeNs(): f64 {
    return this.size > 0 ? this.entries.at(0).timeNs : Infinity;
  }

  /** `priority` is 0 to 65535; the lower is served first. */
  push(timeNs: f64, priority: i32, payload: i32): void {
    assert(priority >= 0 && priority <= 0xffff && !isNaN(timeNs), "An event has no place in the order");
    if (this.size === this.capacity) this.grow();
    this.siftUp(this.size++, timeNs, ((<u64>priority) << SEQUENCE_BITS) | this.sequence++, payload);
  }

  /** Removes the first event and gives its payload. */
  pop(): i32 {
    assert(this.size > 0, "The queue is empty");
    const payload = this.entries.at(0).payload;
    const size = --this.size;
    // The hole sinks to a leaf before the last entry fills it, which halves the comparisons.
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const right = this.entries.at(child + 1);
      child += <i32>(child + 1 < size) & <i32>!this.entries.at(child).precedes(right.timeNs, right.rank);
      const first = this.entries.at(child);
      this.entries.at(hole).assign(first.timeNs, first.rank, first.payload);
      hole = child;
    }
    const last = this.entries.at(size);
    this.siftUp(hole, last.timeNs, last.rank, last.payload);
    return payload;
  }

  @inline
  clear(): void {
    this.size = 0;
  }

  @inline
  private siftUp(from: i32, timeNs: f64, rank: u64, payload: i32): void {
    let hole = from;
    while (hole > 0) {
      const parent = this.entries.at((hole - 1) >> 1);
      if (parent.precedes(timeNs, rank)) break;
      this.entries.at(hole).assign(parent.timeNs, parent.rank, parent.payload);
      hole = (hole - 1) >> 1;
    }
    this.entries.at(hole).assign(timeNs, rank, payload);
  }

  private grow(): void {
    this.capacity = max(64, 2 * this.size);
    this.entries = this.entries.enlarged(this.size, this.capacity);
  }
}
