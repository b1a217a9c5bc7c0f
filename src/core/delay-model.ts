import type { RandomStream } from "./random.ts";
import type { Pointer, Wasm } from "./wasm.ts";

export type Delay =
  /** `steps` equally likely values from `minNs` to `maxNs`; with one step, their midpoint. Also a constant delay. */
  | { readonly kind: "stepped"; readonly minNs: number; readonly maxNs: number; readonly steps: number }
  /** `minNs` plus a gamma variate of shape 2. Its mode lies halfway between the minimum and the mean. */
  | { readonly kind: "gamma"; readonly minNs: number; readonly meanNs: number; readonly growsWithSpeed: boolean };

interface DelayExports {
  delayCreateStepped(minNs: number, maxNs: number, steps: number): Pointer;
  delayCreateGamma(minNs: number, meanNs: number, growsWithSpeed: boolean): Pointer;
  delaySampleNs(model: Pointer, first: number, second: number, speedMps: number): number;
}

export class DelayModel {
  readonly pointer: Pointer;
  private readonly exports: DelayExports;

  constructor(wasm: Wasm, delay: Delay) {
    this.exports = wasm.exports<DelayExports>();
    this.pointer =
      delay.kind === "stepped"
        ? this.exports.delayCreateStepped(delay.minNs, delay.maxNs, delay.steps)
        : this.exports.delayCreateGamma(delay.minNs, delay.meanNs, delay.growsWithSpeed);
  }

  sampleNs(random: RandomStream, speedMps: number): number {
    return this.exports.delaySampleNs(this.pointer, random.uniform(), random.uniform(), speedMps);
  }
}
