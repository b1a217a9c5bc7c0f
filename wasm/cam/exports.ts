import { EventQueue } from "../queue/event-queue";
import { CamSchedule } from "./cam-schedule";

export function camCreate(trafficStepNs: f64): void {
  CamSchedule.queue = EventQueue.create();
  CamSchedule.trafficStepNs = trafficStepNs;
}

export function camSetLimits(unit: i32, positionM: f64, headingDeg: f64, speedMps: f64): void {
  CamSchedule.setLimits(unit, positionM, headingDeg, speedMps);
}

export function camStart(unit: i32, firstCheckNs: f64, minIntervalNs: f64, maxIntervalNs: f64): void {
  CamSchedule.start(unit, firstCheckNs, minIntervalNs, maxIntervalNs);
}

export function camStop(unit: i32): void {
  CamSchedule.timingOf(unit).generation = 0;
}

export function camFollowTraffic(nowNs: f64, nextStepNs: f64): void {
  CamSchedule.followTraffic(nowNs, nextStepNs);
}

export function camNextTimeNs(): f64 {
  return CamSchedule.queue.nextTimeNs();
}

export function camTakeDue(): i32 {
  return CamSchedule.takeDue();
}

export function camNoteSent(unit: i32, nowNs: f64, gapNs: f64): void {
  CamSchedule.noteSent(unit, nowNs, gapNs);
}
