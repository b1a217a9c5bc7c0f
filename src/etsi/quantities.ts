import type { GeoPoint, Point } from "../geo/shapes.ts";
import type { Position } from "../sdk/position.ts";
import { NS_PER_MS } from "../support/time.ts";
import type { referencePosition } from "./asn1/common.ts";
import type { Station } from "./station.ts";
import type { ValueOf } from "./uper.ts";

/** What encoding needs beside a message's data. */
export interface Sending {
  readonly station: Station;
  readonly nowNs: number;
  /** The ITS time, in ms since 2004, at which the simulated clock shows 0. */
  readonly epochMs: number;
  /** Undefined on a network without a projection. */
  toGeo(point: Point): GeoPoint | undefined;
}

/** What decoding needs. Times are taken relative to a message's own clock, so that the sender's need not agree with ours. */
export interface Receiving {
  readonly nowNs: number;
  /** A position that is marked as unavailable comes as undefined. */
  place(point: GeoPoint | undefined): Position;
}

const ITS_EPOCH_UNIX_MS = Date.UTC(2004, 0, 1);
/** The days that began after a leap second, since 2004 (IERS Bulletin C). ITS time counts those seconds. */
const LEAPS_UNIX_MS = ["2006-01-01", "2009-01-01", "2012-07-01", "2015-07-01", "2017-01-01"].map(Date.parse);
export const UNITS_PER_DEGREE = 1e7;
const NO_POSITION = { latitude: 900_000_001, longitude: 1_800_000_001 };

type Coordinates = Readonly<typeof NO_POSITION>;

export function itsTimeMs({ epochMs }: Sending, timeNs: number): number {
  return epochMs + Math.floor(timeNs / NS_PER_MS);
}

export function itsMsOfUnix(unixMs: number): number {
  return unixMs - ITS_EPOCH_UNIX_MS + 1000 * LEAPS_UNIX_MS.filter((leapMs) => leapMs <= unixMs).length;
}

export function unixMsOfIts(itsMs: number): number {
  return itsMs + ITS_EPOCH_UNIX_MS - 1000 * LEAPS_UNIX_MS.filter((leapMs) => itsMsOfUnix(leapMs) <= itsMs).length;
}

export function roundedInto(min: number, max: number, value: number): number {
  return Math.min(max, Math.max(min, Math.round(value)));
}

/** In 0.1°, where 359.97° is 0. */
export function headingUnits(degrees: number): number {
  return Math.round(degrees * 10) % 3600;
}

/** Rounded as `positions.csv` prints them, which differs from `Math.round` at a tie. */
export function coordinatesOf(point: GeoPoint | undefined): Coordinates {
  const units = (degrees: number): number => Math.round(Number(degrees.toFixed(7)) * UNITS_PER_DEGREE);
  return point === undefined ? NO_POSITION : { latitude: units(point.lat), longitude: units(point.lon) };
}

export function geoPointOf({ latitude, longitude }: Coordinates): GeoPoint | undefined {
  if (latitude === NO_POSITION.latitude || longitude === NO_POSITION.longitude) return undefined;
  return { lat: latitude / UNITS_PER_DEGREE, lon: longitude / UNITS_PER_DEGREE };
}

/** The altitude and all confidences are "unavailable". */
export function referencePositionOf(point: GeoPoint | undefined): ValueOf<typeof referencePosition> {
  return {
    ...coordinatesOf(point),
    semiMajorConfidence: 4095,
    semiMinorConfidence: 4095,
    semiMajorOrientation: 3601,
    altitude: 800_001,
    altitudeConfidence: 15,
  };
}
