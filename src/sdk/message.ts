/** One transmission. It is immutable and shared by all its receivers, so an app may keep it. */
export interface Message<Data = unknown> {
  /** Counts from 0 across all units. */
  readonly id: number;
  readonly type: string;
  /** The sending unit's id. */
  readonly sender: string;
  /** Nanoseconds of simulated time. */
  readonly sentAt: number;
  readonly data: Data;
  /** The size of the payload. */
  readonly bytes: number;
}

export const ADHOC_CHANNELS = ["CCH", "SCH1", "SCH2", "SCH3", "SCH4", "SCH5", "SCH6"] as const;
export type AdhocChannel = (typeof ADHOC_CHANNELS)[number];

export const ACCESS_CATEGORIES = ["voice", "video", "bestEffort", "background"] as const;
export type AccessCategory = (typeof ACCESS_CATEGORIES)[number];

/** What differs between the receivers of one message. */
export interface Reception {
  readonly via: "adhoc" | "cell";
  /** Undefined unless the radio model knows it. */
  readonly signalStrengthDbm: number | undefined;
}

export interface OutgoingMessage {
  readonly type: string;
  /** Receivers get a frozen copy, taken when it is sent. */
  readonly data?: unknown;
  /** The size of the payload. Default 200. */
  readonly bytes?: number;
}
