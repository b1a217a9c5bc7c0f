import type { SpatemData } from "../sdk/intersection.ts";
import { NS_PER_MS } from "../support/time.ts";
import type { spat } from "./asn1/intersection.ts";
import { ITS_EPOCH_UNIX_MS, itsTimeMs, type Receiving, type Sending } from "./quantities.ts";
import type { ValueOf } from "./uper.ts";

type Spat = ValueOf<typeof spat>;

/** SUMO's letter for each MovementPhaseState. It has none for the first, "unavailable". */
const LETTERS = ["?", "O", "s", "r", "u", "g", "G", "y", "Y", "o"];
const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
/** A TimeMark counts tenths of a second in the hour. This one and the next say "later" and "unknown". */
const MARKS_PER_HOUR = 36_000;

export function spatOf({ intersectionId, groups }: SpatemData, sending: Sending): Spat {
  const now = new Date(ITS_EPOCH_UNIX_MS + itsTimeMs(sending, sending.nowNs));
  const msOfYear = now.getTime() - Date.UTC(now.getUTCFullYear());
  const timingOf = (endsAt: number | undefined) =>
    endsAt === undefined ? undefined : { minEndTime: Math.round(itsTimeMs(sending, endsAt) / 100) % MARKS_PER_HOUR };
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
  const { id, minuteOfYear = message.minuteOfYear, msOfMinute, movements } = message.intersections[0]!;
  const endOf = (mark = MARKS_PER_HOUR): number | undefined => {
    if (mark >= MARKS_PER_HOUR || minuteOfYear === undefined || msOfMinute === undefined) return undefined;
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
        endsAt: endOf(timing?.likelyTime ?? timing?.minEndTime),
      })),
    })),
  };
}
