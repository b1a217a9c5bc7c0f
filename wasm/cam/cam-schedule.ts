// When each unit sends its next CAM, by ETSI EN 302 637-2, 6.1.3.
//
// A unit checks its rules at fixed instants, but what it checks changes only with a traffic step. So each step
// compares all units with their last CAM at once, and queues those whose instant to send comes before the next step.

import { Column } from "../base/column";
import { greater, lesser } from "../base/extremes";
import { create } from "../base/memory";
import { Records } from "../base/records";
import { SortedList } from "../base/sorted-list";
import { keepLoads, touch } from "../base/touch";
import { EventQueue } from "../queue/event-queue";
import { UnitFlag, Units } from "../units/unit-table";

/** N_GenCam: after this many CAMs for the time alone, the interval returns to its maximum. */
const TIMED_SENDS_BEFORE_RESET: i32 = 3;
const MAX_CHECK_PERIOD_NS: f64 = 100e6;
const NEVER_SENT: f64 = -Infinity;
export const PREVIEW_UNITS: i32 = 32;

@unmanaged
export class CamTriggers {
  readonly minIntervalNs: f64;
  readonly maxIntervalNs: f64;
  readonly positionChangeM: f64;
  readonly headingChangeDeg: f64;
  readonly speedChangeMps: f64;
}

@unmanaged
class CamTiming {
  firstCheckNs: f64;
  minIntervalNs: f64;
  maxIntervalNs: f64;
  /** The lower bound that congestion control asks for. */
  gapNs: f64;
  /** T_GenCam. */
  intervalNs: f64;
  lastSentNs: f64;
  /** Its entry in the queue. Any other entry for this unit is stale. */
  dueNs: f64;
  timedSends: i32;
  /** That of the unit which started it; 0 if stopped. */
  generation: u32;
  // The state in the last CAM, the changes that call for a new one, and the verdict.
  sentX: f64;
  sentY: f64;
  sentSpeedMps: f64;
  sentHeadingDeg: f64;
  limitSquaredM: f64;
  limitSpeedMps: f64;
  limitHeadingDeg: f64;
  changed: bool;

  @inline
  differsFrom(unit: i32): bool {
    const dx = Units.x[unit] - this.sentX;
    const dy = Units.y[unit] - this.sentY;
    const turnDeg = abs(Units.headingDeg[unit] - this.sentHeadingDeg);
    return (
      dx * dx + dy * dy > this.limitSquaredM ||
      lesser(turnDeg, 360 - turnDeg) > this.limitHeadingDeg ||
      abs(Units.speedMps[unit] - this.sentSpeedMps) > this.limitSpeedMps
    );
  }
}

@unmanaged
export class CamSchedule {
  /** The next senders as of the last `preview`, with -1 for none. */
  previewed: Column<i32>;
  /** By unit. */
  timings: Records<CamTiming>;
  /** What the last traffic step planned, and what was planned since. */
  private list: SortedList;
  private queue: EventQueue;
  /** Ours, not the standard's: a shorter interval than this would repeat a CAM with the same content. */
  private trafficStepNs: f64;
  private nextStepNs: f64;
  private capacity: i32;

  static create(trafficStepNs: f64): CamSchedule {
    const schedule = create<CamSchedule>();
    schedule.previewed = Column.create<i32>(PREVIEW_UNITS);
    schedule.list = SortedList.create();
    schedule.queue = EventQueue.create();
    schedule.trafficStepNs = trafficStepNs;
    schedule.nextStepNs = Infinity;
    return schedule;
  }

  start(unit: i32, firstCheckNs: f64, triggers: CamTriggers): void {
    if (Units.capacity > this.capacity) this.reserve();
    const timing = this.timings.at(unit);
    timing.limitSquaredM = triggers.positionChangeM * triggers.positionChangeM;
    timing.limitHeadingDeg = triggers.headingChangeDeg;
    timing.limitSpeedMps = triggers.speedChangeMps;
    timing.firstCheckNs = firstCheckNs;
    timing.minIntervalNs = triggers.minIntervalNs;
    timing.maxIntervalNs = triggers.maxIntervalNs;
    timing.gapNs = 0;
    timing.intervalNs = triggers.maxIntervalNs;
    timing.lastSentNs = NEVER_SENT;
    timing.timedSends = 0;
    timing.generation = Units.generation[unit];
    this.enqueue(unit, firstCheckNs);
  }

  followTraffic(nowNs: f64, nextStepNs: f64): void {
    const rows = min(Units.rows, this.capacity);
    this.nextStepNs = nextStepNs;
    this.queue.clear();
    this.list.clear();
    for (let unit = 0; unit < rows; unit++) {
      const timing = this.timings.at(unit);
      timing.changed = timing.differsFrom(unit);
      const present = (Units.flags[unit] & (UnitFlag.alive | UnitFlag.leaving)) === UnitFlag.alive;
      if (present && timing.generation === Units.generation[unit] && this.plan(timing, nowNs)) {
        this.list.add(<i64>timing.dueNs, unit);
      }
    }
    this.list.sort();
  }

  @inline
  nextTimeNs(): f64 {
    return lesser(this.nextListedNs(), this.queue.nextTimeNs());
  }

  /** Takes the first entry. Gives its unit, which must now send and then call `noteSent`, or -1. */
  takeDue(): i32 {
    const dueNs = this.nextTimeNs();
    const unit = this.nextListedNs() === dueNs ? this.list.take() : this.queue.pop();
    const timing = this.timings.at(unit);
    return timing.generation !== 0 && timing.dueNs === dueNs ? unit : -1;
  }

  /** Fetches the state of the next senders into the cache. */
  preview(): void {
    let loads = 0;
    for (let index = 0; index < PREVIEW_UNITS; index++) {
      const unit = index < this.list.remaining ? this.list.peek(index) : -1;
      this.previewed[index] = unit;
      if (unit < 0) continue;
      const timing = changetype<usize>(this.timings.at(unit));
      loads += touch(timing) + touch(timing + 64) + touch(timing + Records.stride<CamTiming>() - 4);
      loads += touch(Units.x.addressOf(unit)) + touch(Units.y.addressOf(unit)) + touch(Units.flags.addressOf(unit));
      loads += touch(Units.speedMps.addressOf(unit)) + touch(Units.headingDeg.addressOf(unit));
      loads += touch(Units.accelerationMps2.addressOf(unit)) + touch(Units.generation.addressOf(unit));
    }
    keepLoads(loads);
  }

  noteSent(unit: i32, nowNs: f64, gapNs: f64): void {
    const timing = this.timings.at(unit);
    if (timing.changed) {
      timing.intervalNs = lesser(timing.maxIntervalNs, greater(this.trafficStepNs, nowNs - timing.lastSentNs));
      timing.timedSends = 0;
    } else if (++timing.timedSends >= TIMED_SENDS_BEFORE_RESET) {
      timing.intervalNs = timing.maxIntervalNs;
    }
    timing.lastSentNs = nowNs;
    timing.gapNs = gapNs;
    timing.sentX = Units.x[unit];
    timing.sentY = Units.y[unit];
    timing.sentSpeedMps = Units.speedMps[unit];
    timing.sentHeadingDeg = Units.headingDeg[unit];
    timing.changed = false;
    this.enqueue(unit, nowNs + 1);
  }

  @inline
  private nextListedNs(): f64 {
    return this.list.remaining > 0 ? <f64>this.list.nextKey() : Infinity;
  }

  private enqueue(unit: i32, fromNs: f64): void {
    const timing = this.timings.at(unit);
    if (this.plan(timing, fromNs)) this.queue.push(timing.dueNs, 0, unit);
  }

  /** Sets `dueNs` to the first check from `fromNs` on at which the unit sends. False if a traffic step comes first. */
  private plan(timing: CamTiming, fromNs: f64): bool {
    const shortestNs = greater(timing.minIntervalNs, lesser(timing.gapNs, timing.maxIntervalNs));
    const waitNs = timing.changed ? shortestNs : greater(shortestNs, timing.intervalNs);
    const earliestNs = greater(greater(fromNs, timing.firstCheckNs), timing.lastSentNs + waitNs);
    timing.dueNs = -1;
    if (earliestNs >= this.nextStepNs) return false;
    const periodNs = <i64>lesser(timing.minIntervalNs, MAX_CHECK_PERIOD_NS);
    const checks = (<i64>(earliestNs - timing.firstCheckNs) + periodNs - 1) / periodNs;
    timing.dueNs = timing.firstCheckNs + <f64>(checks * periodNs);
    return timing.dueNs < this.nextStepNs;
  }

  private reserve(): void {
    this.timings = this.timings.enlarged(this.capacity, Units.capacity);
    this.capacity = Units.capacity;
  }
}
