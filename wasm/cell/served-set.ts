// The nodes that a warning was sent to. An open hash table by row, so that a reused row takes no further room.
import { Column } from "../base/column";
import { create, release } from "../base/memory";
import { Units } from "../units/unit-table";

const FIRST_SLOTS: i32 = 16;

@unmanaged
export class ServedSet {
  /** The row in the high half and its generation in the low one; 0 if empty. */
  private entries: Column<u64>;
  private slots: i32;
  private count: i32;

  static create(): ServedSet {
    const set = create<ServedSet>();
    set.entries = Column.create<u64>(FIRST_SLOTS);
    set.slots = FIRST_SLOTS;
    return set;
  }

  /** False if the unit was in it already. */
  add(unit: i32): bool {
    const entry = ((<u64>unit) << 32) | <u64>Units.generation[unit];
    const slot = this.slotOf(unit);
    const old = this.entries[slot];
    this.entries[slot] = entry;
    if (old === 0 && 2 * ++this.count > this.slots) this.grow();
    return old !== entry;
  }

  destroy(): void {
    this.entries.release();
    release(changetype<usize>(this));
  }

  private slotOf(unit: i32): i32 {
    const mask = this.slots - 1;
    let slot = <i32>((<u32>unit * 0x9e3779b1) >> <u32>clz(mask));
    while (this.entries[slot] !== 0 && <i32>(this.entries[slot] >> 32) !== unit) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.entries;
    const oldSlots = this.slots;
    this.slots *= 2;
    this.entries = Column.create<u64>(this.slots);
    for (let slot = 0; slot < oldSlots; slot++) {
      if (old[slot] !== 0) this.entries[this.slotOf(<i32>(old[slot] >> 32))] = old[slot];
    }
    old.release();
  }
}
