// Broadcasts that no app hears and no traffic step can cut short. Their receptions have only to be drawn and counted,
// which gives the same sums in any order. So they wait here, and are worked off street by street, while the radios of
// that street are in the cache. That has to happen before a radio moves or a count is read.

import { create } from "../base/memory";
import { Records } from "../base/records";
import { SortedList } from "../base/sorted-list";
import { keepLoads, touch } from "../base/touch";

/** All that decides the receptions of a broadcast, besides where the radios are. */
@unmanaged
export class Transmission {
  x: f64;
  y: f64;
  rangeM: f64;
  messageId: f64;
  /** The shortest of its delays. */
  minNs: f64;
  key: u64;
  sender: i32;
  typeId: i32;
}

const MOST_WAITING: i32 = 1 << 17;
const FETCHED_TOGETHER: i32 = 32;

@unmanaged
export class Backlog {
  private order: SortedList;
  private records: Records<Transmission>;
  private capacity: i32;

  static create(): Backlog {
    const backlog = create<Backlog>();
    backlog.order = SortedList.create();
    return backlog;
  }

  @inline
  get count(): i32 {
    return this.order.remaining;
  }

  @inline
  get isFull(): bool {
    return this.count === MOST_WAITING;
  }

  /** A record to fill in, which is only kept if `keep` follows. */
  draft(): Transmission {
    const count = this.count;
    if (count === this.capacity) {
      this.capacity = max(64, 2 * count);
      this.records = this.records.enlarged(count, this.capacity);
    }
    return this.records.at(count);
  }

  keep(cell: i32): void {
    this.order.add(cell, this.count);
  }

  /** Then `take` until the count is 0. */
  sort(): void {
    this.order.sort();
  }

  take(): Transmission {
    const order = this.order;
    if (order.remaining % FETCHED_TOGETHER === 0) {
      let loads = 0;
      for (let place = 0; place < FETCHED_TOGETHER; place++) {
        const address = changetype<usize>(this.records.at(order.peek(place)));
        loads += touch(address) + touch(address + offsetof<Transmission>() - 4);
      }
      keepLoads(loads);
    }
    const transmission = this.records.at(order.take());
    if (order.remaining === 0) order.clear();
    return transmission;
  }
}
