/** 2^64 divided by the golden ratio: the step of SplitMix64 (Steele, Lea and Flood, 2014). */
export const GOLDEN_STEP: u64 = 0x9e3779b97f4a7c15;

export class Hash {
  /** SplitMix64's finaliser: a bijection in which every input bit affects every output bit. */
  @inline
  static of64(value: u64): u64 {
    let bits = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /** Chains a further value onto a hash. The order matters. */
  @inline
  static join(hash: u64, value: u64): u64 {
    return Hash.of64((hash + GOLDEN_STEP) ^ value);
  }

  /** The same kind of bijection on four 32-bit lanes, with the constants of Wellons' "lowbias32". */
  @inline
  static of32x4(values: v128): v128 {
    let bits = i32x4.mul(v128.xor(values, i32x4.shr_u(values, 16)), i32x4.splat(0x7feb352d));
    bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x846ca68b));
    return v128.xor(bits, i32x4.shr_u(bits, 16));
  }
}
