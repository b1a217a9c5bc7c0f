// Items in time order, and in order of insertion at one time. A fan-out puts many items at few times, so those of one
// time are chained, and only the chain's head is in the heap.
import { Column } from "../base/column";
import { allocate, create } from "../base/memory";
import { EventQueue } from "../queue/event-queue";
import { Hash } from "../random/hash";
import { Units } from "../units/unit-table";

/** How many recent times can still be appended to. A power of two. */
const OPEN_CHAINS: i32 = 64;
const ITEMS_PER_BLOCK: i32 = 1024;

@unmanaged
export class Item {
  amount: f64;
  next: Item;
  /** -1 for none. */
  unit: i32;
  generations: u32;
  subject: i32;

  @inline
  hasItsUnit(): bool {
    return this.unit >= 0 && Units.survivedSince(this.unit, this.generations);
  }
}

const NO_ITEM = changetype<Item>(0);

@unmanaged
export class Agenda {
  private chains: EventQueue;
  private openTimesNs: Column<f64>;
  private openTails: Column<usize>;
  /** What is left of the chain that is being served. */
  private current: Item;
  private currentNs: f64;
  private free: Item;

  static create(): Agenda {
    const agenda = create<Agenda>();
    agenda.chains = EventQueue.create();
    agenda.openTimesNs = Column.create<f64>(OPEN_CHAINS);
    agenda.openTails = Column.create<usize>(OPEN_CHAINS);
    return agenda;
  }

  /** Infinity when it is empty. */
  @inline
  nextTimeNs(): f64 {
    return this.current !== NO_ITEM ? this.currentNs : this.chains.nextTimeNs();
  }

  /** The time is not before that of the last item taken. */
  add(timeNs: f64, unit: i32, subject: i32, amount: f64): void {
    if (this.free === NO_ITEM) this.addBlock();
    const item = this.free;
    this.free = item.next;
    item.next = NO_ITEM;
    item.unit = unit;
    item.generations = Units.generations;
    item.subject = subject;
    item.amount = amount;
    const slot = Agenda.slotOf(timeNs);
    const tail = changetype<Item>(this.openTails[slot]);
    if (tail !== NO_ITEM && this.openTimesNs[slot] === timeNs) tail.next = item;
    else this.chains.push(timeNs, 0, changetype<i32>(item));
    this.openTimesNs[slot] = timeNs;
    this.openTails[slot] = changetype<usize>(item);
  }

  /** There must be one. */
  first(): Item {
    if (this.current === NO_ITEM) {
      this.currentNs = this.chains.nextTimeNs();
      this.current = changetype<Item>(this.chains.pop());
      const slot = Agenda.slotOf(this.currentNs);
      if (this.openTimesNs[slot] === this.currentNs) this.openTails[slot] = 0;
    }
    return this.current;
  }

  /** Removes the first item, which stays readable until the next `add`. */
  take(): Item {
    const item = this.first();
    this.current = item.next;
    item.next = this.free;
    this.free = item;
    return item;
  }

  @inline
  private static slotOf(timeNs: f64): i32 {
    return <i32>Hash.of64(reinterpret<u64>(timeNs)) & (OPEN_CHAINS - 1);
  }

  private addBlock(): void {
    const block = allocate(ITEMS_PER_BLOCK * offsetof<Item>());
    for (let index = ITEMS_PER_BLOCK - 1; index >= 0; index--) {
      const item = changetype<Item>(block + index * offsetof<Item>());
      item.next = this.free;
      this.free = item;
    }
  }
}
