import { DelayModel } from "../random/delay-model";

export const MAX_VECTOR_STEPS: i32 = 64;

/** The delay and the loss of a single hop. */
@unmanaged
export class Hop {
  readonly delay: DelayModel;
  readonly lossProbability: f64;
  /** One delay for all receivers of a transmission. */
  readonly sharesDelay: bool;

  /** A reception is lost if a draw of 32 bits is below this. */
  @inline
  get lossBelow(): u32 {
    return <u32>(this.lossProbability * 4294967296.0);
  }

  /** Whether delays are few and evenly spaced in whole nanoseconds, so that SIMD can draw and add them. */
  @inline
  get hasVectorDelay(): bool {
    const delay = this.delay;
    return delay.steps > 0 && delay.steps <= MAX_VECTOR_STEPS && delay.stepNs === floor(delay.stepNs);
  }

  /** Among how many delays a reception draws, if they are shared or vector delays. */
  @inline
  get steps(): i32 {
    return this.sharesDelay ? 1 : this.delay.steps;
  }
}
