import { Column } from "../base/column";
import { CamSchedule } from "./cam-schedule";

export function camCreate(trafficStepNs: f64): CamSchedule {
  return CamSchedule.create(trafficStepNs);
}

export function camSetLimits(schedule: CamSchedule, unit: i32, positionM: f64, headingDeg: f64, speedMps: f64): void {
  schedule.setLimits(unit, positionM, headingDeg, speedMps);
}

export function camStart(
  schedule: CamSchedule,
  unit: i32,
  firstCheckNs: f64,
  minIntervalNs: f64,
  maxIntervalNs: f64,
): void {
  schedule.start(unit, firstCheckNs, minIntervalNs, maxIntervalNs);
}

export function camStop(schedule: CamSchedule, unit: i32): void {
  schedule.timingOf(unit).generation = 0;
}

export function camFollowTraffic(schedule: CamSchedule, nowNs: f64, nextStepNs: f64): void {
  schedule.followTraffic(nowNs, nextStepNs);
}

export function camNextTimeNs(schedule: CamSchedule): f64 {
  return schedule.nextTimeNs();
}

export function camTakeDue(schedule: CamSchedule): i32 {
  return schedule.takeDue();
}

export function camPreview(schedule: CamSchedule, units: Column<i32>, count: i32): void {
  schedule.preview(units, count);
}

export function camNoteSent(schedule: CamSchedule, unit: i32, nowNs: f64, gapNs: f64): void {
  schedule.noteSent(unit, nowNs, gapNs);
}
