// The lane and the speed at which a vehicle wishes to depart.
import { Lane, Road } from "./network";
import { Presence, Vehicle } from "./vehicle";
import { SLACK_M, World } from "./world";

// SUMO's words for how a vehicle departs. They are negative, as they stand in place of a lane, a position or a speed.
export enum DepartLane {
  first = -1,
  random = -2,
  free = -3,
  allowed = -4,
  best = -5,
  best_prob = -6,
}

export enum DepartPosition {
  base = -1,
  random = -2,
  free = -3,
  random_free = -4,
  last = -5,
  stop = -6,
}

export enum DepartSpeed {
  max = -1,
  random = -2,
  desired = -3,
  speedLimit = -4,
  last = -5,
  avg = -6,
}

/** What is looked at before a vehicle enters, as bits. */
export enum InsertionCheck {
  collision = 1,
  leaderGap = 2,
  followerGap = 4,
  junction = 8,
  stop = 16,
  speedLimit = 32,
}

/** A lane that leads this far along the route is as good as any. */
const FAR_ENOUGH_M: f64 = 3000;

/**
 * Of the lanes that suit, the one with most room ahead of the place of departure, or failing that the emptiest. The
 * host has made sure that the road has a lane for the vehicle's class.
 */
export function departureLane(vehicle: Vehicle, road: Road): Lane {
  const wish = vehicle.departLane;
  if (wish >= 0) return road.lanes.at(wish);
  const place = vehicle.departM;
  const isAnywhere =
    place === DepartPosition.random || place === DepartPosition.free || place === DepartPosition.random_free;
  let bestFit = -1;
  for (let index = 0; index < road.laneCount; index++) bestFit = max(bestFit, fitOf(vehicle, road.lanes.at(index)));
  let best = road.lanes.at(0);
  let bestScore = -Infinity;
  let fastestMps: f64 = 0;
  for (let index = 0; index < road.laneCount; index++) {
    const lane = road.lanes.at(index);
    if (fitOf(vehicle, lane) < bestFit) continue;
    if (wish === DepartLane.first) return lane;
    // With `best_prob`, a driver seeks no room on the inner side of one who wants to go faster.
    const seeksRoom = !isAnywhere && vehicle.limitOn(lane) >= fastestMps;
    const score =
      wish === DepartLane.random ? World.random.uniform() : freedomOf(lane, seeksRoom ? vehicle.departM : Infinity);
    if (score > bestScore) {
      best = lane;
      bestScore = score;
    }
    const rear = lane.rear;
    if (wish === DepartLane.best_prob && rear !== null) fastestMps = max(fastestMps, rear.limitMps);
  }
  return best;
}

/** Higher for a lane that suits its wish better, and -1 for a forbidden one. */
function fitOf(vehicle: Vehicle, lane: Lane): i32 {
  const wish = vehicle.departLane;
  const choice = vehicle.choiceOn(0, lane);
  if (choice.rank < 0) return -1;
  if (wish === DepartLane.allowed) return choice.link !== null ? 1 : 0;
  if (wish !== DepartLane.best && wish !== DepartLane.best_prob) return 0;
  const beyondView = 2 * vehicle.legs.at(0).horizon + 2;
  return choice.reachM - max(0, vehicle.departM) >= FAR_ENOUGH_M ? beyondView : min(choice.rank, beyondView);
}

/** The room ahead of the place of departure; where there is none, the emptier lane is the freer. */
export function freedomOf(lane: Lane, departM: f64): f64 {
  const rear = lane.rear;
  const roomM = (rear !== null ? rear.positionM : lane.lengthM) - max(0, departM);
  return roomM > 0 ? roomM : -lane.occupiedM;
}

/** For a wish that means one place. At a stop with room for several, that is behind those who stand there. */
export function departurePosition(vehicle: Vehicle, lane: Lane): f64 {
  if (vehicle.departM >= 0) return vehicle.departM;
  const baseM = vehicle.type.lengthM + SLACK_M;
  const stop = vehicle.stop;
  if (stop === null || stop.leg > 0) return baseM;
  if (vehicle.departM === DepartPosition.base) return min(baseM, stop.endM);
  let positionM = stop.endM;
  for (let other = lane.front; other !== null && other.positionM >= stop.startM; other = other!.behind) {
    if (other.presence === Presence.Halted) positionM = min(positionM, other.backM - vehicle.type.minGapM - 0.001);
  }
  return positionM >= stop.startM ? positionM : stop.endM;
}

export function departureSpeed(vehicle: Vehicle, lane: Lane): f64 {
  const wish = vehicle.departMps;
  const limitMps = vehicle.limitOn(lane);
  if (wish >= 0) return wish;
  if (wish === DepartSpeed.random) return World.random.uniform() * limitMps;
  if (wish === DepartSpeed.speedLimit) return min(limitMps / vehicle.speedFactor, vehicle.maxSpeedMps);
  if (wish === DepartSpeed.avg) return min(limitMps, meanSpeedOn(lane));
  const last = wish === DepartSpeed.last ? lastOn(lane) : null;
  return last !== null ? min(limitMps, last.speedMps) : limitMps;
}

/** Whether it takes a lower speed if the vehicle ahead is too close for the one that it wishes. Otherwise it waits. */
export function takesLowerSpeed(vehicle: Vehicle, lane: Lane): bool {
  const wish = vehicle.departMps;
  if (wish === DepartSpeed.last || wish === DepartSpeed.avg) return lastOn(lane) === null;
  return wish === DepartSpeed.max || wish === DepartSpeed.random;
}

function lastOn(lane: Lane): Vehicle | null {
  return lane.rear !== null ? lane.rear : lane.overhanging();
}

/** A vehicle at its stop does not count where others can pass it. */
function meanSpeedOn(lane: Lane): f64 {
  let sumMps: f64 = 0;
  let count: f64 = 0;
  for (let other = lane.rear; other !== null; other = other!.ahead) {
    if (other.presence === Presence.Halted && lane.road.laneCount > 1) continue;
    sumMps += other.speedMps;
    count++;
  }
  return count > 0 ? sumMps / count : lane.speedMps;
}
