// When each unit sends its next CAM, by ETSI EN 302 637-2, 6.1.3.
//
// A unit checks its rules at fixed instants, but what it checks changes only with a traffic step. So each step
// compares all units with their last CAM at once, and queues those whose instant to send comes before the next step.
import { Column } from "../base/column";
import { create } from "../base/memory";
import { EventQueue } from "../queue/event-queue";
import { ALIVE, LEAVING, Units } from "../units/unit-table";

/** N_GenCam: after this many CAMs for the time alone, the interval returns to its maximum. */
const TIMED_SENDS_BEFORE_RESET: i32 = 3;
const MAX_CHECK_PERIOD_NS: f64 = 100e6;
const NEVER_SENT: f64 = -Infinity;

@unmanaged
export class CamTiming {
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
}

@unmanaged
export class CamSchedule {
  queue: EventQueue;
  /** Ours, not the standard's: a shorter interval than this would repeat a CAM with the same content. */
  private trafficStepNs: f64;
  private nextStepNs: f64;
  private capacity: i32;

  private timings: Column<u8>;
  // The state in the last CAM, the changes that call for a new one, and the verdict (all bits set if so).
  private sentX: Column<f64>;
  private sentY: Column<f64>;
  private sentSpeedMps: Column<f64>;
  private sentHeadingDeg: Column<f64>;
  private limitSquaredM: Column<f64>;
  private limitSpeedMps: Column<f64>;
  private limitHeadingDeg: Column<f64>;
  private changed: Column<i64>;

  static create(trafficStepNs: f64): CamSchedule {
    const schedule = create<CamSchedule>();
    schedule.queue = EventQueue.create();
    schedule.trafficStepNs = trafficStepNs;
    schedule.nextStepNs = Infinity;
    return schedule;
  }

  @inline
  timingOf(unit: i32): CamTiming {
    return changetype<CamTiming>(this.timings.addressOf(unit * <i32>offsetof<CamTiming>()));
  }

  setLimits(unit: i32, positionM: f64, headingDeg: f64, speedMps: f64): void {
    if (Units.capacity > this.capacity) this.reserve();
    this.limitSquaredM[unit] = positionM * positionM;
    this.limitHeadingDeg[unit] = headingDeg;
    this.limitSpeedMps[unit] = speedMps;
  }

  /** After `setLimits`. */
  start(unit: i32, firstCheckNs: f64, minIntervalNs: f64, maxIntervalNs: f64): void {
    const timing = this.timingOf(unit);
    timing.firstCheckNs = firstCheckNs;
    timing.minIntervalNs = minIntervalNs;
    timing.maxIntervalNs = maxIntervalNs;
    timing.gapNs = 0;
    timing.intervalNs = maxIntervalNs;
    timing.lastSentNs = NEVER_SENT;
    timing.timedSends = 0;
    timing.generation = Units.generation[unit];
    this.plan(unit, firstCheckNs);
  }

  followTraffic(nowNs: f64, nextStepNs: f64): void {
    const rows = min(Units.rows, this.capacity);
    for (let unit = 0; unit < rows; unit += 2) this.changed.setVector(unit, this.compare(unit));
    this.nextStepNs = nextStepNs;
    this.queue.clear();
    for (let unit = 0; unit < rows; unit++) {
      const present = (Units.flags[unit] & (ALIVE | LEAVING)) === ALIVE;
      if (present && this.timingOf(unit).generation === Units.generation[unit]) this.plan(unit, nowNs);
    }
  }

  /** Takes the first entry off the queue. Gives its unit, which must now send and then call `noteSent`, or -1. */
  takeDue(): i32 {
    const dueNs = this.queue.nextTimeNs();
    const unit = this.queue.pop();
    const timing = this.timingOf(unit);
    return timing.generation !== 0 && timing.dueNs === dueNs ? unit : -1;
  }

  noteSent(unit: i32, nowNs: f64, gapNs: f64): void {
    const timing = this.timingOf(unit);
    if (this.changed[unit] !== 0) {
      timing.intervalNs = min(timing.maxIntervalNs, max(this.trafficStepNs, nowNs - timing.lastSentNs));
      timing.timedSends = 0;
    } else if (++timing.timedSends >= TIMED_SENDS_BEFORE_RESET) {
      timing.intervalNs = timing.maxIntervalNs;
    }
    timing.lastSentNs = nowNs;
    timing.gapNs = gapNs;
    this.sentX[unit] = Units.x[unit];
    this.sentY[unit] = Units.y[unit];
    this.sentSpeedMps[unit] = Units.speedMps[unit];
    this.sentHeadingDeg[unit] = Units.headingDeg[unit];
    this.changed[unit] = 0;
    this.plan(unit, nowNs + 1);
  }

  /** For this unit and the next: whether it differs enough from its last CAM. */
  @inline
  private compare(unit: i32): v128 {
    const dx = f64x2.sub(Units.x.vectorAt(unit), this.sentX.vectorAt(unit));
    const dy = f64x2.sub(Units.y.vectorAt(unit), this.sentY.vectorAt(unit));
    const speed = f64x2.abs(f64x2.sub(Units.speedMps.vectorAt(unit), this.sentSpeedMps.vectorAt(unit)));
    const turn = f64x2.abs(f64x2.sub(Units.headingDeg.vectorAt(unit), this.sentHeadingDeg.vectorAt(unit)));
    const shortestTurn = f64x2.pmin(turn, f64x2.sub(f64x2.splat(360), turn));
    const moved = f64x2.gt(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), this.limitSquaredM.vectorAt(unit));
    const turned = f64x2.gt(shortestTurn, this.limitHeadingDeg.vectorAt(unit));
    return v128.or(v128.or(moved, turned), f64x2.gt(speed, this.limitSpeedMps.vectorAt(unit)));
  }

  /** Queues the unit's first check from `fromNs` on at which it sends, unless a traffic step comes first. */
  private plan(unit: i32, fromNs: f64): void {
    const timing = this.timingOf(unit);
    const shortestNs = max(timing.minIntervalNs, min(timing.gapNs, timing.maxIntervalNs));
    const waitNs = this.changed[unit] !== 0 ? shortestNs : max(shortestNs, timing.intervalNs);
    const earliestNs = max(max(fromNs, timing.firstCheckNs), timing.lastSentNs + waitNs);
    timing.dueNs = -1;
    if (earliestNs >= this.nextStepNs) return;
    const periodNs = <i64>min(timing.minIntervalNs, MAX_CHECK_PERIOD_NS);
    const checks = (<i64>(earliestNs - timing.firstCheckNs) + periodNs - 1) / periodNs;
    timing.dueNs = timing.firstCheckNs + <f64>(checks * periodNs);
    if (timing.dueNs < this.nextStepNs) this.queue.push(timing.dueNs, 0, unit);
  }

  private reserve(): void {
    const old = this.capacity;
    const capacity = Units.capacity;
    const timingBytes = <i32>offsetof<CamTiming>();
    this.timings = this.timings.enlarged(old * timingBytes, capacity * timingBytes);
    this.sentX = this.sentX.enlarged(old, capacity);
    this.sentY = this.sentY.enlarged(old, capacity);
    this.sentSpeedMps = this.sentSpeedMps.enlarged(old, capacity);
    this.sentHeadingDeg = this.sentHeadingDeg.enlarged(old, capacity);
    this.limitSquaredM = this.limitSquaredM.enlarged(old, capacity);
    this.limitSpeedMps = this.limitSpeedMps.enlarged(old, capacity);
    this.limitHeadingDeg = this.limitHeadingDeg.enlarged(old, capacity);
    this.changed = this.changed.enlarged(old, capacity);
    this.capacity = capacity;
  }
}
