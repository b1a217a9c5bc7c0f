import { allocate, enlarge, isWithin, release } from "./memory";

/** Room for a count of each member of an enum, whose length the compiler does not tell. */
export const MOST_ENUM_MEMBERS: i32 = 64;

/** A bare array of numbers or references. The reference is the address of element 0; the owner keeps the length. */
@unmanaged
export class Column<T> {
  @inline
  static create<T>(length: i32): Column<T> {
    return changetype<Column<T>>(allocate(<usize>length * sizeof<T>()));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    this.check(index);
    return load<T>(this.addressOf(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    this.check(index);
    store<T>(this.addressOf(index), value);
  }

  @inline
  vectorAt(index: i32): v128 {
    return v128.load(this.addressOf(index));
  }

  @inline
  setVector(index: i32, vector: v128): void {
    v128.store(this.addressOf(index), vector);
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** The column that replaces this one. It also works on a column that was never allocated. */
  enlarged(oldLength: i32, newLength: i32): Column<T> {
    const size = sizeof<T>();
    return changetype<Column<T>>(enlarge(changetype<usize>(this), <usize>oldLength * size, <usize>newLength * size));
  }

  release(): void {
    release(changetype<usize>(this));
  }

  @inline
  private check(index: i32): void {
    if (ASC_NO_ASSERT) return;
    assert(
      index >= 0 && isWithin(changetype<usize>(this), <usize>index * sizeof<T>()),
      "An index is outside its column",
    );
  }
}
