import { release } from "../base/memory";
import { CamSchedule, CamTriggers } from "./cam-schedule";

export { PREVIEW_UNITS } from "./cam-schedule";

export function camCreate(trafficStepNs: f64): CamSchedule {
  return CamSchedule.create(trafficStepNs);
}

export function camStart(schedule: CamSchedule, unit: i32, firstCheckNs: f64, triggers: CamTriggers): void {
  schedule.start(unit, firstCheckNs, triggers);
  release(changetype<usize>(triggers));
}

export function camStop(schedule: CamSchedule, unit: i32): void {
  schedule.timings.at(unit).generation = 0;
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

export function camPreview(schedule: CamSchedule): void {
  schedule.preview();
}

export function camNoteSent(schedule: CamSchedule, unit: i32, nowNs: f64, gapNs: f64): void {
  schedule.noteSent(unit, nowNs, gapNs);
}
