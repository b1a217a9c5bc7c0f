import { isYellowOrRed, Link } from "./network";
import { Vehicle } from "./vehicle";
import { HALTING_MPS } from "./world";

const MOST_ROADS_AHEAD = 8;

/**
 * The vehicle behind which this one would come to stand inside the junction, if everybody ahead closed up; or null.
 * `aheadM` is the room that those need who are ahead of it and have yet to reach the link, which follows leg `leg`.
 * Only a queue is a reason to wait: a vehicle that is too long for a short road could otherwise never enter it.
 */
export function queueBehind(vehicle: Vehicle, first: Link, leg: i32, aheadM: f64): Vehicle | null {
  let missingM = vehicle.type.spaceM + aheadM;
  let link = first;
  for (let count = 0; count < MOST_ROADS_AHEAD; count++) {
    const inside = link.via.rear;
    // Vehicles may queue up to a waiting place inside the junction.
    const mayQueue = inside !== null && inside.positionM <= link.waitM && count === 0;
    if (inside !== null && inside.speedMps < HALTING_MPS && !mayQueue) return inside;
    missingM += link.via.occupiedM;
    if (count > 0 && !link.keepsClear) missingM -= link.via.lengthM;
    const lane = link.to;
    for (let other = lane.rear; other !== null; other = other!.ahead) {
      if (other.backM >= missingM) return null;
      if (other.speedMps < HALTING_MPS && !lane.road.inRoundabout) return other;
      missingM += other.type.spaceM;
    }
    const leaver = lane.overhanging();
    if (leaver !== null && leaver.speedMps < HALTING_MPS) return lane.backOfLeaverM(leaver) < missingM ? leaver : null;
    missingM -= lane.lengthM;
    const next = vehicle.linkAfter(++leg, lane);
    if (missingM <= 0) return null;
    const last = lane.rear !== null ? lane.rear : leaver;
    if (last !== null ? last.mustWait : false) return last;
    if (next === null) return null;
    if (isYellowOrRed(next.rule())) return lane.front;
    link = next;
  }
  return null;
}
