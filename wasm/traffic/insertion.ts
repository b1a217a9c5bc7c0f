// Putting vehicles on the road: at their departure, after parking and after a teleport.
import { Fleet } from "./fleet";
import { heedJunctionTraffic } from "./junction-traffic";
import { Lane, Road, Rule } from "./network";
import { List } from "./records";
import { Surroundings } from "./surroundings";
import { Presence, Vehicle } from "./vehicle";
import { NEVER, SLACK_M, World } from "./world";

// SUMO's words for how a vehicle departs. They are negative, as they stand in place of a lane, a position or a speed.
export enum DepartLane {
  first = -1,
  random = -2,
  free = -3,
  allowed = -4,
  best = -5,
}

export enum DepartPosition {
  base = -1,
  random = -2,
  free = -3,
  random_free = -4,
  last = -5,
}

export enum DepartSpeed {
  max = -1,
  random = -2,
  desired = -3,
  speedLimit = -4,
  last = -5,
  avg = -6,
}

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
    vehicle.speedMps = min(speedMps, speedForRoadAhead(vehicle, lane, speedMps));
    around.findLeader(vehicle, lane, ahead);
    const leader = around.leader;
    if (leader !== null) {
      if (around.leaderGapM < 0) return false;
      const safeMps = vehicle.type.safeSpeed(around.leaderGapM, leader.type, leader.speedMps);
      if (safeMps < vehicle.speedMps && !maySlow) return false;
      vehicle.speedMps = min(vehicle.speedMps, safeMps);
    }
    around.findFollower(vehicle, ahead !== null ? ahead.behind : lane.front);
    if (around.isFollowerTooClose(vehicle, 1)) return false;
    lane.addBehind(vehicle, ahead);
    vehicle.presence = Presence.Driving;
    vehicle.adviceMps = NEVER;
    vehicle.standingSeconds = 0;
    vehicle.previousLane = null;
    vehicle.earlierLane = null;
    vehicle.hasMoved = true;
    return true;
  }

  /** In the rearmost gap that has room. */
  static tryAnywhere(vehicle: Vehicle, lane: Lane, speedMps: f64, maySlow: bool): bool {
    const type = vehicle.type;
    if (Insertion.tryAt(vehicle, lane, min(type.lengthM, lane.lengthM), speedMps, maySlow)) return true;
    for (let follower = lane.rear; follower !== null; follower = follower!.ahead) {
      const ahead = follower.ahead;
      const leastMps = maySlow && ahead !== null ? min(speedMps, ahead.speedMps) : speedMps;
      const gapM = follower.type.secureGapM(follower.speedMps, type, leastMps) + follower.type.minGapM;
      const positionM = follower.positionM + gapM + type.lengthM + SLACK_M;
      if (positionM > (ahead !== null ? ahead.backM - type.minGapM : lane.lengthM)) continue;
      if (Insertion.tryAt(vehicle, lane, positionM, speedMps, maySlow)) return true;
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
    }
    vehicle = next;
  }
}

/** Once a lane has refused a vehicle, the later ones wait too, which keeps their order. */
function tryDeparture(vehicle: Vehicle, road: Road): bool {
  const lane = departureLane(vehicle, road);
  if (lane.refusedStep === World.step) return false;
  const speedMps = departureSpeed(vehicle, lane);
  const maySlow =
    vehicle.departMps < 0 && vehicle.departMps !== DepartSpeed.desired && vehicle.departMps !== DepartSpeed.speedLimit;
  const wish = vehicle.departM;
  let entered = false;
  if (wish === DepartPosition.random || wish === DepartPosition.random_free) {
    for (let tries = wish === DepartPosition.random ? 1 : RANDOM_TRIES; tries > 0 && !entered; tries--) {
      entered = Insertion.tryAt(vehicle, lane, World.random.uniform() * lane.lengthM, speedMps, maySlow);
    }
  } else if (wish === DepartPosition.last) entered = Insertion.tryLast(vehicle, lane, speedMps, maySlow);
  else if (wish !== DepartPosition.free) {
    const positionM = wish === DepartPosition.base ? vehicle.type.lengthM + SLACK_M : wish;
    entered = Insertion.tryAt(vehicle, lane, min(positionM, lane.lengthM), speedMps, maySlow);
  }
  if (!entered && (wish === DepartPosition.free || wish === DepartPosition.random_free)) {
    entered = Insertion.tryAnywhere(vehicle, lane, speedMps, maySlow);
  }
  if (!entered) lane.refusedStep = World.step;
  return entered;
}

/** The host has made sure that the road has a lane for the vehicle's class. */
function departureLane(vehicle: Vehicle, road: Road): Lane {
  const wish = vehicle.departLane;
  if (wish >= 0) return road.lanes.at(wish);
  let best = road.lanes.at(0);
  let bestScore = -Infinity;
  for (let index = 0; index < road.laneCount; index++) {
    const lane = road.lanes.at(index);
    if (!lane.permits(vehicle.type.classMask)) continue;
    if (wish === DepartLane.first) return lane;
    const choice = vehicle.choiceOn(0, lane);
    let score = wish === DepartLane.random ? World.random.uniform() : freedomOf(lane, vehicle.departM);
    if (wish === DepartLane.allowed) score += choice.link !== null ? 1e9 : 0;
    else if (wish !== DepartLane.free && wish !== DepartLane.random) score += choice.offset === 0 ? 1e9 : 0;
    if (score > bestScore) {
      best = lane;
      bestScore = score;
    }
  }
  return best;
}

/** The room ahead of the place of departure; where there is none, the emptier lane is the freer. */
export function freedomOf(lane: Lane, departM: f64): f64 {
  const rear = lane.rear;
  const roomM = (rear !== null ? rear.positionM : lane.lengthM) - max(0, departM);
  return roomM > 0 ? roomM : -lane.occupiedM;
}

function departureSpeed(vehicle: Vehicle, lane: Lane): f64 {
  const wish = vehicle.departMps;
  const limitMps = vehicle.limitOn(lane);
  if (wish >= 0) return wish;
  if (wish === DepartSpeed.max || wish === DepartSpeed.desired) return limitMps;
  if (wish === DepartSpeed.random) return World.random.uniform() * limitMps;
  if (wish === DepartSpeed.speedLimit) return min(lane.speedMps, vehicle.maxSpeedMps);
  let sumMps: f64 = 0;
  let count: f64 = 0;
  for (let other = lane.rear; other !== null && (wish !== DepartSpeed.last || count === 0); other = other!.ahead) {
    sumMps += other.speedMps;
    count++;
  }
  return count > 0 ? min(limitMps, sumMps / count) : limitMps;
}

/** The speed from which it can obey the stops, lane ends, junctions and limits that come before it could halt. */
function speedForRoadAhead(vehicle: Vehicle, first: Lane, wishMps: f64): f64 {
  const type = vehicle.type;
  const viewM = type.brakingM(wishMps) + wishMps * World.stepSeconds;
  const stop = vehicle.stop;
  let speedMps = wishMps;
  let lane = first;
  let startM = -vehicle.positionM;
  for (let leg = vehicle.leg; startM < viewM; leg++) {
    if (stop !== null && stop.leg === leg) return min(speedMps, type.stopSpeed(startM + stop.endM));
    startM += lane.lengthM;
    if (leg === vehicle.lastLeg || startM > viewM) break;
    const link = vehicle.linkAfter(leg, lane);
    if (link === null || link.rule() !== Rule.Priority) return min(speedMps, type.stopSpeed(startM));
    speedMps = min(speedMps, type.slowingSpeed(startM, vehicle.limitOn(link.via)));
    // Judged from a standstill, so that it does not count on braking hard for those who are in the junction.
    vehicle.speedMps = 0;
    speedMps = min(speedMps, heedJunctionTraffic(vehicle, link, -startM));
    startM += link.via.lengthM;
    lane = link.to;
    speedMps = min(speedMps, type.slowingSpeed(startM, vehicle.limitOn(lane)));
  }
  return speedMps;
}
