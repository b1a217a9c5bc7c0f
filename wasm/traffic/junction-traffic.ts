// Keeping clear of the vehicles that are inside a junction. Of two whose paths meet, the one that is already on the
// shared stretch goes first, and otherwise the one that committed itself first.
import { conflictsOf, findMeeting } from "./conflicts";
import { breaksDeadlock, GO_FIRST_AFTER_SECONDS, SQUEEZE_BY_AFTER_SECONDS } from "./deadlock";
import { Conflict, LAST_PLACE, Link, Meeting } from "./network";
import { Vehicle } from "./vehicle";
import { HALTING_MPS, NEVER, SLACK_M } from "./world";

/** Lowers `vehicle.plannedMps`. `frontM` is its position on the link's path, negative before the entry. */
export function heedJunctionTraffic(vehicle: Vehicle, link: Link, frontM: f64): void {
  const junction = link.junction;
  const ownBit = (<u64>(link.place !== LAST_PLACE)) << link.place;
  if (junction === null || (junction.busyLinks & ~ownBit) === 0) return;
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
    for (let foe = path.rear; foe !== null; foe = foe!.ahead) heedFoe(vehicle, link, frontM, conflict, foe, foe.backM);
    const leaver = path.overhanging();
    if (leaver !== null) heedFoe(vehicle, link, frontM, conflict, leaver, path.backOfLeaverM(leaver));
  }
}

function heedFoe(vehicle: Vehicle, link: Link, frontM: f64, conflict: Conflict, foe: Vehicle, foeBackM: f64): void {
  if (foeBackM > conflict.foeEndM || foe === vehicle) return;
  const type = vehicle.type;
  const foeFrontM = foeBackM + foe.type.lengthM;
  let speedMps: f64;
  if (conflict.meeting === Meeting.Parting) {
    if (foeFrontM <= frontM) return;
    speedMps = type.followSpeed(vehicle.speedMps, foeBackM - frontM - type.minGapM, foe.type, foe.speedMps);
  } else {
    if (!foeGoesFirst(vehicle, link, frontM, conflict, foe, foeFrontM)) return;
    const merges = conflict.meeting === Meeting.Merging;
    // It drives as if the foe were ahead on its own path, or else up to where it has to wait. That is outside, in
    // nobody's way, if it has to file in behind the foe or if the foe stands.
    const gapM = (merges ? conflict.endM : conflict.startM) - frontM - (conflict.foeEndM - foeBackM) - type.minGapM;
    const staysOutside = (merges || foe.speedMps < HALTING_MPS) && type.brakingM(vehicle.speedMps) <= -frontM;
    const haltM = staysOutside ? -SLACK_M : conflict.startM - max(SLACK_M, type.minGapM - 0.5);
    speedMps = type.stopSpeed(haltM - frontM);
    if (gapM >= 0 && (merges || !staysOutside)) {
      speedMps = max(speedMps, type.followSpeed(vehicle.speedMps, gapM, foe.type, foe.speedMps));
    }
    const isInTheWay = foeFrontM > conflict.foeStartM;
    const patienceSeconds = isInTheWay ? SQUEEZE_BY_AFTER_SECONDS : GO_FIRST_AFTER_SECONDS;
    if (!(merges && isInTheWay) && breaksDeadlock(vehicle, foe, conflict.foe, patienceSeconds)) return;
  }
  if (speedMps >= vehicle.plannedMps) return;
  vehicle.plannedMps = speedMps;
  vehicle.blocker = foe;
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
