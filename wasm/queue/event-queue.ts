// A binary min-heap with a total order: time, then priority, then order of insertion.
//
//   entry, 24 bytes:  | timeNs f64 | rank u64 = priority << 48 | sequence | payload i32 | unused |
import { create, enlarge } from "../base/memory";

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

const ENTRY_BYTES: usize = 24;
const SEQUENCE_BITS: u64 = 48;

@unmanaged
export class EventQueue {
  size: i32;
  private capacity: i32;
  private entries: usize;
  private sequence: u64;

  static create(): EventQueue {
    return create<EventQueue>();
  }

  /** Infinity when the queue is empty. */
  @inline
  nextTimeNs(): f64 {
    return this.size > 0 ? this.at(0).timeNs : Infinity;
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
    const payload = this.at(0).payload;
    const size = --this.size;
    // The hole sinks to a leaf before the last entry fills it, which halves the comparisons.
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const right = this.at(child + 1);
      child += <i32>(child + 1 < size) & <i32>!this.at(child).precedes(right.timeNs, right.rank);
      const first = this.at(child);
      this.at(hole).assign(first.timeNs, first.rank, first.payload);
      hole = child;
    }
    const last = this.at(size);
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
      const parent = this.at((hole - 1) >> 1);
      if (parent.precedes(timeNs, rank)) break;
      this.at(hole).assign(parent.timeNs, parent.rank, parent.payload);
      hole = (hole - 1) >> 1;
    }
    this.at(hole).assign(timeNs, rank, payload);
  }

  @inline
  private at(index: i32): Entry {
    return changetype<Entry>(this.entries + <usize>index * ENTRY_BYTES);
  }

  private grow(): void {
    const capacity = max(64, 2 * this.capacity);
    this.entries = enlarge(this.entries, <usize>this.capacity * ENTRY_BYTES, <usize>capacity * ENTRY_BYTES);
    this.capacity = capacity;
  }
}
