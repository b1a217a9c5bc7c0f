import { DelayModel } from "../../../core/delay-model.ts";
import type { RandomStream } from "../../../core/random.ts";
import type { Wasm } from "../../../core/wasm.ts";
import type { Hop } from "../../../scenario/model/adhoc.ts";

/** What a draw gives in place of a delay when every attempt failed. */
export const LOST = -1;

export class HopDraws {
  readonly delay: DelayModel;
  /** That all attempts fail. */
  readonly lossProbability: number;
  private readonly random: RandomStream;

  constructor(wasm: Wasm, hop: Hop, random: RandomStream) {
    this.delay = new DelayModel(wasm, hop.delay);
    this.random = random;
    // Squaring and multiplying, as `**` may differ in the last bit between runtimes.
    let probability = 1;
    let factor = hop.lossProbability;
    for (let attempts = hop.maxRetries + 1; attempts > 0; attempts = Math.floor(attempts / 2)) {
      if (attempts % 2 === 1) probability *= factor;
      factor *= factor;
    }
    this.lossProbability = probability;
  }

  /** A delay, or `LOST`. As in MOSAIC, the speed of the units plays no part. */
  drawNs(): number {
    if (this.lossProbability > 0 && this.random.uniform() < this.lossProbability) return LOST;
    return this.delay.sampleNs(this.random, 0);
  }
}
