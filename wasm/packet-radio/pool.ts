import { Column } from "../base/column";
import { create } from "../base/memory";

/** Objects that are reused and never released, so that a stale pointer to one still points to its kind. */
@unmanaged
export class Pool<T> {
  /** How many were ever made. */
  size: i32;
  /** The number of the object that `take` gave last. */
  lastTaken: i32;
  private objects: Column<T>;
  private free: Column<i32>;
  private freeCount: i32;
  private capacity: i32;

  static create<T>(): Pool<T> {
    return create<Pool<T>>();
  }

  @inline
  at(id: i32): T {
    return this.objects[id];
  }

  /** A new object is zeroed; a reused one is as it was left. */
  take(): T {
    if (this.freeCount === 0) this.add();
    this.lastTaken = this.free[--this.freeCount];
    return this.at(this.lastTaken);
  }

  give(id: i32): void {
    assert(this.freeCount < this.size, "More is given back than was taken");
    this.free[this.freeCount++] = id;
  }

  private add(): void {
    if (this.size === this.capacity) {
      this.capacity = max(16, 2 * this.size);
      this.objects = this.objects.enlarged(this.size, this.capacity);
      this.free = this.free.enlarged(0, this.capacity);
    }
    this.objects[this.size] = create<T>();
    this.give(this.size++);
  }
}
