import type { Calls } from "./generated/boundary.ts";
import type { Wasm } from "./wasm.ts";

/** A seeded stream that gives the same numbers on every runtime. It holds no memory in the core. */
export class RandomStream {
  /** What a stream inside the core is created from: `RandomStream.create(key)` there draws these same numbers. */
  readonly key: number;
  private readonly calls: Calls;
  private draws = 0;

  private constructor(calls: Calls, key: number) {
    this.calls = calls;
    this.key = key;
  }

  static fromSeed({ calls }: Wasm, seed: number): RandomStream {
    return new RandomStream(calls, calls.randomDeriveKey({ key: 0, salt: seed }));
  }

  /** An independent stream. It depends on the name alone, not on what was drawn or forked before. */
  fork(name: string): RandomStream {
    const derive = this.calls["randomDeriveKey(key, salt)"];
    let key = derive(this.key, name.length);
    for (let index = 0; index < name.length; index++) key = derive(key, name.charCodeAt(index));
    return new RandomStream(this.calls, key);
  }

  /** In [0, 1). */
  uniform(): number {
    return this.calls["randomUniformAt(key, index)"](this.key, this.draws++);
  }

  /** A whole number in [0, bound). */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  normal(mean: number, deviation: number): number {
    return mean + deviation * this.calls["randomNormal(radial, angular)"](this.uniform(), this.uniform());
  }

  exponential(mean: number): number {
    return -mean * this.calls.mathLog(1 - this.uniform());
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

export function exactMath({ calls }: Wasm): ExactMath {
  return { exp: calls.mathExp, log: calls.mathLog };
}
