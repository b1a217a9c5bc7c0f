/** One vehicle's recording. Its columns are equally long and not empty, and the times rise. */
export interface Track {
  readonly id: string;
  readonly type: string;
  readonly lengthM: number | undefined;
  readonly widthM: number | undefined;
  readonly timesNs: number[];
  readonly x: number[];
  readonly y: number[];
  /** These two are NaN where they were not recorded. */
  readonly speedMps: number[];
  readonly headingDeg: number[];
}

export interface TraceSettings {
  readonly stepNs: number;
  /** By their first time. */
  readonly tracks: readonly Track[];
}
