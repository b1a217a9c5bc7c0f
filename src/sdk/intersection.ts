import type { Position } from "./position.ts";

export interface SignalGroupPhase {
  /** One of SUMO's letters, such as `G`, `y` or `r`; `?` if a device says that it does not know. */
  readonly state: string;
  /** When it is planned to end, in nanoseconds. Undefined if no end is known. */
  readonly endsAt: number | undefined;
}

/** The data of a message of type `SPATEM`: what the lights of a junction show, and will show. */
export interface SpatemData {
  /** The same as in the junction's MAPEM. */
  readonly intersectionId: number;
  /** A group's id is its place in the light's `state`, from 1. Its first phase is the present one. */
  readonly groups: readonly { readonly id: number; readonly phases: readonly SignalGroupPhase[] }[];
}

export interface MapemLane {
  readonly id: number;
  readonly direction: "in" | "out";
  /** Along its middle, away from the junction. An incoming lane's first point is on the stop line. */
  readonly points: readonly Position[];
  /** The lanes that it leads to, and the signal group that lets it. */
  readonly connections: readonly { readonly lane: number; readonly group: number }[];
}

/** The data of a message of type `MAPEM`: the lanes of a junction. */
export interface MapemData {
  readonly intersectionId: number;
  readonly position: Position;
  readonly lanes: readonly MapemLane[];
}
