// The radio's random numbers: the core's own stream, or one of the three generators that SWANS offered.
import { Column } from "../base/column";
import { RandomStream } from "../random/random-stream";
import { RandomGenerator } from "./settings";

const TWISTER_WORDS = 624;
const TWISTER_SHIFT = 397;
// For each prime p, (p - 1) / 2 and (p - 3) / 4 are prime too, which makes the cycle of squares long.
const BLUM_P: u64 = 4294944047;
const BLUM_Q: u64 = 4294956167;
const P_INVERSE_MOD_Q: u64 = 2517085285;

export class Generator {
  private static kind: i32 = RandomGenerator.splitMix;
  private static stream: RandomStream = changetype<RandomStream>(0);
  private static congruential: u64 = 0;
  private static twister: Column<u32> = changetype<Column<u32>>(0);
  private static twisterIndex: i32 = 0;
  private static squareModP: u64 = 0;
  private static squareModQ: u64 = 0;

  static seed(kind: i32, key: f64): void {
    Generator.kind = kind;
    Generator.stream = RandomStream.create(key);
    Generator.congruential = <u64>key ^ 0x5deece66d;
    const words = Column.create<u32>(TWISTER_WORDS);
    words[0] = <u32>(<u64>key);
    for (let word = 1; word < TWISTER_WORDS; word++) {
      words[word] = 1812433253 * (words[word - 1] ^ (words[word - 1] >> 30)) + word;
    }
    Generator.twister = words;
    Generator.twisterIndex = 0;
    Generator.squareModP = 2 + (Generator.stream.nextBits() % (BLUM_P - 3));
    Generator.squareModQ = 2 + (Generator.stream.nextBits() % (BLUM_Q - 3));
  }

  @inline
  static bits(): u32 {
    return Generator.kind === RandomGenerator.splitMix
      ? <u32>(Generator.stream.nextBits() >> 32)
      : Generator.classicBits();
  }

  @inline
  static bitsOfFour(): v128 {
    if (Generator.kind === RandomGenerator.splitMix)
      return i64x2(Generator.stream.nextBits(), Generator.stream.nextBits());
    return i32x4(Generator.classicBits(), Generator.classicBits(), Generator.classicBits(), Generator.classicBits());
  }

  /** In (0, 1). */
  @inline
  static uniform(): f64 {
    return (<f64>Generator.bits() + 0.5) / 4294967296.0;
  }

  /** A whole number in [0, bound). */
  static below(bound: i32): i32 {
    return <i32>((<u64>Generator.bits() * <u64>bound) >> 32);
  }

  private static classicBits(): u32 {
    if (Generator.kind === RandomGenerator.mersenneTwister) return Generator.twisterBits();
    if (Generator.kind !== RandomGenerator.linearCongruential) return Generator.blumBlumShubBits();
    // The 48-bit generator of java.util.Random.
    Generator.congruential = Generator.congruential * 0x5deece66d + 11;
    return <u32>(Generator.congruential >> 16);
  }

  /** MT19937 (Matsumoto and Nishimura, 1998), renewing one word per draw. */
  private static twisterBits(): u32 {
    const words = Generator.twister;
    const index = Generator.twisterIndex;
    const next = (index + 1) % TWISTER_WORDS;
    const joined = (words[index] & 0x80000000) | (words[next] & 0x7fffffff);
    let bits = words[(index + TWISTER_SHIFT) % TWISTER_WORDS] ^ (joined >> 1) ^ ((joined & 1) * 0x9908b0df);
    words[index] = bits;
    Generator.twisterIndex = next;
    bits ^= bits >> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return bits ^ (bits >> 18);
  }

  /** Squares modulo p q, kept as the two remainders so that 64 bits suffice. Each gives its low four bits. */
  private static blumBlumShubBits(): u32 {
    let bits: u32 = 0;
    for (let nibble = 0; nibble < 8; nibble++) {
      const modP = (Generator.squareModP * Generator.squareModP) % BLUM_P;
      const modQ = (Generator.squareModQ * Generator.squareModQ) % BLUM_Q;
      Generator.squareModP = modP;
      Generator.squareModQ = modQ;
      const square = modP + BLUM_P * ((((modQ + BLUM_Q - modP) % BLUM_Q) * P_INVERSE_MOD_Q) % BLUM_Q);
      bits = (bits << 4) | (<u32>square & 15);
    }
    return bits;
  }
}
