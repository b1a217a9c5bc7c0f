// Values that are all added, then sorted by key, then taken. One radix sort replaces a heap's jumps through memory.
import { Column } from "./column";
import { create } from "./memory";

const DIGIT_BITS: i32 = 8;
const DIGITS: i32 = 1 << DIGIT_BITS;
const DIGIT_STARTS = changetype<Column<i32>>(memory.data(4 * DIGITS, 16));

@unmanaged
export class SortedList {
  private count: i32;
  private taken: i32;
  private capacity: i32;
  private keys: Column<i64>;
  private values: Column<i32>;
  private spareKeys: Column<i64>;
  private spareValues: Column<i32>;

  static create(): SortedList {
    return create<SortedList>();
  }

  @inline
  get remaining(): i32 {
    return this.count - this.taken;
  }

  clear(): void {
    this.count = 0;
    this.taken = 0;
  }

  add(key: i64, value: i32): void {
    assert(key >= 0, "A key is negative");
    if (this.count === this.capacity) this.grow();
    this.keys[this.count] = key;
    this.values[this.count++] = value;
  }

  /** Equal keys keep the order of adding. */
  sort(): void {
    if (this.count < 2) return;
    let least = i64.MAX_VALUE;
    let most: i64 = 0;
    for (let index = 0; index < this.count; index++) {
      least = min(least, this.keys[index]);
      most = max(most, this.keys[index]);
    }
    for (let shift: i64 = 0; shift < 64 - clz(most - least); shift += DIGIT_BITS) this.sortByDigit(least, shift);
  }

  @inline
  nextKey(): i64 {
    return this.keys[this.taken];
  }

  @inline
  take(): i32 {
    assert(this.taken < this.count, "The list is empty");
    return this.values[this.taken++];
  }

  /** The value that many places after the next. */
  @inline
  peek(places: i32): i32 {
    return this.values[this.taken + places];
  }

  private sortByDigit(least: i64, shift: i64): void {
    const count = this.count;
    const keys = this.keys;
    const values = this.values;
    memory.fill(DIGIT_STARTS.addressOf(0), 0, 4 * DIGITS);
    for (let index = 0; index < count; index++) DIGIT_STARTS[digitOf(keys[index] - least, shift)]++;
    for (let digit = 1; digit < DIGITS; digit++) DIGIT_STARTS[digit] += DIGIT_STARTS[digit - 1];
    for (let index = count - 1; index >= 0; index--) {
      const place = --DIGIT_STARTS[digitOf(keys[index] - least, shift)];
      this.spareKeys[place] = keys[index];
      this.spareValues[place] = values[index];
    }
    this.keys = this.spareKeys;
    this.values = this.spareValues;
    this.spareKeys = keys;
    this.spareValues = values;
  }

  private grow(): void {
    this.capacity = max(64, 2 * this.count);
    this.keys = this.keys.enlarged(this.count, this.capacity);
    this.values = this.values.enlarged(this.count, this.capacity);
    this.spareKeys = this.spareKeys.enlarged(0, this.capacity);
    this.spareValues = this.spareValues.enlarged(0, this.capacity);
  }
}

function digitOf(value: i64, shift: i64): i32 {
  return <i32>(value >> shift) & (DIGITS - 1);
}
