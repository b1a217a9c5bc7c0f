import type { Point } from "../geo/shapes.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";

export interface SignalProgram {
  readonly id: string;
  /** `state` has one of SUMO's letters for each link, as in `GGrr`. */
  readonly phases: readonly { readonly durationNs: number; readonly state: string }[];
}

/** The lights that switch together: one `tlLogic` id. */
export interface Signal {
  readonly id: string;
  /** The end of the first lane that it controls. */
  readonly position: Point;
  readonly programs: readonly SignalProgram[];
  /** For each letter of a state, the lane that it lets go. */
  readonly controlledLanes: readonly string[];
}

/** Traffic to all, once, in `start`: every signal of the network, sorted by id in code-unit order. */
export const signalsAnnounced = defineInteraction<readonly Signal[]>("signalsAnnounced");

/** A way across a junction. A lane's points run in the direction of travel, and its key tells it from other lanes. */
export interface SignalLink {
  /** Of its letter in a state. */
  readonly index: number;
  readonly from: { readonly key: number; readonly points: readonly Point[] };
  readonly to: SignalLink["from"];
}

/** Answered by navigation, by signal id. */
export const signalLinks = defineQuery<string, readonly SignalLink[]>("signalLinks");

export interface SignalState {
  readonly program: string;
  readonly phase: number;
  readonly state: string;
  readonly nextSwitchNs: number;
}

/** Answered by traffic from `signalsAnnounced` on: the state as of the last step, by signal id. */
export const signalState = defineQuery<string, SignalState | undefined>("signalState");

/** Anyone to traffic: `signalState` will be asked for this id. SUMO keeps only watched signals up to date. */
export const signalWatch = defineInteraction<string>("signalWatch");

export type SignalAction =
  | { readonly kind: "setProgram"; readonly program: string }
  | { readonly kind: "setPhase"; readonly phase: number }
  | { readonly kind: "setRemainingDuration"; readonly durationNs: number }
  /** Holds these letters, as the program `online`, until another program is set. */
  | { readonly kind: "setState"; readonly state: string };

/** Anyone to traffic. It takes effect in the next step to be computed. */
export const signalCommand = defineInteraction<{ readonly signalId: string; readonly action: SignalAction }>(
  "signalCommand",
);
