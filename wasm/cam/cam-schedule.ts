// When each unit sends its next CAM, by ETSI EN 302 637-2, 6.1.3.
//
// A unit checks its rules at fixed instants, but what it checks changes only with a traffic step. So each step
// compares all units with their last CAM at once, and queues those whose instant to send comes before the next step.
import { Column } from "../base/column";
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

export class CamSchedule {
  static queue: EventQueue = changetype<EventQueue>(0);
  /** Ours, not the standard's: a shorter interval than this would repeat a CAM with the same content. */
  static trafficStepNs: f64 = 0;
  private static nextStepNs: f64 = Infinity;
  private static capacity: i32 = 0;

  private static timings: Column<u8> = changetype<Column<u8>>(0);
  // The state in the last CAM, the changes that call for a new one, and the verdict (all bits set if so).
  private static sentX: Column<f64> = changetype<Column<f64>>(0);
  private static sentY: Column<f64> = changetype<Column<f64>>(0);
  private static sentSpeedMps: Column<f64> = changetype<Column<f64>>(0);
  private static sentHeadingDeg: Column<f64> = changetype<Column<f64>>(0);
  private static limitSquaredM: Column<f64> = changetype<Column<f64>>(0);
  private static limitSpeedMps: Column<f64> = changetype<Column<f64>>(0);
  private static limitHeadingDeg: Column<f64> = changetype<Column<f64>>(0);
  private static changed: Column<i64> = changetype<Column<i64>>(0);

  @inline
  static timingOf(unit: i32): CamTiming {
    return changetype<CamTiming>(CamSchedule.timings.addressOf(unit * <i32>offsetof<CamTiming>()));
  }

  static setLimits(unit: i32, positionM: f64, headingDeg: f64, speedMps: f64): void {
    if (Units.capacity > CamSchedule.capacity) CamSchedule.reserve();
    CamSchedule.limitSquaredM[unit] = positionM * positionM;
    CamSchedule.limitHeadingDeg[unit] = headingDeg;
    CamSchedule.limitSpeedMps[unit] = speedMps;
  }

  /** After `setLimits`. */
  static start(unit: i32, firstCheckNs: f64, minIntervalNs: f64, maxIntervalNs: f64): void {
    const timing = CamSchedule.timingOf(unit);
    timing.firstCheckNs = firstCheckNs;
    timing.minIntervalNs = minIntervalNs;
    timing.maxIntervalNs = maxIntervalNs;
    timing.gapNs = 0;
    timing.intervalNs = maxIntervalNs;
    timing.lastSentNs = NEVER_SENT;
    timing.timedSends = 0;
    timing.generation = Units.generation[unit];
    CamSchedule.plan(unit, firstCheckNs);
  }

  static followTraffic(nowNs: f64, nextStepNs: f64): void {
    const rows = min(Units.rows, CamSchedule.capacity);
    for (let unit = 0; unit < rows; unit += 2) CamSchedule.changed.setVector(unit, CamSchedule.compare(unit));
    CamSchedule.nextStepNs = nextStepNs;
    CamSchedule.queue.clear();
    for (let unit = 0; unit < rows; unit++) {
      const present = (Units.flags[unit] & (ALIVE | LEAVING)) === ALIVE;
      if (present && CamSchedule.timingOf(unit).generation === Units.generation[unit]) CamSchedule.plan(unit, nowNs);
    }
  }

  /** Takes the first entry off the queue. Gives its unit, which must now send and then call `noteSent`, or -1. */
  static takeDue(): i32 {
    const dueNs = CamSchedule.queue.nextTimeNs();
    const unit = CamSchedule.queue.pop();
    const timing = CamSchedule.timingOf(unit);
    return timing.generation !== 0 && timing.dueNs === dueNs ? unit : -1;
  }

  static noteSent(unit: i32, nowNs: f64, gapNs: f64): void {
    const timing = CamSchedule.timingOf(unit);
    if (CamSchedule.changed[unit] !== 0) {
      timing.intervalNs = min(timing.maxIntervalNs, max(CamSchedule.trafficStepNs, nowNs - timing.lastSentNs));
      timing.timedSends = 0;
    } else if (++timing.timedSends >= TIMED_SENDS_BEFORE_RESET) {
      timing.intervalNs = timing.maxIntervalNs;
    }
    timing.lastSentNs = nowNs;
    timing.gapNs = gapNs;
    CamSchedule.sentX[unit] = Units.x[unit];
    CamSchedule.sentY[unit] = Units.y[unit];
    CamSchedule.sentSpeedMps[unit] = Units.speedMps[unit];
    CamSchedule.sentHeadingDeg[unit] = Units.headingDeg[unit];
    CamSchedule.changed[unit] = 0;
    CamSchedule.plan(unit, nowNs + 1);
  }

  /** For this unit and the next: whether it differs enough from its last CAM. */
  @inline
  private static compare(unit: i32): v128 {
    const dx = f64x2.sub(Units.x.vectorAt(unit), CamSchedule.sentX.vectorAt(unit));
    const dy = f64x2.sub(Units.y.vectorAt(unit), CamSchedule.sentY.vectorAt(unit));
    const speed = f64x2.abs(f64x2.sub(Units.speedMps.vectorAt(unit), CamSchedule.sentSpeedMps.vectorAt(unit)));
    const turn = f64x2.abs(f64x2.sub(Units.headingDeg.vectorAt(unit), CamSchedule.sentHeadingDeg.vectorAt(unit)));
    const shortestTurn = f64x2.pmin(turn, f64x2.sub(f64x2.splat(360), turn));
    const moved = f64x2.gt(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), CamSchedule.limitSquaredM.vectorAt(unit));
    const turned = f64x2.gt(shortestTurn, CamSchedule.limitHeadingDeg.vectorAt(unit));
    return v128.or(v128.or(moved, turned), f64x2.gt(speed, CamSchedule.limitSpeedMps.vectorAt(unit)));
  }

  /** Queues the unit's first check from `fromNs` on at which it sends, unless a traffic step comes first. */
  private static plan(unit: i32, fromNs: f64): void {
    const timing = CamSchedule.timingOf(unit);
    const shortestNs = max(timing.minIntervalNs, min(timing.gapNs, timing.maxIntervalNs));
    const waitNs = CamSchedule.changed[unit] !== 0 ? shortestNs : max(shortestNs, timing.intervalNs);
    const earliestNs = max(max(fromNs, timing.firstCheckNs), timing.lastSentNs + waitNs);
    timing.dueNs = -1;
    if (earliestNs >= CamSchedule.nextStepNs) return;
    const periodNs = <i64>min(timing.minIntervalNs, MAX_CHECK_PERIOD_NS);
    const checks = (<i64>(earliestNs - timing.firstCheckNs) + periodNs - 1) / periodNs;
    timing.dueNs = timing.firstCheckNs + <f64>(checks * periodNs);
    if (timing.dueNs < CamSchedule.nextStepNs) CamSchedule.queue.push(timing.dueNs, 0, unit);
  }

  private static reserve(): void {
    const old = CamSchedule.capacity;
    const capacity = Units.capacity;
    const timingBytes = <i32>offsetof<CamTiming>();
    CamSchedule.timings = CamSchedule.timings.enlarged(old * timingBytes, capacity * timingBytes);
    CamSchedule.sentX = CamSchedule.sentX.enlarged(old, capacity);
    CamSchedule.sentY = CamSchedule.sentY.enlarged(old, capacity);
    CamSchedule.sentSpeedMps = CamSchedule.sentSpeedMps.enlarged(old, capacity);
    CamSchedule.sentHeadingDeg = CamSchedule.sentHeadingDeg.enlarged(old, capacity);
    CamSchedule.limitSquaredM = CamSchedule.limitSquaredM.enlarged(old, capacity);
    CamSchedule.limitSpeedMps = CamSchedule.limitSpeedMps.enlarged(old, capacity);
    CamSchedule.limitHeadingDeg = CamSchedule.limitHeadingDeg.enlarged(old, capacity);
    CamSchedule.changed = CamSchedule.changed.enlarged(old, capacity);
    CamSchedule.capacity = capacity;
  }
}
