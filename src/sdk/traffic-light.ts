import type { Duration } from "./duration.ts";
import type { BaseUnit } from "./unit.ts";

export interface TrafficLightProgram {
  readonly id: string;
  readonly phases: readonly { readonly duration: Duration; readonly state: string }[];
}

/** The lights of one junction. Commands take effect in the next traffic step, and show in the state after it. */
export interface TrafficLight extends BaseUnit {
  readonly kind: "trafficLight";
  /** The network's `tlLogic` id. */
  readonly signalId: string;
  readonly programs: readonly TrafficLightProgram[];
  /** For each letter of a state, the lane that it lets go. */
  readonly controlledLanes: readonly string[];
  readonly program: string;
  readonly phase: number;
  /** One of SUMO's letters for each link, as in `GGrr`. */
  readonly state: string;
  /** When the phase is planned to end, in nanoseconds. */
  readonly nextSwitchAt: number;

  setProgram(program: string): void;
  setPhase(phase: number): void;
  setRemainingDuration(duration: Duration): void;
  /** Holds these letters until a program is set. */
  setState(state: string): void;
  /** Broadcasts on the ad hoc radio what each link shows, and will show. */
  sendSpatem(): void;
  /** Broadcasts on the ad hoc radio the lanes of the junction. */
  sendMapem(): void;
}
