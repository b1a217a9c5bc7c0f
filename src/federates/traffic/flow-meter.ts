import type { InductionLoopReading } from "../../interactions/detectors.ts";
import { NS_PER_HOUR, NS_PER_SECOND } from "../../support/time.ts";

const DEFAULT_WINDOW_NS = 300 * NS_PER_SECOND;

/** Turns an induction loop's count of each step into its total and its flow. */
export class FlowMeter {
  private readonly stepNs: number;
  private readonly windowSteps: number;
  /** For each vehicle within the window, the step in which it passed. */
  private readonly passedInSteps: number[] = [];
  private steps = 0;
  private passedTotal = 0;

  constructor(stepNs: number, windowNs = DEFAULT_WINDOW_NS) {
    this.stepNs = stepNs;
    this.windowSteps = Math.max(1, Math.round(windowNs / stepNs));
  }

  /** Call once for every step. */
  count(passed: number): Pick<InductionLoopReading, "passed" | "passedTotal" | "flowPerHour"> {
    const { passedInSteps, windowSteps } = this;
    this.steps++;
    this.passedTotal += passed;
    for (let vehicle = 0; vehicle < passed; vehicle++) passedInSteps.push(this.steps);
    while (passedInSteps.length > 0 && passedInSteps[0]! <= this.steps - windowSteps) passedInSteps.shift();
    const flowPerHour = (passedInSteps.length * NS_PER_HOUR) / (Math.min(this.steps, windowSteps) * this.stepNs);
    return { passed, passedTotal: this.passedTotal, flowPerHour };
  }
}
