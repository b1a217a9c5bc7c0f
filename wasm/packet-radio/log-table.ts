// A function of a positive f32, sampled by the host 32 times an octave and interpolated linearly. The bits of the
// argument are the index, so no logarithm is taken. src/core/packet-radio-setup.ts writes this layout.
//
//   | first argument f32 | last argument f32 | values f32 ... | the last value again |
const FRACTION_BITS = 18;
const FRACTION_SCALE: f32 = 1.0 / 262144.0;

@unmanaged
export class LogTable {
  private firstBits: i32;
  private lastBits: i32;

  /** An argument outside the table gets the value at the nearer end. */
  @inline
  at(argument: f32): f32 {
    const offset = max(0, min(reinterpret<i32>(argument), this.lastBits) - this.firstBits);
    const address = changetype<usize>(this) + ((<usize>offset >> FRACTION_BITS) << 2);
    const below = load<f32>(address, 8);
    const fraction = <f32>(offset & ((1 << FRACTION_BITS) - 1)) * FRACTION_SCALE;
    return below + (load<f32>(address, 12) - below) * fraction;
  }
}
