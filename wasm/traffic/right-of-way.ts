// Whether a driver who has to yield finds a gap among the vehicles that have announced themselves.
import { greater, lesser } from "../base/extremes";
import { conflictsOf } from "./conflicts";
import { breaksDeadlock, GO_FIRST_AFTER_SECONDS, wavesOthersOn } from "./deadlock";
import { openedAfterEntry } from "./junction-traffic";
import { Rule } from "./network";
import { estimatePassage, mustYield } from "./passage";
import { Approach, Vehicle } from "./vehicle";
import { HALTING_MPS, SLACK_M, World } from "./world";

/** A vehicle that stands this close to a stop sign has stopped for it. */
const AT_THE_LINE_M: f64 = 2;
/** How late a foe counts as arriving that could come to a halt before the junction. */
const HALT_SECONDS: f64 = 30;
/** From here on, the vehicles of two lanes that zip together sort themselves into one file. */
const ZIPPER_VIEW_M: f64 = 100;
const ZIPPER_DECEL_MPS2: f64 = 1;

/**
 * Lowers `vehicle.plannedMps` for the first place where it has to wait. Gives the speed below which it must not dawdle,
 * as it would miss the gap that it counts on.
 */
export function giveWay(vehicle: Vehicle): f64 {
  const wavesOn = vehicle.wavesOn;
  vehicle.wavesOn = false;
  let leastMps: f64 = 0;
  let approach = vehicle.approaches;
  for (let count = vehicle.approachCount; count > 0; count--) {
    const current = approach!;
    vehicle.mustWait = true;
    if (current.isJammed) return leastMps;
    if (mustYield(current)) {
      if (wavesOn || !mayPass(current)) {
        const isAtLine = !current.isInside && current.distanceM <= current.link.visibilityM;
        vehicle.wavesOn =
          isAtLine && vehicle.plannedMps > 0 && vehicle.speedMps < HALTING_MPS && wavesOthersOn(current.link);
        vehicle.plannedMps = lesser(vehicle.plannedMps, vehicle.type.stopSpeed(current.distanceM - SLACK_M));
        return 0;
      }
      leastMps = current.distanceM * World.stepsPerSecond;
    } else if (current.link.lastRule === Rule.Zipper && current.distanceM < ZIPPER_VIEW_M) zip(current);
    approach = current.nextOfVehicle;
  }
  vehicle.mustWait = false;
  return leastMps;
}

function mayPass(approach: Approach): bool {
  const vehicle = approach.vehicle;
  const link = approach.link;
  const rule = approach.isInside ? Rule.Yield : link.lastRule;
  if (rule !== Rule.Yield && vehicle.haltedAt !== link) {
    if (vehicle.speedMps >= HALTING_MPS || approach.distanceM > AT_THE_LINE_M) return false;
    vehicle.haltedAt = link;
    vehicle.haltedStep = World.step;
  }
  if (approach.distanceM > link.visibilityM) return false;
  const conflicts = conflictsOf(link);
  const isInJunction = vehicle.lane === link.via;
  for (let index = 0; index < link.conflictCount; index++) {
    const conflict = conflicts.at(index);
    if (!conflict.yields && !(rule === Rule.AllWayStop && conflict.foeYields)) continue;
    if (isInJunction && openedAfterEntry(conflict.foe, vehicle)) continue;
    for (let other = conflict.foe.approaches(); other !== null; other = other!.nextOfLink) {
      const foe = other.vehicle;
      if (foe === vehicle || (rule === Rule.AllWayStop ? !stoppedEarlier(other, vehicle) : leavesGap(approach, other)))
        continue;
      if (breaksDeadlock(vehicle, foe, conflict.foe, GO_FIRST_AFTER_SECONDS)) continue;
      if (vehicle.plannedMps > 0) vehicle.blocker = foe;
      return false;
    }
  }
  return true;
}

function stoppedEarlier(other: Approach, vehicle: Vehicle): bool {
  const foe = other.vehicle;
  if (foe.haltedAt !== other.link) return false;
  return foe.haltedStep < vehicle.haltedStep || (foe.haltedStep === vehicle.haltedStep && foe.serial < vehicle.serial);
}

/** Whether the driver can pass after or before the foe: "Gap acceptance" in docs/traffic.md. */
function leavesGap(own: Approach, other: Approach): bool {
  estimatePassage(own);
  estimatePassage(other);
  if (other.leaveSeconds >= own.arrivalSeconds) return passesBefore(own, other);
  if (own.link.to !== other.link.to) return true;
  const isLateEnough = own.arrivalSeconds - other.leaveSeconds >= own.vehicle.type.minorGapSeconds;
  return isLateEnough && canFollow(own.vehicle, own.arrivalMps, other.vehicle, other.leaveMps);
}

/** An impatient driver counts on the foe to brake for it, which makes that one enter later and slower. */
function passesBefore(own: Approach, other: Approach): bool {
  const vehicle = own.vehicle;
  const foeType = other.vehicle.type;
  const impatience = lesser(1, vehicle.type.impatience + vehicle.standingSeconds / World.options.impatientAfterSeconds);
  let entrySeconds = other.arrivalSeconds;
  let entryMps: f64;
  if (impatience > 0 && own.arrivalSeconds + World.stepSeconds < entrySeconds) {
    const meanMps = other.distanceM / entrySeconds;
    const restM = other.distanceM - meanMps * own.arrivalSeconds;
    entryMps = slowedMps(meanMps, impatience * foeType.decelMps2, restM);
    const brakedSeconds =
      entryMps > 0 ? own.arrivalSeconds + (2 * restM) / (meanMps + entryMps) : entrySeconds + HALT_SECONDS;
    entrySeconds += impatience * (brakedSeconds - entrySeconds);
  } else {
    const restM = greater(0, other.distanceM - other.plannedMps * foeType.tauSeconds);
    entryMps = lesser(other.arrivalMps, slowedMps(other.plannedMps, foeType.decelMps2, restM));
  }
  if (entrySeconds <= own.leaveSeconds + vehicle.type.minorGapSeconds) return false;
  return own.link.to !== other.link.to || canFollow(other.vehicle, entryMps, vehicle, own.leaveMps);
}

function slowedMps(speedMps: f64, decelMps2: f64, distanceM: f64): f64 {
  return Math.sqrt(greater(0, speedMps * speedMps - 2 * decelMps2 * distanceM));
}

/** Whether the follower has the shorter way to a standstill. */
function canFollow(follower: Vehicle, followerMps: f64, leader: Vehicle, leaderMps: f64): bool {
  return (followerMps * followerMps) / follower.type.decelMps2 < (leaderMps * leaderMps) / leader.type.decelMps2;
}

/** Falls in behind those on the other lane who are nearer to the merge: gently, but in time for the entry. */
function zip(approach: Approach): void {
  const vehicle = approach.vehicle;
  const type = vehicle.type;
  const link = approach.link;
  const conflicts = conflictsOf(link);
  for (let index = 0; index < link.conflictCount; index++) {
    const foeLink = conflicts.at(index).foe;
    if (foeLink.to !== link.to) continue;
    for (let other = foeLink.approaches(); other !== null; other = other!.nextOfLink) {
      const foe = other.vehicle;
      const leadM = approach.distanceM + link.via.lengthM - other.distanceM - foeLink.via.lengthM;
      if (leadM < 0 || (leadM === 0 && foe.serial >= vehicle.serial)) continue;
      const gapM = leadM - foe.type.lengthM - type.minGapM;
      const behindMps = gapM >= 0 ? type.followSpeed(vehicle.speedMps, gapM, foe.type, other.speedMps) : 0;
      const gentleMps = greater(
        vehicle.speedMps - ZIPPER_DECEL_MPS2 * World.stepSeconds,
        greater(0.8 * other.speedMps, 2),
      );
      const speedMps = greater(behindMps, lesser(gentleMps, type.stopSpeed(approach.distanceM - SLACK_M)));
      if (speedMps >= vehicle.plannedMps) continue;
      vehicle.plannedMps = speedMps;
      vehicle.blocker = foe;
    }
  }
}
