// WebAssembly has no prefetch. But the processor overlaps loads that do not depend on each other, so a short loop that
// reads a word from each of many records fetches them all in about the time of a few.
const SINK = memory.data(4);

export function touch(address: usize): i32 {
  return load<i32>(address);
}

/** Takes the sum of the touches, so that no compiler drops them. */
export function keepLoads(sum: i32): void {
  store<i32>(SINK, sum);
}
