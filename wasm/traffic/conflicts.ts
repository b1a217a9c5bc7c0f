// Where the ways through a junction get in each other's way, from their shapes.

import { Records } from "../base/records";
import { Conflict, Lane, Link, Meeting, Network } from "./network";
import { distanceToShape, Place } from "./shape";

/** Paths closer than this have no room for two cars. */
const CLEARANCE_M: f64 = 1.9;
/** Where paths part, a long vehicle's back swings out as well. */
const PARTING_CLEARANCE_M: f64 = 2.5;
const PRECISION_M: f64 = 0.2;
/** A lane's length need not be that of its shape, and may be any number. */
const MOST_SAMPLES: f64 = 5000;

export function conflictsOf(link: Link): Records<Conflict> {
  const known = link.conflicts;
  if (known !== null) return known;
  const conflicts = Records.create<Conflict>(link.conflictCount);
  for (let index = 0; index < link.conflictCount; index++) {
    const conflict = conflicts.at(index);
    const code = Network.foeCodes.at(link.firstFoe + index);
    conflict.foe = Network.links.at(code >> 2);
    conflict.meeting = Meeting.Unknown;
    conflict.foePlace = conflict.foe.place;
    conflict.yields = (code & 1) !== 0;
    conflict.foeYields = (code & 2) !== 0;
  }
  link.conflicts = conflicts;
  return conflicts;
}

export function findMeeting(conflict: Conflict, link: Link): void {
  const foe = conflict.foe;
  conflict.meeting = Meeting.None;
  if (link.via.lengthM === 0 || foe.via.lengthM === 0) return;
  const meeting = link.from === foe.from ? Meeting.Parting : link.to === foe.to ? Meeting.Merging : Meeting.Crossing;
  const clearanceM = meeting === Meeting.Parting ? PARTING_CLEARANCE_M : CLEARANCE_M;
  const startM = firstCloseM(link.via, foe.via, clearanceM, 1);
  const foeStartM = firstCloseM(foe.via, link.via, clearanceM, 1);
  if (meeting === Meeting.Crossing && (startM < 0 || foeStartM < 0)) return;
  conflict.meeting = meeting;
  conflict.endM = max(startM, firstCloseM(link.via, foe.via, clearanceM, -1));
  conflict.foeEndM = max(foeStartM, firstCloseM(foe.via, link.via, clearanceM, -1));
  if (meeting === Meeting.Merging) {
    conflict.endM = link.via.lengthM;
    conflict.foeEndM = foe.via.lengthM;
  }
  conflict.startM = clearOfWaitingPlace(link, startM, conflict.endM);
  conflict.foeStartM = clearOfWaitingPlace(foe, foeStartM, conflict.foeEndM);
}

/** A vehicle at its waiting place is in nobody's way whose path it has yet to meet, however tight the drawing is. */
function clearOfWaitingPlace(link: Link, startM: f64, endM: f64): f64 {
  return startM + endM > 2 * link.waitM ? max(startM, link.waitM) : max(startM, 0);
}

/** The first position, from the start or from the end, at which the lane is that close to the other; or -1. */
function firstCloseM(lane: Lane, other: Lane, clearanceM: f64, direction: f64): f64 {
  let walkedM: f64 = 0;
  while (true) {
    const positionM = direction > 0 ? walkedM : lane.lengthM - walkedM;
    Place.find(lane, positionM, 0);
    const spareM = distanceToShape(other, Place.x, Place.y) - clearanceM;
    if (spareM <= 0) return positionM;
    if (!(walkedM < lane.lengthM)) return -1;
    walkedM = min(lane.lengthM, walkedM + max(spareM, max(PRECISION_M, lane.lengthM / MOST_SAMPLES)));
  }
}
