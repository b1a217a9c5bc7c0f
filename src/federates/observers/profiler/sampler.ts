import type { Sample } from "../../../results/profile.ts";

/**
 * Keeps every item until it is full, then half of them and every second to come, and so on. The gaps are random, so
 * that a regular stream, such as the same vehicles in each step, is drawn from evenly.
 */
export class Sampler {
  /** How many items to pass over before the next is added. The caller counts it down. */
  skip = 0;
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private count = 0;
  private weight = 1;
  private state = 0x9e3779b9;

  constructor(capacity: number) {
    this.first = new Float64Array(capacity);
    this.second = new Float64Array(capacity);
  }

  /** Xorshift, in [0, 1). It feeds pictures only, and leaves the run's own streams alone. */
  random(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  /** Counts one item of the stream, and says whether to add it. */
  takesNext(): boolean {
    return this.skip-- <= 0;
  }

  add(first: number, second = 0): void {
    this.first[this.count] = first;
    this.second[this.count] = second;
    if (++this.count === this.first.length) this.halve();
    this.passOver();
  }

  /** In place of `add`, if the item that was drawn does not belong to the stream. */
  passOver(): void {
    this.skip = Math.floor(this.random() * (2 * this.weight - 1));
  }

  sample(): Sample {
    return { columns: [this.first.subarray(0, this.count), this.second.subarray(0, this.count)], weight: this.weight };
  }

  private halve(): void {
    this.count /= 2;
    this.weight *= 2;
    for (let index = 0; index < this.count; index++) {
      const kept = 2 * index + (this.random() < 0.5 ? 0 : 1);
      this.first[index] = this.first[kept]!;
      this.second[index] = this.second[kept]!;
    }
  }
}
