import { Column } from "./column";
import { allocate, create, enlarge, isWithin } from "./memory";

/** Records side by side in one block. The reference is the address of the first; the owner keeps the count. */
@unmanaged
export class Records<T> {
  static create<T>(count: i32): Records<T> {
    return changetype<Records<T>>(allocate(<usize>count * Records.stride<T>()));
  }

  @inline
  static stride<T>(): usize {
    return (offsetof<T>() + 7) & ~7;
  }

  @inline
  at(index: i32): T {
    if (!ASC_NO_ASSERT) {
      const offset = <usize>index * Records.stride<T>();
      assert(index >= 0 && isWithin(changetype<usize>(this), offset), "An index is outside its records");
    }
    return changetype<T>(changetype<usize>(this) + <usize>index * Records.stride<T>());
  }

  /** The records that replace these. It also works on ones that were never allocated. */
  enlarged(oldCount: i32, newCount: i32): Records<T> {
    const size = Records.stride<T>();
    return changetype<Records<T>>(enlarge(changetype<usize>(this), <usize>oldCount * size, <usize>newCount * size));
  }
}

/** A list of references that grows. */
@unmanaged
export class List<T> {
  count: i32;
  private capacity: i32;
  private items: Column<T>;

  static create<T>(): List<T> {
    return create<List<T>>();
  }

  @inline
  at(index: i32): T {
    assert(index < this.count, "An index is outside its list");
    return this.items[index];
  }

  pop(): T {
    return this.items[--this.count];
  }

  @inline
  put(index: i32, item: T): void {
    this.items[index] = item;
  }

  push(item: T): void {
    if (this.count === this.capacity) {
      this.capacity = max(64, 2 * this.count);
      this.items = this.items.enlarged(this.count, this.capacity);
    }
    this.put(this.count++, item);
  }
}
