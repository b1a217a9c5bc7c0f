/** An even draw of bounded size from a stream of any length. */
export interface Sample {
  /** Each has one value for each item that was kept. */
  readonly columns: readonly Float64Array[];
  /** How many items of the stream each one stands for. */
  readonly weight: number;
}

/** The state at one time, and the totals up to it. */
export interface TimelinePoint {
  readonly seconds: number;
  readonly vehicles: number;
  /** Null on an empty road. */
  readonly meanSpeedMps: number | null;
  readonly sent: number;
  readonly received: number;
  readonly adhocLatencySumMs: number;
}

export interface TripTimes {
  readonly count: number;
  readonly sumSeconds: number;
  readonly seconds: Sample;
}

/** What the report shows beyond the summary. Its size does not depend on the run's. */
export interface RunProfile {
  readonly timeline: readonly TimelinePoint[];
  /** x and y of each vehicle in each traffic step. */
  readonly vehiclePlaces: Sample;
  /** x and y of the sender of each message. */
  readonly senderPlaces: Sample;
  readonly roadsideUnits: readonly { readonly x: number; readonly y: number }[];
  /** Milliseconds, and the number of apps' units that got a message after that time. */
  readonly latencies: { readonly adhoc: Sample; readonly cell: Sample };
  readonly trips: { readonly equipped: TripTimes; readonly unequipped: TripTimes };
}

/** Per second between each point and the one before it. */
export function ratesOf(timeline: readonly TimelinePoint[], total: "sent" | "received"): (number | null)[] {
  return timeline.map((point, index) => {
    const before = timeline[index - 1];
    return before === undefined ? null : (point[total] - before[total]) / (point.seconds - before.seconds);
  });
}
