import type { UnitFacts } from "../../results/view-format.ts";
import type { Control, LiveStatus, ReplayStatus } from "../protocol.ts";

/** What the server shows: a run as it happens, or its recording. */
export interface Source {
  readonly resultsDirectory: string;
  /** The `Scene` as JSON. */
  scene(): string | Uint8Array;
  status(): Omit<LiveStatus, "hasReport"> | Omit<ReplayStatus, "hasReport">;
  /** Undefined if there is none, or no new one. */
  frame(query: URLSearchParams): Uint8Array | undefined;
  unit(key: number | string): UnitFacts | undefined;
  flushLog?(unitName: string): void;
  control?(control: Control): void;
  /** Told whenever a page opens or closes. */
  notePages?(count: number): void;
}
