export interface Estimate {
  readonly n: number;
  readonly mean: number;
  /** The 95 % confidence interval of the mean. Undefined with a single value. */
  readonly low: number | undefined;
  readonly high: number | undefined;
}

/** Beyond this, Student's quantile no longer changes in its first three decimals. */
const MAX_DEGREES = 10_000;

/** P(|T| < t) for Student's distribution, by the finite series of Abramowitz and Stegun, 26.7.3 and 26.7.4. */
function centralProbability(t: number, degrees: number): number {
  const angle = Math.atan(t / Math.sqrt(degrees));
  const isOdd = degrees % 2 === 1;
  let sum = 0;
  let term = isOdd ? Math.cos(angle) : 1;
  for (let power = degrees % 2; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The t that holds 95 % between -t and t. */
export function studentT95(degrees: number): number {
  let [low, high] = [1.9, 13];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, Math.min(degrees, MAX_DEGREES)) < 0.95) low = middle;
    else high = middle;
  }
  return low;
}

/** Gives a function that estimates means. It remembers its quantiles, as a study needs the same few over and over. */
export function createEstimator(): (values: readonly number[]) => Estimate {
  const quantiles = new Map<number, number>();
  return (values) => {
    const n = values.length;
    const mean = values.reduce((sum, value) => sum + value, 0) / n;
    if (n < 2) return { n, mean, low: undefined, high: undefined };
    if (!quantiles.has(n)) quantiles.set(n, studentT95(n - 1));
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (n - 1);
    const margin = quantiles.get(n)! * Math.sqrt(variance / n);
    return { n, mean, low: mean - margin, high: mean + margin };
  };
}
