// For the hot loops. `min` and `max` of floats must heed NaN and the sign of zero, for which x64 needs branches that
// cannot be predicted. These take one instruction, and give the first value if either is NaN.

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
