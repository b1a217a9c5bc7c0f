import type { Calls } from "./generated/boundary.ts";
import type { Pointer } from "./memory.ts";
import type { RandomStream } from "./random.ts";
import type { Wasm } from "./wasm.ts";

export type Delay =
  /** `steps` equally likely values from `minNs` to `maxNs`; with one step, their midpoint. Also a constant delay. */
  | { readonly kind: "stepped"; readonly minNs: number; readonly maxNs: number; readonly steps: number }
  /** `minNs` plus a gamma variate of shape 2. Its mode lies halfway between the minimum and the mean. */
  | { readonly kind: "gamma"; readonly minNs: number; readonly meanNs: number; readonly growsWithSpeed: boolean };

export class DelayModel {
  readonly pointer: Pointer<"DelayModel">;
  private readonly calls: Calls;

  constructor(wasm: Wasm, delay: Delay) {
    this.calls = wasm.calls;
    this.pointer = delay.kind === "stepped" ? this.calls.delayCreateStepped(delay) : this.calls.delayCreateGamma(delay);
  }

  sampleNs(random: RandomStream, speedMps: number): number {
    return this.calls["delaySampleNs(model, first, second, speedMps)"](
      this.pointer,
      random.uniform(),
      random.uniform(),
      speedMps,
    );
  }
}
