import { Link, Rule } from "./network";
import { Vehicle } from "./vehicle";
import { HALTING_MPS } from "./world";

const MOST_ROADS_AHEAD = 8;

/**
 * Whether the vehicle could leave the junction again, if everybody ahead closed up to the first vehicle that stands.
 * `aheadM` is the room that those need who are ahead of it and have yet to reach the link, which follows leg `leg`.
 */
export function hasRoomBehind(vehicle: Vehicle, first: Link, leg: i32, aheadM: f64): bool {
  let missingM = vehicle.type.spaceM + aheadM;
  let link = first;
  for (let count = 0; count < MOST_ROADS_AHEAD; count++) {
    missingM += link.via.occupiedM;
    const lane = link.to;
    for (let other = lane.rear; other !== null; other = other!.ahead) {
      if (other.backM >= missingM) return true;
      if (other.speedMps < HALTING_MPS) return false;
      missingM += other.type.spaceM;
    }
    const leaver = lane.overhanging();
    if (leaver !== null && leaver.speedMps < HALTING_MPS) return lane.backOfLeaverM(leaver) >= missingM;
    missingM -= lane.lengthM;
    if (missingM <= 0) return true;
    const next = vehicle.linkAfter(++leg, lane);
    if (next === null) return true;
    // Only a queue is a reason to wait. A vehicle that is too long for a short road could otherwise never enter it.
    if (next.rule() >= Rule.Yellow) return lane.rear === null && link.via.rear === null;
    const inside = next.via.rear;
    if (inside !== null && inside.speedMps < HALTING_MPS) return false;
    if (!next.keepsClear) missingM -= next.via.lengthM;
    link = next;
  }
  return true;
}
