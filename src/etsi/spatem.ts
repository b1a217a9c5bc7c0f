import type { SpatemData } from "../sdk/intersection.ts";
import { NS_PER_MS } from "../support/time.ts";
import type { spat } from "./asn1/intersection.ts";
import { itsTimeMs, type Receiving, type Sending, unixMsOfIts } from "./quantities.ts";
import type { ValueOf } from "./uper.ts";

type Spat = ValueOf<typeof spat>;

/** SUMO's letter for each MovementPhaseState. It has none for the first, "unavailable". */
const LETTERS = ["?", "O", "s", "r", "u", "g", "G", "y", "Y", "o"];
const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
/** A TimeMark counts tenths of a second in the hour. This one says "in more than an hour". */
const MARKS_PER_HOUR = 36_000;
const UNKNOWN_MARK = 36_001;
const UNKNOWN_MINUTE = 527_040;
/** A DSecond runs to here in a leap second. Higher values are reserved, and 65535 is "unavailable". */
const MAX_MS_OF_MINUTE = 60_999;

/** Its times are UTC (ISO TS 19091), where all other messages have ITS time. */
export function spatOf({ intersectionId, groups }: SpatemData, sending: Sending): Spat {
  const utcMs = (timeNs: number): number => unixMsOfIts(itsTimeMs(sending, timeNs));
  const nowMs = utcMs(sending.nowNs);
  const msOfYear = nowMs - Date.UTC(new Date(nowMs).getUTCFullYear());
  const timingOf = (endsAt: number | undefined) => {
    if (endsAt === undefined) return undefined;
    const mark = Math.round(utcMs(endsAt) / 100);
    return { minEndTime: mark - Math.floor(nowMs / 100) < MARKS_PER_HOUR ? mark % MARKS_PER_HOUR : MARKS_PER_HOUR };
  };
  const movements = groups.map(({ id, phases }) => ({
    signalGroup: id,
    events: phases.map(({ state, endsAt }) => ({
      state: Math.max(0, LETTERS.indexOf(state)),
      timing: timingOf(endsAt),
    })),
  }));
  const time = { minuteOfYear: Math.floor(msOfYear / MINUTE_MS), msOfMinute: msOfYear % MINUTE_MS };
  return { intersections: [{ id: { id: intersectionId }, revision: 0, status: 0, ...time, movements }] };
}

/** Of the first intersection. Without a time stamp, no end is known. */
export function spatemDataOf(message: Spat, { nowNs }: Receiving): SpatemData {
  const { id, msOfMinute = Number.POSITIVE_INFINITY, movements, ...own } = message.intersections[0]!;
  const minuteOfYear = [own, message].find(
    ({ minuteOfYear = UNKNOWN_MINUTE }) => minuteOfYear < UNKNOWN_MINUTE,
  )?.minuteOfYear;
  const endOf = (...marks: (number | undefined)[]): number | undefined => {
    const mark = marks.find((each = UNKNOWN_MARK) => each !== UNKNOWN_MARK) ?? UNKNOWN_MARK;
    if (mark >= MARKS_PER_HOUR || minuteOfYear === undefined || msOfMinute > MAX_MS_OF_MINUTE) return undefined;
    const aheadMs = mark * 100 - (minuteOfYear % 60) * MINUTE_MS - msOfMinute;
    // A mark of the last minute has just passed; an earlier one lies in the next hour.
    return nowNs + (((aheadMs + MINUTE_MS + 2 * HOUR_MS) % HOUR_MS) - MINUTE_MS) * NS_PER_MS;
  };
  return {
    intersectionId: id.id,
    groups: movements.map(({ signalGroup, events }) => ({
      id: signalGroup,
      phases: events.map(({ state, timing }) => ({
        state: LETTERS[state]!,
        endsAt: endOf(timing?.likelyTime, timing?.minEndTime),
      })),
    })),
  };
}
