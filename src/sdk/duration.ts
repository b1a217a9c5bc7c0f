declare const brand: unique symbol;

/** Whole nanoseconds. The brand keeps a bare number, whose unit nobody knows, from passing as one. */
export type Duration = number & { readonly [brand]: "Duration" };

export function nanoseconds(count: number): Duration {
  return Math.round(count) as Duration;
}

export function milliseconds(count: number): Duration {
  return nanoseconds(count * 1e6);
}

export function seconds(count: number): Duration {
  return nanoseconds(count * 1e9);
}
