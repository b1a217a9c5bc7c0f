import type { Wasm } from "./wasm.ts";

interface RandomExports {
  randomDeriveKey(key: number, salt: number): number;
  randomUniformAt(key: number, index: number): number;
  randomNormal(radial: number, angular: number): number;
  mathLog(value: number): number;
  mathExp(value: number): number;
}

/** A seeded stream that gives the same numbers on every runtime. It holds no memory in the core. */
export class RandomStream {
  /** What a stream inside the core is created from: `RandomStream.create(key)` there draws these same numbers. */
  readonly key: number;
  private readonly exports: RandomExports;
  private draws = 0;

  private constructor(exports: RandomExports, key: number) {
    this.exports = exports;
    this.key = key;
  }

  static fromSeed(wasm: Wasm, seed: number): RandomStream {
    const exports = wasm.exports<RandomExports>();
    return new RandomStream(exports, exports.randomDeriveKey(0, seed));
  }

  /** An independent stream. It depends on the name alone, not on what was drawn or forked before. */
  fork(name: string): RandomStream {
    let key = this.exports.randomDeriveKey(this.key, name.length);
    for (let index = 0; index < name.length; index++) key = this.exports.randomDeriveKey(key, name.charCodeAt(index));
    return new RandomStream(this.exports, key);
  }

  /** In [0, 1). */
  uniform(): number {
    return this.exports.randomUniformAt(this.key, this.draws++);
  }

  /** A whole number in [0, bound). */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  normal(mean: number, deviation: number): number {
    return mean + deviation * this.exports.randomNormal(this.uniform(), this.uniform());
  }

  exponential(mean: number): number {
    return -mean * this.exports.mathLog(1 - this.uniform());
  }

  /** The index of one weight, each as likely as its share. A lone weight needs no draw. */
  weighted(weights: readonly number[]): number {
    if (weights.length === 1) return 0;
    let rest = this.uniform() * weights.reduce((sum, weight) => sum + weight, 0);
    for (const [index, weight] of weights.entries()) {
      rest -= weight;
      if (rest < 0) return index;
    }
    return weights.findLastIndex((weight) => weight > 0);
  }
}

/** `Math.exp` and `Math.log` may differ in the last bit between runtimes. The core's do not. */
export interface ExactMath {
  exp(value: number): number;
  log(value: number): number;
}

export function exactMath(wasm: Wasm): ExactMath {
  const { mathExp, mathLog } = wasm.exports<RandomExports>();
  return { exp: mathExp, log: mathLog };
}
