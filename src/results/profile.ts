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

/** Periodic messages would make a rate over short spans a saw, so spans are joined until there are no more than this. */
const MAX_RATES = 60;

/** Messages per second, each over the span that ends at its time. */
export function messageRates(
  timeline: readonly TimelinePoint[],
  total: "sent" | "received",
): { seconds: number; value: number }[] {
  const stride = [1, 2].find((each) => timeline.length <= each * MAX_RATES + 1) ?? 4;
  const last = timeline.length - 1;
  const ends = timeline.filter((_, index) => index === last || (index % stride === 0 && index <= last - stride / 2));
  return ends.slice(1).map((end, index) => ({
    seconds: end.seconds,
    value: (end[total] - ends[index]![total]) / (end.seconds - ends[index]!.seconds),
  }));
}
