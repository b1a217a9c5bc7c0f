import type { Point } from "../../geo/shapes.ts";
import { MAX_COORDINATE_M } from "../../roads/network.ts";
import { formatSeconds, MAX_TIME_NS, NS_PER_SECOND, secondsToNs } from "../../support/time.ts";
import type { Track } from "../model/trace.ts";

export interface Sample extends Point {
  readonly id: string;
  readonly type?: string | undefined;
  readonly seconds: number;
  readonly speedMps?: number | undefined;
  readonly headingDeg?: number | undefined;
  readonly lengthM?: number | undefined;
  readonly widthM?: number | undefined;
}

/** Collects the samples of any format by vehicle. */
export class Tracks {
  readonly byId = new Map<string, Track>();
  private readonly defaultType: string;

  constructor(defaultType: string) {
    this.defaultType = defaultType;
  }

  /** `fail` reports the sample's place in its file. */
  add(sample: Sample, fail: (message: string) => never): void {
    const { id, x, y, lengthM, widthM, speedMps = Number.NaN, headingDeg = Number.NaN } = sample;
    const timeNs = secondsToNs(sample.seconds);
    if (id === "") fail("found a vehicle without an id.");
    if (!(Math.abs(timeNs) <= MAX_TIME_NS)) {
      fail(`found the time ${sample.seconds} s, expected at most ${MAX_TIME_NS / NS_PER_SECOND} s.`);
    }
    if (!(Math.abs(x) <= MAX_COORDINATE_M && Math.abs(y) <= MAX_COORDINATE_M)) {
      fail(`found the position ${x}, ${y}, which is on no map.`);
    }
    if (speedMps < 0) fail(`found the speed ${speedMps} m/s, expected 0 or more.`);
    if ((lengthM ?? 1) <= 0 || (widthM ?? 1) <= 0) fail("found a length or width that is not above 0.");
    let track = this.byId.get(id);
    if (track === undefined) {
      const type = sample.type || this.defaultType;
      track = { id, type, lengthM, widthM, timesNs: [], x: [], y: [], speedMps: [], headingDeg: [] };
      this.byId.set(id, track);
    }
    const lastNs = track.timesNs.at(-1);
    if (lastNs !== undefined && timeNs <= lastNs) {
      fail(`vehicle "${id}" is at ${sample.seconds} s after ${formatSeconds(lastNs)} s, expected a later time.`);
    }
    track.timesNs.push(timeNs);
    track.x.push(x);
    track.y.push(y);
    track.speedMps.push(speedMps);
    track.headingDeg.push(headingDeg % 360);
  }
}
