// Putting vehicles on the road: at their departure, after parking and after a teleport.

import { List } from "../base/records";
import {
  DepartPosition,
  departureLane,
  departurePosition,
  departureSpeed,
  InsertionCheck,
  takesLowerSpeed,
} from "./departure";
import { Fleet } from "./fleet";
import { heedJunctionTraffic } from "./junction-traffic";
import { isYellowOrRed, Lane, Road, Rule } from "./network";
import { Surroundings } from "./surroundings";
import { Presence, Vehicle } from "./vehicle";
import { NEVER, SLACK_M, World } from "./world";

const RANDOM_TRIES = 10;
/** A road's queue is left alone for this step after so many refusals in a row, so that its length costs nothing. */
const MOST_REFUSALS = 64;

export class Insertion {
  private static roads: List<Road> = changetype<List<Road>>(0);
  private static around: Surroundings = changetype<Surroundings>(0);

  static setUp(): void {
    Insertion.roads = List.create<Road>();
    Insertion.around = Surroundings.create();
  }

  static enqueue(vehicle: Vehicle): void {
    const road = vehicle.legs.at(0).road;
    const last = road.lastWaiting;
    if (last !== null) last.behind = vehicle;
    else {
      road.firstWaiting = vehicle;
      Insertion.roads.push(road);
    }
    road.lastWaiting = vehicle;
  }

  static admitWaiting(): void {
    const roads = Insertion.roads;
    let kept = 0;
    for (let index = 0; index < roads.count; index++) {
      const road = roads.at(index);
      admitAt(road);
      if (road.firstWaiting !== null) roads.put(kept++, road);
    }
    roads.count = kept;
  }

  /** Puts the vehicle there if that is safe for all. With `maySlow`, a lower speed will do. */
  static tryAt(vehicle: Vehicle, lane: Lane, positionM: f64, speedMps: f64, maySlow: bool): bool {
    const around = Insertion.around;
    let ahead = lane.rear;
    while (ahead !== null && ahead.positionM < positionM) ahead = ahead.ahead;
    vehicle.positionM = positionM;
    vehicle.speedMps = min(speedMps, speedForRoadAhead(vehicle, lane, speedMps, !maySlow && vehicle.departMps > 0));
    if (vehicle.speedMps < 0) return false;
    around.findLeader(vehicle, lane, ahead);
    const leader = around.leader;
    if (leader !== null) {
      if (around.leaderGapM < 0 && heeds(vehicle, InsertionCheck.collision)) return false;
      const safeMps = vehicle.type.safeSpeed(around.leaderGapM, leader.type, leader.speedMps);
      if (maySlow) vehicle.speedMps = min(vehicle.speedMps, safeMps);
      else if (safeMps < vehicle.speedMps && heeds(vehicle, InsertionCheck.leaderGap)) return false;
    }
    around.findFollower(vehicle, ahead !== null ? ahead.behind : lane.front);
    if (around.isFollowerTooClose(vehicle, 1)) {
      const hits = around.followerGapM < 0 && heeds(vehicle, InsertionCheck.collision);
      if (hits || heeds(vehicle, InsertionCheck.followerGap)) return false;
    }
    vehicle.skippedChecks = 0;
    lane.addBehind(vehicle, ahead);
    vehicle.presence = Presence.Driving;
    vehicle.adviceMps = NEVER;
    vehicle.standingSeconds = 0;
    vehicle.previousLane = null;
    vehicle.earlierLane = null;
    vehicle.hasMoved = true;
    return true;
  }

  /** After a teleport: in the rearmost gap that has room. */
  static tryAnywhere(vehicle: Vehicle, lane: Lane, speedMps: f64): bool {
    const type = vehicle.type;
    if (Insertion.tryAt(vehicle, lane, min(type.lengthM, lane.lengthM), speedMps, true)) return true;
    for (let follower = lane.rear; follower !== null; follower = follower!.ahead) {
      const ahead = follower.ahead;
      const positionM = placeBefore(follower, vehicle, ahead !== null ? min(speedMps, ahead.speedMps) : speedMps);
      if (positionM > (ahead !== null ? ahead.backM - type.minGapM : lane.lengthM)) continue;
      if (Insertion.tryAt(vehicle, lane, positionM, speedMps, true)) return true;
    }
    return false;
  }

  /** At the lane's start, or in the rearmost gap in which it could stand and can keep up with the vehicle ahead. */
  static tryFree(vehicle: Vehicle, lane: Lane, speedMps: f64): bool {
    const type = vehicle.type;
    const stop = vehicle.stop;
    const endM = stop !== null && stop.leg === 0 ? stop.endM : lane.lengthM;
    if (Insertion.tryAt(vehicle, lane, 0, speedMps, true)) return true;
    if (lane.rear === null) return Insertion.tryAt(vehicle, lane, min(type.spaceM, endM), speedMps, true);
    for (let follower = lane.rear; follower !== null; follower = follower!.ahead) {
      const ahead = follower.ahead;
      const positionM = placeBefore(follower, vehicle, 0);
      const fitMps = ahead !== null ? min(speedMps, ahead.speedMps) : speedMps;
      if (positionM > endM) break;
      if (
        ahead !== null &&
        positionM + type.minGapM + type.secureGapM(fitMps, ahead.type, ahead.speedMps) > ahead.backM
      )
        continue;
      if (Insertion.tryAt(vehicle, lane, positionM, fitMps, true)) return true;
    }
    return false;
  }

  /** As close behind the lane's last vehicle as its speed allows. */
  static tryLast(vehicle: Vehicle, lane: Lane, speedMps: f64, maySlow: bool): bool {
    const around = Insertion.around;
    let positionM = max(0, lane.lengthM - SLACK_M);
    vehicle.positionM = positionM;
    vehicle.speedMps = speedMps;
    around.findLeader(vehicle, lane, lane.rear);
    const leader = around.leader;
    if (leader !== null) {
      positionM += min(
        0,
        around.leaderGapM - vehicle.type.secureGapM(speedMps, leader.type, leader.speedMps) - SLACK_M,
      );
    }
    return positionM >= 0 && Insertion.tryAt(vehicle, lane, positionM, speedMps, maySlow);
  }
}

function heeds(vehicle: Vehicle, check: InsertionCheck): bool {
  return (vehicle.skippedChecks & check) === 0;
}

/** The nearest position ahead of the follower at which the vehicle may drive at that speed. */
function placeBefore(follower: Vehicle, vehicle: Vehicle, speedMps: f64): f64 {
  const gapM = follower.type.secureGapM(follower.speedMps, vehicle.type, speedMps) + follower.type.minGapM;
  return follower.positionM + gapM + vehicle.type.lengthM + SLACK_M;
}

function admitAt(road: Road): void {
  let previous: Vehicle | null = null;
  let vehicle = road.firstWaiting;
  let refusals = 0;
  while (vehicle !== null && refusals < MOST_REFUSALS) {
    const next = vehicle.behind;
    const entered = tryDeparture(vehicle, road);
    if (entered || World.nowNs - vehicle.departNs > World.options.longestDepartDelayNs) {
      if (previous !== null) previous.behind = next;
      else road.firstWaiting = next;
      if (next === null) road.lastWaiting = previous;
      refusals = 0;
      if (entered) {
        Fleet.present.push(vehicle);
        Fleet.entered.push(vehicle);
      } else Fleet.dismiss(vehicle);
    } else {
      previous = vehicle;
      refusals++;
      if (World.options.longestDepartDelayNs === NEVER && isFull(road)) return;
    }
    vehicle = next;
  }
}

function isFull(road: Road): bool {
  for (let index = 0; index < road.laneCount; index++)
    if (road.lanes.at(index).refusedStep !== World.step) return false;
  return true;
}

/** Once a lane has refused a vehicle, the later ones wait too, which keeps their order. */
function tryDeparture(vehicle: Vehicle, road: Road): bool {
  const lane = departureLane(vehicle, road);
  if (lane.refusedStep === World.step) return false;
  const speedMps = departureSpeed(vehicle, lane);
  const maySlow = takesLowerSpeed(vehicle, lane);
  const wish = vehicle.departM;
  let entered = false;
  if (wish === DepartPosition.random || wish === DepartPosition.random_free) {
    for (let tries = wish === DepartPosition.random ? 1 : RANDOM_TRIES; tries > 0 && !entered; tries--) {
      entered = Insertion.tryAt(vehicle, lane, World.random.uniform() * lane.lengthM, speedMps, maySlow);
    }
  } else if (wish === DepartPosition.last) entered = Insertion.tryLast(vehicle, lane, speedMps, maySlow);
  else if (wish !== DepartPosition.free) {
    entered = Insertion.tryAt(vehicle, lane, min(departurePosition(vehicle, lane), lane.lengthM), speedMps, maySlow);
  }
  if (!entered && (wish === DepartPosition.free || wish === DepartPosition.random_free)) {
    entered = Insertion.tryFree(vehicle, lane, speedMps);
  }
  if (!entered) lane.refusedStep = World.step;
  return entered;
}

/**
 * The speed from which it can obey the stops, lane ends, junctions and limits that come before it could halt. With
 * `insists`, it is -1 if a red light or the traffic in a junction stands against the wish, as those pass.
 */
function speedForRoadAhead(vehicle: Vehicle, first: Lane, wishMps: f64, insists: bool): f64 {
  const type = vehicle.type;
  const viewM = type.brakingM(wishMps) + wishMps * World.stepSeconds;
  const stop = heeds(vehicle, InsertionCheck.stop) ? vehicle.stop : null;
  let speedMps = wishMps;
  let lane = first;
  let startM = -vehicle.positionM;
  for (let leg = vehicle.leg; startM < viewM; leg++) {
    if (stop !== null && stop.leg === leg) {
      if (stop.speedMps === 0) return min(speedMps, type.stopSpeed(startM + stop.endM));
      if (stop.speedMps < speedMps) speedMps = min(speedMps, type.slowingSpeed(startM + stop.startM, stop.speedMps));
    }
    startM += lane.lengthM;
    if (leg === vehicle.lastLeg || startM > viewM) break;
    const link = vehicle.linkAfter(leg, lane);
    if (heeds(vehicle, InsertionCheck.junction)) {
      if (link === null) return min(speedMps, type.stopSpeed(startM));
      if (link.rule() !== Rule.Priority) {
        const haltingMps = type.stopSpeed(startM);
        return insists && isYellowOrRed(link.lastRule) && haltingMps < speedMps ? -1 : min(speedMps, haltingMps);
      }
      // Judged from a standstill, so that it does not count on braking hard for those who are in the junction.
      vehicle.speedMps = 0;
      const throughMps = heedJunctionTraffic(vehicle, link, -startM);
      if (insists && throughMps < speedMps) return -1;
      speedMps = min(speedMps, throughMps);
    }
    if (link === null) break;
    lane = link.to;
    if (heeds(vehicle, InsertionCheck.speedLimit)) {
      speedMps = min(speedMps, type.slowingSpeed(startM, vehicle.limitOn(link.via)));
      speedMps = min(speedMps, type.slowingSpeed(startM + link.via.lengthM, vehicle.limitOn(lane)));
    }
    startM += link.via.lengthM;
  }
  return speedMps;
}
