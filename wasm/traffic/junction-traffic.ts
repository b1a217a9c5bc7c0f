// Keeping clear of the vehicles that are inside a junction. Of two whose paths meet, the one that is already on the
// shared stretch goes first, and otherwise the one that committed itself first.
import { greater, lesser } from "../base/extremes";
import { conflictsOf, findMeeting } from "./conflicts";
import { breaksDeadlock, GO_FIRST_AFTER_SECONDS } from "./deadlock";
import { Conflict, LAST_PLACE, Link, Meeting } from "./network";
import { Vehicle } from "./vehicle";
import { HALTING_MPS, NEVER, SLACK_M, World } from "./world";

/**
 * Lowers `vehicle.plannedMps`, and gives the highest speed that the others allow. `frontM` is its position on the link's
 * path, negative before the entry.
 */
export function heedJunctionTraffic(vehicle: Vehicle, link: Link, frontM: f64): f64 {
  const junction = link.junction;
  const ownBit = (<u64>(link.place !== LAST_PLACE)) << link.place;
  if (junction === null || (junction.busyLinks & ~ownBit) === 0) return NEVER;
  let speedMps = NEVER;
  const conflicts = conflictsOf(link);
  for (let index = 0; index < link.conflictCount; index++) {
    const conflict = conflicts.at(index);
    const bit = (<u64>1) << conflict.foePlace;
    if ((junction.busyLinks & bit) === 0) continue;
    const path = conflict.foe.via;
    if (path.rear === null && path.overhanging() === null) {
      if (conflict.foePlace !== LAST_PLACE) junction.busyLinks &= ~bit;
      continue;
    }
    if (conflict.meeting === Meeting.Unknown) findMeeting(conflict, link);
    if (conflict.meeting === Meeting.None) continue;
    if (frontM > (conflict.meeting === Meeting.Crossing ? conflict.startM : conflict.endM)) continue;
    for (let foe = path.rear; foe !== null; foe = foe!.ahead)
      speedMps = lesser(speedMps, heedFoe(vehicle, link, frontM, conflict, foe, foe.backM));
    const leaver = path.overhanging();
    if (leaver !== null)
      speedMps = lesser(speedMps, heedFoe(vehicle, link, frontM, conflict, leaver, path.backOfLeaverM(leaver)));
  }
  return speedMps;
}

function heedFoe(vehicle: Vehicle, link: Link, frontM: f64, conflict: Conflict, foe: Vehicle, foeBackM: f64): f64 {
  if (foeBackM > conflict.foeEndM || foe === vehicle) return NEVER;
  const type = vehicle.type;
  const foeFrontM = foeBackM + foe.type.lengthM;
  let speedMps: f64;
  if (conflict.meeting === Meeting.Parting) {
    if (foeFrontM <= frontM) return NEVER;
    speedMps = type.followSpeed(vehicle.speedMps, foeBackM - frontM - type.minGapM, foe.type, foe.speedMps);
  } else {
    if (!foeGoesFirst(vehicle, link, frontM, conflict, foe, foeFrontM)) return NEVER;
    const isInTheWay = foeFrontM > conflict.foeStartM;
    if (!isInTheWay && breaksDeadlock(vehicle, foe, conflict.foe, GO_FIRST_AFTER_SECONDS)) return NEVER;
    speedMps = speedToLetPass(vehicle, link, frontM, conflict, foe, foeBackM);
  }
  if (speedMps < vehicle.plannedMps) {
    vehicle.plannedMps = speedMps;
    vehicle.blocker = foe;
  }
  return speedMps;
}

/** It drives as if the foe were ahead on its own path, or else up to where it has to wait. */
function speedToLetPass(
  vehicle: Vehicle,
  link: Link,
  frontM: f64,
  conflict: Conflict,
  foe: Vehicle,
  foeBackM: f64,
): f64 {
  const type = vehicle.type;
  const speedMps = vehicle.speedMps;
  const lineM = conflict.startM >= link.waitM ? link.waitM : 0;
  const canHoldLine = type.brakingM(speedMps) <= lineM - frontM;
  const lineMps = type.stopSpeed(lineM - SLACK_M - frontM);
  const foeLeftM = conflict.foeEndM - foeBackM;
  if (conflict.meeting === Meeting.Merging) {
    const gapM = conflict.endM - frontM - foeLeftM - type.minGapM;
    const haltMps = type.stopSpeed(conflict.startM - greater(SLACK_M, type.minGapM - 0.5) - frontM);
    const waitMps = canHoldLine ? lineMps : lesser(haltMps, greater(0, speedMps - type.decelStepMps));
    return gapM < 0 ? waitMps : greater(waitMps, type.followSpeed(speedMps, gapM, foe.type, foe.speedMps));
  }
  // A vehicle at a waiting place inside the junction does not set off before the way is clear.
  const roomM = (canHoldLine && lineM > 0 ? lineM : conflict.startM + 0.5) - frontM - type.minGapM;
  const gapM = roomM - foeLeftM;
  // A foe that has the right of way may cut across from its waiting place at any time.
  if (canHoldLine && lineM === 0 && conflict.yields && foeBackM + foe.type.lengthM <= conflict.foe.waitM)
    return lineMps;
  // It speeds up no more than it takes to get there as the foe has passed.
  const clearSeconds = (foeLeftM + type.minGapM) / greater(foe.speedMps, HALTING_MPS);
  const pacedMps2 = greater(0, (2 * (roomM / clearSeconds - speedMps)) / clearSeconds);
  const haltMps = type.stopSpeed(lesser(roomM, conflict.startM - SLACK_M - frontM));
  const waitMps = greater(lineMps, lesser(speedMps + pacedMps2 * World.stepSeconds, haltMps));
  return gapM < 0 ? waitMps : greater(waitMps, type.followSpeed(speedMps, gapM, foe.type, foe.speedMps));
}

function foeGoesFirst(
  vehicle: Vehicle,
  link: Link,
  frontM: f64,
  conflict: Conflict,
  foe: Vehicle,
  foeFrontM: f64,
): bool {
  const foeIsThere = foeFrontM > conflict.foeStartM;
  if (frontM > conflict.startM) {
    const leadM = conflict.endM - frontM - (conflict.foeEndM - foeFrontM);
    return foeIsThere && (leadM > 0 || (leadM === 0 && foe.serial < vehicle.serial));
  }
  if (foeIsThere) return true;
  const foeLink = conflict.foe;
  // A queue that stands short of a crossing lets the cross traffic through.
  if (conflict.meeting === Meeting.Crossing && foe.standingSeconds > 1 && foeFrontM > foeLink.waitM) return false;
  const foeTicket = ticketOf(foe, foeLink, conflict.foeStartM, conflict.foeYields, link);
  if (foeTicket === NEVER) return false;
  if (vehicle.lane !== link.via) return true;
  const ticket = ticketOf(vehicle, link, conflict.startM, conflict.yields, foeLink);
  return foeTicket < ticket || (foeTicket === ticket && foe.serial < vehicle.serial);
}

/** When a vehicle inside the junction committed itself to a stretch that begins at `startM`. */
function ticketOf(vehicle: Vehicle, link: Link, startM: f64, yields: bool, other: Link): f64 {
  const waitsFirst = yields && link.waitM > 0 && startM >= link.waitM && !openedAfterEntry(other, vehicle);
  return waitsFirst ? vehicle.insideTicket : vehicle.entryTicket;
}

/** Those who get green let the vehicles of the phase before clear the junction. */
export function openedAfterEntry(link: Link, vehicle: Vehicle): bool {
  link.rule();
  return <f64>link.openedStep > vehicle.entryTicket;
}
