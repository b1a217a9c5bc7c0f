export const NS_PER_MS = 1e6;
export const NS_PER_SECOND = 1e9;
export const NS_PER_HOUR = 3600 * NS_PER_SECOND;

/** Time is integer nanoseconds in a number, which is exact for a little over 104 days. */
export const MAX_TIME_NS = 104 * 86_400 * NS_PER_SECOND;

export function secondsToNs(seconds: number): number {
  return Math.round(seconds * NS_PER_SECOND);
}

/** Exact decimal seconds without trailing zeros: 1500000000 gives "1.5". */
export function formatSeconds(timeNs: number): string {
  const fractionNs = timeNs % NS_PER_SECOND;
  const whole = (timeNs - fractionNs) / NS_PER_SECOND;
  if (fractionNs === 0) return String(whole);
  return `${whole}.${String(fractionNs).padStart(9, "0").replace(/0+$/, "")}`;
}
