// A function of a positive f32, sampled by the host 32 times an octave and interpolated linearly. The bits of the
// argument are the index, so no logarithm is taken.
//
//   | firstBits, lastBits | values f32 ... | the last value again |
import { Column } from "../base/column";
import { allocate } from "../base/memory";

const FRACTION_BITS = 18;
export const SAMPLES_PER_OCTAVE = 1 << (23 - FRACTION_BITS);
const FRACTION_MASK = (1 << FRACTION_BITS) - 1;
const ONE_BITS = 0x3f800000;
const FRACTION_SCALE: f32 = 1.0 / 262144.0;
const VALUES_AT = offsetof<LogTable>();

@unmanaged
export class LogTable {
  firstBits: i32;
  lastBits: i32;

  /** An argument outside the table gets the value at the nearer end. */
  @inline
  at(argument: f32): f32 {
    const offset = max(0, min(reinterpret<i32>(argument), this.lastBits) - this.firstBits);
    const address = changetype<usize>(this) + ((<usize>offset >> FRACTION_BITS) << 2);
    const below = load<f32>(address, VALUES_AT);
    // Made from its bits: converting an integer would chain each lookup to the one before, on x86.
    const fraction = reinterpret<f32>(ONE_BITS | ((offset & FRACTION_MASK) << (23 - FRACTION_BITS))) - 1;
    return below + (load<f32>(address, VALUES_AT + 4) - below) * fraction;
  }

  /** Four values at once, each from the table whose address is in its lane. They all have the ends of this one. */
  @inline
  atFour(tables: v128, argumentLanes: v128): v128 {
    const first = i32x4.splat(this.firstBits);
    const offsets = i32x4.sub(i32x4.max_s(first, i32x4.min_s(argumentLanes, i32x4.splat(this.lastBits))), first);
    const addresses = i32x4.add(tables, i32x4.shl(i32x4.shr_u(offsets, FRACTION_BITS), 2));
    const left = i64x2(
      load<i64>(i32x4.extract_lane(addresses, 0), VALUES_AT),
      load<i64>(i32x4.extract_lane(addresses, 1), VALUES_AT),
    );
    const right = i64x2(
      load<i64>(i32x4.extract_lane(addresses, 2), VALUES_AT),
      load<i64>(i32x4.extract_lane(addresses, 3), VALUES_AT),
    );
    const below = f32x4.shuffle(left, right, 0, 2, 4, 6);
    const above = f32x4.shuffle(left, right, 1, 3, 5, 7);
    const fractions = f32x4.convert_i32x4_s(v128.and(offsets, i32x4.splat(FRACTION_MASK)));
    return f32x4.add(below, f32x4.mul(f32x4.sub(above, below), f32x4.mul(fractions, f32x4.splat(FRACTION_SCALE))));
  }
}

/** Both ends are powers of two. It releases the values. */
export function packetCreateTable(first: f32, last: f32, values: Column<f32>, count: i32): LogTable {
  const table = changetype<LogTable>(allocate(VALUES_AT + 4 * count));
  table.firstBits = reinterpret<i32>(first);
  table.lastBits = reinterpret<i32>(last);
  memory.copy(changetype<usize>(table) + VALUES_AT, values.addressOf(0), 4 * count);
  values.release();
  return table;
}
