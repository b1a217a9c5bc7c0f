// What the map page and its server say to each other, besides the scene and the frames. They ship together.
import type { TimelinePoint } from "../results/profile.ts";

interface CommonStatus {
  readonly timeline: readonly TimelinePoint[];
  readonly hasReport: boolean;
  /** A URL with {z}, {x} and {y}. */
  readonly tiles?: string | undefined;
}

export interface LiveStatus extends CommonStatus {
  readonly mode: "live";
  readonly state: "running" | "paused" | "completed" | "failed" | "interrupted";
  /** Null is as fast as can be. */
  readonly speed: number | null;
}

export interface ReplayStatus extends CommonStatus {
  readonly mode: "replay";
  readonly frameTimesNs: readonly number[];
}

export type Status = LiveStatus | ReplayStatus;

export type Control =
  { readonly action: "pause" | "play" | "step" } | { readonly action: "speed"; readonly speed: number | null };

export interface LogLine {
  readonly seconds: number;
  readonly app: string;
  readonly text: string;
}

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 100] as const;

/** The speed at which a run of that many seconds can be watched in about two minutes. */
export function watchableSpeed(seconds: number): number {
  return SPEEDS.findLast((speed) => speed <= Math.max(1, Math.min(20, seconds / 120)))!;
}
