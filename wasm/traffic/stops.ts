import { create } from "../base/memory";
import { Fleet } from "./fleet";
import { Insertion } from "./insertion";
import { Lane } from "./network";
import { chooseLanes } from "./route";
import { Presence, Stop, Vehicle } from "./vehicle";
import { HALTING_MPS, NEVER, SLACK_M, World } from "./world";

/** Puts a new stop in its place along the route. */
export function addStop(vehicle: Vehicle, leg: i32, lane: Lane, endM: f64): Stop {
  const stop = create<Stop>();
  stop.leg = leg;
  stop.lane = lane;
  stop.endM = endM;
  let before = isAtStop(vehicle) ? vehicle.stop : null;
  let after = before !== null ? before.next : vehicle.stop;
  const isWaiting = vehicle.presence === Presence.Waiting;
  while (!isWaiting && after !== null && (after.leg < leg || (after.leg === leg && after.endM <= endM))) {
    before = after;
    after = after.next;
  }
  stop.next = after;
  if (before !== null) before.next = stop;
  else vehicle.stop = stop;
  return stop;
}

export function isAtStop(vehicle: Vehicle): bool {
  return vehicle.presence === Presence.Halted || vehicle.presence === Presence.Parked;
}

/** For a driving vehicle that has a stop ahead, after it has moved. */
export function checkStopReached(vehicle: Vehicle): void {
  const stop = vehicle.stop!;
  if (vehicle.leg > stop.leg) passStop(vehicle);
  else if (!stop.halts) {
    if (vehicle.leg === stop.leg && (vehicle.positionM >= stop.endM - SLACK_M || vehicle.lane.link !== null))
      passStop(vehicle);
  } else if (vehicle.lane === stop.lane && vehicle.leg === stop.leg && vehicle.speedMps < HALTING_MPS) {
    if (vehicle.positionM < min(stop.speedMps > 0 ? NEVER : stop.startM, stop.endM - SLACK_M)) return;
    stop.untilNs = max(stop.untilNs, World.nowNs + stop.durationNs);
    vehicle.speedMps = 0;
    vehicle.standingSeconds = 0;
    vehicle.urge = 0;
    vehicle.blocker = null;
    vehicle.presence = stop.parking ? Presence.Parked : Presence.Halted;
    if (stop.parking) {
      vehicle.lane.remove(vehicle);
      vehicle.track++;
    }
  }
}

export function passStop(vehicle: Vehicle): void {
  Fleet.dropStop(vehicle);
  chooseLanes(vehicle);
}

/** A parked vehicle stays until there is a gap. It pulls out at the end of the step before the one in which it goes on. */
export function waitAtStop(vehicle: Vehicle): void {
  vehicle.accelerationMps2 = 0;
  if (World.nowNs + (vehicle.presence === Presence.Parked ? World.stepNs : 0) < vehicle.stop!.untilNs) return;
  if (vehicle.presence === Presence.Parked && !Insertion.tryAt(vehicle, vehicle.lane, vehicle.positionM, 0, false))
    return;
  vehicle.presence = Presence.Driving;
  passStop(vehicle);
}
