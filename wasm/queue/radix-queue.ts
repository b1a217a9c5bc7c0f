// Items in time order, and in order of insertion at one time: a radix queue. It holds the items themselves, side by
// side, because with thousands under way a heap or a linked list spends its time waiting for memory.
//
// A time is read as digits of 6 bits. An item lies in the slot for the highest digit in which its time differs from
// `baseNs`, and for its value of that digit. The first slot is served as it is if its items came in order, which
// they do after a constant delay. Otherwise they are spread over the slots of the lower digits.
//
//   chunk:  | item | item | ... | address of the next chunk |        item:  | timeNs f64 | the user's fields |

import { Column } from "../base/column";
import { lesser } from "../base/extremes";
import { allocate, create } from "../base/memory";
import { Records } from "../base/records";

const DIGIT_BITS: i32 = 6;
const SLOTS_PER_DIGIT: i32 = 1 << DIGIT_BITS;
const DIGITS: i32 = 11;
/** They span 17 ms. */
const NEAR_DIGITS: i32 = 4;
/** Nine cache lines: with a power of two, the chunks of all slots would compete for a few sets of the cache. */
const CHUNK_BYTES: usize = 576;
const CHUNKS_PER_BLOCK: usize = 64;

@unmanaged
export class Timed {
  /** Whole nanoseconds. */
  timeNs: f64;
}

@unmanaged
class Slot {
  earliestNs: f64;
  latestNs: f64;
  firstChunk: usize;
  /** Where the next item goes, and where the last chunk's room for items ends. */
  end: usize;
  limit: usize;
  isInOrder: bool;
}

@unmanaged
export class RadixQueue<Item extends Timed> {
  /** Infinity when it is empty. */
  nextTimeNs: f64;
  private baseNs: i64;
  private slots: Records<Slot>;
  /** By digit, a bit for each slot that has items; and a bit for each digit that has such a slot. */
  private filledSlots: Column<u64>;
  private filledDigits: u32;
  private freeChunk: usize;
  // What is left of the slot that is being served.
  private cursor: usize;
  private cursorLimit: usize;
  private servedEnd: usize;
  /** A new item up to this time belongs among them. It is -1 if they have one time, as a new one then comes after. */
  private servedUntilNs: f64;

  static create<Item extends Timed>(): RadixQueue<Item> {
    const queue = create<RadixQueue<Item>>();
    queue.nextTimeNs = Infinity;
    queue.slots = Records.create<Slot>(DIGITS * SLOTS_PER_DIGIT);
    queue.filledSlots = Column.create<u64>(DIGITS);
    return queue;
  }

  /** Gives the new item, for the caller to fill in. The time is not before that of the last `first` or `take`. */
  @inline
  add(timeNs: f64): Item {
    if (this.cursor !== 0 && timeNs <= this.servedUntilNs) this.spreadServed();
    if (timeNs < this.nextTimeNs) this.nextTimeNs = timeNs;
    const item = changetype<Item>(this.append(timeNs));
    item.timeNs = timeNs;
    return item;
  }

  @inline
  first(): Item {
    assert(this.cursor !== 0 || this.filledDigits !== 0, "The queue is empty");
    if (this.cursor === 0) this.serveFirstSlot();
    return changetype<Item>(this.cursor);
  }

  /** Removes the first item, which stays readable until the next call. */
  @inline
  take(): Item {
    const item = this.first();
    this.step();
    if (this.cursor !== 0) this.nextTimeNs = changetype<Item>(this.cursor).timeNs;
    else this.nextTimeNs = this.filledDigits === 0 ? Infinity : this.slots.at(this.firstSlotIndex()).earliestNs;
    return item;
  }

  /**
   * Copies items of the next few milliseconds, in any order, and says how many. It takes whole slots until half of the
   * room is used. The queue must not be empty.
   */
  copyNear(target: Records<Item>, room: i32): i32 {
    this.first();
    const to = changetype<usize>(target);
    const full = to + <usize>room * offsetof<Item>();
    const half = to + (full - to) / 2;
    let next = this.copy(this.cursor, this.cursorLimit, this.servedEnd, to, full);
    for (let digit = 0; digit < NEAR_DIGITS; digit++) {
      for (let filled = this.filledSlots[digit]; filled !== 0 && next < half; filled &= filled - 1) {
        const slot = this.slots.at(digit * SLOTS_PER_DIGIT + <i32>ctz(filled));
        next = this.copy(slot.firstChunk, slot.firstChunk + this.roomBytes(), slot.end, next, full);
      }
    }
    return <i32>((next - to) / offsetof<Item>());
  }

  @inline
  private append(timeNs: f64): usize {
    const key = <i64>timeNs;
    const digit = <i32>(<u32>(63 - clz((key ^ this.baseNs) | 1)) / <u32>DIGIT_BITS);
    const value = <i32>(key >> (digit * DIGIT_BITS)) & (SLOTS_PER_DIGIT - 1);
    const slot = this.slots.at(digit * SLOTS_PER_DIGIT + value);
    if (slot.end === slot.limit) this.addChunk(slot, digit, value, timeNs);
    slot.isInOrder = <bool>(<i32>slot.isInOrder & <i32>(timeNs >= slot.latestNs));
    slot.earliestNs = lesser(slot.earliestNs, timeNs);
    slot.latestNs = timeNs;
    const item = slot.end;
    slot.end = item + offsetof<Item>();
    return item;
  }

  @inline
  private addChunk(slot: Slot, digit: i32, value: i32, timeNs: f64): void {
    if (this.freeChunk === 0) this.addBlock();
    const chunk = this.freeChunk;
    this.freeChunk = load<usize>(chunk + this.roomBytes());
    if (slot.limit !== 0) store<usize>(slot.limit, chunk);
    else {
      slot.firstChunk = chunk;
      slot.earliestNs = timeNs;
      slot.latestNs = timeNs;
      slot.isInOrder = true;
      this.filledSlots[digit] |= (<u64>1) << value;
      this.filledDigits |= 1 << digit;
    }
    slot.end = chunk;
    slot.limit = chunk + this.roomBytes();
  }

  private serveFirstSlot(): void {
    for (;;) {
      const index = this.firstSlotIndex();
      const digit = index >> DIGIT_BITS;
      const rest = this.filledSlots[digit] & (this.filledSlots[digit] - 1);
      this.filledSlots[digit] = rest;
      this.filledDigits ^= (<u32>(rest === 0)) << digit;
      const slot = this.slots.at(index);
      this.baseNs = <i64>slot.earliestNs;
      this.cursor = slot.firstChunk;
      this.cursorLimit = slot.firstChunk + this.roomBytes();
      this.servedEnd = slot.end;
      this.servedUntilNs = slot.latestNs === slot.earliestNs ? -1 : slot.latestNs;
      slot.end = 0;
      slot.limit = 0;
      if (slot.isInOrder) return;
      this.spreadServed();
    }
  }

  private spreadServed(): void {
    while (this.cursor !== 0) {
      this.copyItem(this.cursor, this.append(changetype<Item>(this.cursor).timeNs));
      this.step();
    }
  }

  private copy(from: usize, limit: usize, end: usize, to: usize, full: usize): usize {
    for (; from !== end && to !== full; from += offsetof<Item>(), to += offsetof<Item>()) {
      if (from === limit) {
        from = load<usize>(limit);
        limit = from + this.roomBytes();
      }
      this.copyItem(from, to);
    }
    return to;
  }

  @inline
  private copyItem(from: usize, to: usize): void {
    for (let offset: usize = 0; offset < offsetof<Item>(); offset += 8)
      store<u64>(to + offset, load<u64>(from + offset));
  }

  /** Moves the cursor past one item, and frees the chunk that it leaves. */
  @inline
  private step(): void {
    this.cursor += offsetof<Item>();
    const isLast = this.cursor === this.servedEnd;
    if (!isLast && this.cursor !== this.cursorLimit) return;
    const link = this.cursorLimit;
    this.cursor = isLast ? 0 : load<usize>(link);
    this.cursorLimit = this.cursor + this.roomBytes();
    store<usize>(link, this.freeChunk);
    this.freeChunk = link - this.roomBytes();
  }

  private addBlock(): void {
    const block = allocate(CHUNKS_PER_BLOCK * CHUNK_BYTES);
    for (let chunk = block + (CHUNKS_PER_BLOCK - 1) * CHUNK_BYTES; chunk >= block; chunk -= CHUNK_BYTES) {
      store<usize>(chunk + this.roomBytes(), this.freeChunk);
      this.freeChunk = chunk;
    }
  }

  @inline
  private firstSlotIndex(): i32 {
    const digit = <i32>ctz(this.filledDigits);
    return digit * SLOTS_PER_DIGIT + <i32>ctz(this.filledSlots[digit]);
  }

  /** An item's size is a multiple of 8. */
  @inline
  private roomBytes(): usize {
    return ((CHUNK_BYTES - sizeof<usize>()) / offsetof<Item>()) * offsetof<Item>();
  }
}
