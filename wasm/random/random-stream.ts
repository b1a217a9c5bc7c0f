// SplitMix64. Draw n of a stream depends only on its key and n, so streams are cheap and never disturb each other.
import { create } from "../base/memory";
import { GOLDEN_STEP, Hash } from "./hash";

const TWO_TO_MINUS_53: f64 = 1.0 / 9007199254740992.0;

@unmanaged
export class RandomStream {
  private state: u64;

  /** `key` is the whole number that the host derives from the seed and the stream's name. */
  static create(key: f64): RandomStream {
    const stream = create<RandomStream>();
    stream.state = Hash.of64(<u64>key);
    return stream;
  }

  /** Draw number `index`, from 0, of the stream with this key. */
  @inline
  static uniformAt(key: f64, index: u64): f64 {
    return <f64>(<i64>(Hash.of64(Hash.of64(<u64>key) + (index + 1) * GOLDEN_STEP) >> 11)) * TWO_TO_MINUS_53;
  }

  @inline
  nextBits(): u64 {
    this.state += GOLDEN_STEP;
    return Hash.of64(this.state);
  }

  /** In [0, 1). */
  @inline
  uniform(): f64 {
    return <f64>(<i64>(this.nextBits() >> 11)) * TWO_TO_MINUS_53;
  }

  /** A whole number in [0, bound). */
  @inline
  below(bound: i32): i32 {
    return <i32>(((this.nextBits() >> 32) * <u64>bound) >> 32);
  }

  normal(): f64 {
    const radial = this.uniform();
    return standardNormal(radial, this.uniform());
  }
}

/** Box-Muller, from two draws in [0, 1). */
export function standardNormal(radial: f64, angular: f64): f64 {
  return Math.sqrt(-2.0 * Math.log(1.0 - radial)) * Math.cos(2.0 * Math.PI * angular);
}
