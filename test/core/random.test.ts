import { expect, test } from "bun:test";
import fc from "fast-check";
import { createCore } from "../../src/core/core.ts";
import { DelayModel } from "../../src/core/delay-model.ts";
import { RandomStream } from "../../src/core/random.ts";

const { wasm } = createCore();
const DRAWS = 100_000;
const MS = 1e6;

const sample = (draw, count = DRAWS) => Float64Array.from({ length: count }, draw).sort();
const quantile = (values, share) => values[Math.floor(share * values.length)];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Kolmogorov and Smirnov: a true sample stays below 1.95 / sqrt(n) in 999 cases of 1,000. */
function expectDistribution(values, cdf) {
  const gap = values.reduce((worst, value, index) => Math.max(worst, Math.abs(cdf(value) - index / values.length)), 0);
  expect(gap).toBeLessThan(1.95 / Math.sqrt(values.length));
}

test("a stream is SplitMix64", () => {
  const wrap = (value) => BigInt.asUintN(64, value);
  const mix = (value) => {
    const first = wrap((value ^ (value >> 30n)) * 0xbf58476d1ce4e5b9n);
    const second = wrap((first ^ (first >> 27n)) * 0x94d049bb133111ebn);
    return second ^ (second >> 31n);
  };
  // The published first output for the state 0.
  expect(mix(0x9e3779b97f4a7c15n)).toBe(0xe220a8397b1dcdafn);
  const property = fc.property(fc.maxSafeInteger(), (seed) => {
    const stream = RandomStream.fromSeed(wasm, seed);
    let state = mix(BigInt(stream.key));
    for (let draw = 0; draw < 5; draw++) {
      state = wrap(state + 0x9e3779b97f4a7c15n);
      expect(stream.uniform()).toBe(Number(mix(state) >> 11n) / 2 ** 53);
    }
  });
  fc.assert(property, { seed: 3 });
});

test("a fork depends on the seed and its name alone", () => {
  const busy = RandomStream.fromSeed(wasm, 7);
  busy.uniform();
  busy.fork("other").uniform();
  expect(busy.fork("traffic").uniform()).toBe(RandomStream.fromSeed(wasm, 7).fork("traffic").uniform());
  expect(busy.fork("traffic").uniform()).not.toBe(RandomStream.fromSeed(wasm, 8).fork("traffic").uniform());
  expectDistribution(
    sample((_, index) => busy.fork(`veh_${index}`).uniform(), 20_000),
    (value) => value,
  );
});

test("uniform, exponential and normal draws follow their distributions", () => {
  const random = RandomStream.fromSeed(wasm, 4);
  expectDistribution(
    sample(() => random.uniform()),
    (value) => value,
  );
  expectDistribution(
    sample(() => random.exponential(3)),
    (value) => 1 - Math.exp(-value / 3),
  );
  const normal = sample(() => random.normal(10, 2));
  expect(quantile(normal, 0.5)).toBeCloseTo(10, 1);
  expect(quantile(normal, 0.975)).toBeCloseTo(10 + 2 * 1.959964, 1);
});

test("the gamma delay has shape 2, and the mean that it is given", () => {
  const random = RandomStream.fromSeed(wasm, 5);
  const model = new DelayModel(wasm, { kind: "gamma", minNs: 20 * MS, meanNs: 60 * MS, growsWithSpeed: false });
  const delaysMs = sample(() => model.sampleNs(random, 30) / MS);
  expectDistribution(delaysMs, (ms) => 1 - Math.exp(-(ms - 20) / 20) * (1 + (ms - 20) / 20));
  expect(mean(delaysMs)).toBeCloseTo(60, 0);
  expect(quantile(delaysMs, 0.5)).toBeCloseTo(53.567, 0);
  expect(quantile(delaysMs, 0.9)).toBeCloseTo(97.794, 0);
});

test.each([
  [12, 1],
  [50, 1.137635],
  [100, 1.64312],
])("at %d km/h the gamma speed delay is %d times the gamma delay", (speedKmh, factor) => {
  const draw = (growsWithSpeed) =>
    new DelayModel(wasm, { kind: "gamma", minNs: 20 * MS, meanNs: 60 * MS, growsWithSpeed }).sampleNs(
      RandomStream.fromSeed(wasm, 6),
      speedKmh / 3.6,
    );
  expect(draw(true) / draw(false)).toBeCloseTo(factor, 6);
});

test("a stepped delay takes each of its values equally often, and one step is the midpoint", () => {
  const random = RandomStream.fromSeed(wasm, 7);
  const model = new DelayModel(wasm, { kind: "stepped", minNs: 0, maxNs: 100, steps: 4 });
  const groups = Map.groupBy(
    sample(() => model.sampleNs(random, 0)),
    (value) => value,
  );
  expect([...groups.keys()]).toEqual([0, 33, 66, 100]);
  for (const values of groups.values()) expect(values.length / DRAWS).toBeCloseTo(0.25, 2);
  expect(new DelayModel(wasm, { kind: "stepped", minNs: 10, maxNs: 30, steps: 1 }).sampleNs(random, 0)).toBe(20);
});
