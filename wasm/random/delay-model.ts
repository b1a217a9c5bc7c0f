// The delay models of VSimRTI and MOSAIC. Two forms cover them all:
//   stepped  minimum + k * step, with k uniform in 0 .. steps - 1. One step is a constant delay.
//   gamma    minimum + G * (mean - minimum) / 4, with G of shape 2 and scale 2, whose mean is 4.
import { create } from "../base/memory";

@unmanaged
export class DelayModel {
  minNs: f64;
  /** 0 for the gamma form. */
  steps: i32;
  stepNs: f64;
  meanNs: f64;
  growsWithSpeed: bool;

  @inline
  delayOfStepNs(step: i32): f64 {
    // The small addend keeps a product such as 3 * (100 / 3) from falling a nanosecond short.
    return this.minNs + Math.floor(<f64>step * this.stepNs + 1e-3);
  }

  /** Whole nanoseconds, from two independent draws in [0, 1). */
  sampleNs(first: f64, second: f64, speedMps: f64): f64 {
    if (this.steps > 0) return this.delayOfStepNs(<i32>(first * <f64>this.steps));
    // Shape 2 is the sum of two exponentials.
    const gamma = -2.0 * Math.log((1.0 - first) * (1.0 - second));
    const delayNs = this.minNs + (gamma * (this.meanNs - this.minNs)) / 4.0;
    return Math.floor(this.growsWithSpeed ? delayNs * speedPenalty(speedMps) : delayNs);
  }
}

export function delayCreateStepped(minNs: f64, maxNs: f64, steps: i32): DelayModel {
  const model = create<DelayModel>();
  model.steps = max(1, steps);
  model.minNs = steps > 1 ? minNs : Math.floor((minNs + maxNs) / 2);
  model.stepNs = steps > 1 ? (maxNs - minNs) / <f64>(steps - 1) : 0;
  return model;
}

export function delayCreateGamma(minNs: f64, meanNs: f64, growsWithSpeed: bool): DelayModel {
  const model = create<DelayModel>();
  model.minNs = minNs;
  model.meanNs = meanNs;
  model.growsWithSpeed = growsWithSpeed;
  return model;
}

/** MOSAIC's fit for `GammaSpeedDelay`, over km/h. */
function speedPenalty(speedMps: f64): f64 {
  const speedKmh = speedMps * 3.6;
  return max(1.0, 1.0 - 9.258e-4 * speedKmh + 7.357e-5 * speedKmh * speedKmh);
}
