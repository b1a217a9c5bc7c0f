import { create } from "../base/memory";
import { DelayModel } from "../random/delay-model";

export const MAX_VECTOR_STEPS: i32 = 64;

/** The delay and the loss of a single hop, in the form that the broadcast kernel wants. */
@unmanaged
export class Hop {
  delay: DelayModel;
  /** A reception is lost if a draw of 32 bits is below this. */
  lossBelow: u32;
  alwaysLost: bool;
  /** One delay for all receivers of a transmission. */
  sharesDelay: bool;
  /** Whether delays are few and evenly spaced in whole nanoseconds, so that SIMD can draw and add them. */
  hasVectorDelay: bool;

  /** Among how many delays a reception draws, if they are shared or vector delays. */
  @inline
  get steps(): i32 {
    return this.sharesDelay ? 1 : this.delay.steps;
  }

  static create(delay: DelayModel, lossProbability: f64, sharesDelay: bool): Hop {
    const hop = create<Hop>();
    hop.delay = delay;
    hop.lossBelow = <u32>(lossProbability * 4294967296.0);
    hop.alwaysLost = lossProbability >= 1;
    hop.sharesDelay = sharesDelay;
    hop.hasVectorDelay = delay.steps > 0 && delay.steps <= MAX_VECTOR_STEPS && delay.stepNs === floor(delay.stepNs);
    return hop;
  }
}
