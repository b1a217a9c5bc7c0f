// A driver who has to change lanes and finds no gap sorts out with the two neighbours who goes first.
import { advise, mayPassOnRight } from "./lane-motives";
import { Surroundings } from "./surroundings";
import { Presence, Vehicle } from "./vehicle";
import { HALTING_MPS, SLACK_M, World } from "./world";

/** The difference in speed with which one vehicle lets another by. */
const PASSING_MPS: f64 = 10 / 3.6;
/** The least braking with which it falls behind a leader. */
const FALL_BACK_MPS2: f64 = 7 / 3.6;
/** A follower gives this share of its comfortable braking to help. */
const HELPING_SHARE: f64 = 0.5;
/** A longer lane is no ramp, and its vehicles may ask the through traffic to slow down. */
const LONGEST_RAMP_M: f64 = 200;
const BOLD_MPS: f64 = 27;
const PATIENCE_SECONDS: f64 = 1;

/** It has `leftM` to cross `laneCount` lanes in `direction`. */
export function makeGap(vehicle: Vehicle, direction: i32, side: Surroundings, leftM: f64, laneCount: i32): void {
  const type = vehicle.type;
  const seconds = max(World.stepSeconds, leftM / max(vehicle.paceMps, 0.001) / laneCount / 2);
  const roomM = leftM - reserveRoom(vehicle, direction, side, leftM, laneCount);
  let speedMps = min(min(vehicle.speedMps, vehicle.adviceMps), type.stopSpeed(roomM));
  vehicle.haste = 1;
  const leader = side.leader;
  if (leader !== null) {
    const isInTheWay = side.isLeaderTooClose(vehicle, type.assertive);
    if (isInTheWay && canPass(vehicle, direction, side, speedMps, roomM, seconds)) {
      advise(leader, leader.speedMps);
      return;
    }
    speedMps = fallInBehind(vehicle, side, speedMps, isInTheWay, seconds);
  }
  const follower = side.follower;
  if (follower === null || follower.type.cooperative < 0) return;
  if (side.isFollowerTooClose(vehicle, type.assertive)) settleWithFollower(vehicle, direction, side, speedMps, seconds);
  else advise(follower, speedBehind(follower, vehicle, side.followerGapM, speedMps));
}

/** Two who need each other's lane would block each other at its end, so the one behind stays back. */
function reserveRoom(vehicle: Vehicle, direction: i32, side: Surroundings, leftM: f64, laneCount: i32): f64 {
  const type = vehicle.type;
  // Across more than one lane it cannot yet see who comes the other way.
  let reservedM: f64 = laneCount > 1 ? (direction > 0 ? 40 : 20) : 0;
  const leader = side.leader;
  if (leader !== null && leader.urge === -direction) reservedM = max(reservedM, leader.type.spaceM);
  const roomM = leftM - reservedM - 1 - type.minGapM;
  if (reservedM > 0 && roomM > 0) advise(vehicle, max(type.stopSpeed(roomM), vehicle.speedMps - type.decelStepMps));
  return reservedM;
}

/** The way that `passer` must gain on `passed` to be a secure gap ahead of it. */
function passingM(passer: Vehicle, passerMps: f64, passed: Vehicle, passedMps: f64, gapM: f64): f64 {
  const secureM = passed.type.secureGapM(passedMps, passer.type, passerMps);
  return max(0, gapM + passed.type.spaceM + passer.type.lengthM + secureM);
}

function canPass(vehicle: Vehicle, direction: i32, side: Surroundings, speedMps: f64, roomM: f64, seconds: f64): bool {
  const leader = side.leader!;
  if (leader.presence === Presence.Halted) return true;
  if (speedMps <= leader.speedMps || (direction > 0 && !mayPassOnRight(vehicle))) return false;
  const neededM = passingM(vehicle, vehicle.speedMps, leader, leader.speedMps, side.leaderGapM);
  const haltingM = vehicle.type.brakingM(vehicle.speedMps) + vehicle.speedMps * vehicle.type.tauSeconds;
  return neededM <= roomM - haltingM && neededM <= seconds * (speedMps - leader.speedMps);
}

/** Gives the speed that the vehicle then plans with. */
function fallInBehind(vehicle: Vehicle, side: Surroundings, speedMps: f64, isInTheWay: bool, seconds: f64): f64 {
  const type = vehicle.type;
  const leader = side.leader!;
  const step = World.stepSeconds;
  const leaderMps = max(0, leader.speedMps - max(1, -leader.accelerationMps2) * step);
  const gapM = side.leaderGapM + (leaderMps - speedMps) * step;
  let targetMps = max(type.safeSpeed(gapM, leader.type, leaderMps), vehicle.speedMps - type.decelStepMps);
  if (isInTheWay) {
    if (leader.haste === 0) leader.haste = 1;
    if (targetMps < vehicle.speedMps) {
      const decelMps2 = min(type.decelMps2, max(FALL_BACK_MPS2, (vehicle.speedMps - targetMps) / seconds));
      targetMps = min(speedMps, max(0, vehicle.speedMps - decelMps2 * step));
    }
  }
  advise(vehicle, targetMps);
  return min(speedMps, targetMps);
}

/** The speed at which the follower still has a secure gap after the next step. */
function speedBehind(follower: Vehicle, vehicle: Vehicle, gapM: f64, speedMps: f64): f64 {
  const step = World.stepSeconds;
  const roughMps = follower.type.safeSpeed(gapM + speedMps * step, vehicle.type, speedMps);
  return follower.type.safeSpeed(gapM + (speedMps - roughMps) * step, vehicle.type, speedMps);
}

function settleWithFollower(vehicle: Vehicle, direction: i32, side: Surroundings, speedMps: f64, seconds: f64): void {
  const follower = side.follower!;
  const type = follower.type;
  const gapM = side.followerGapM;
  follower.askedAside = <i8>direction;
  const leadMps = speedMps - follower.speedMps;
  if (leadMps >= PASSING_MPS && type.secureGapM(follower.speedMps, vehicle.type, speedMps) - gapM < leadMps * seconds) {
    advise(follower, speedMps - PASSING_MPS);
    return;
  }
  // Would a second of mild braking open the gap, at once or in the time that is left?
  const helpMps2 = HELPING_SHARE * type.decelMps2;
  const helpingMps = max(0, follower.speedMps - helpMps2 * World.stepSeconds);
  const helpedMps = max(0, follower.speedMps - helpMps2);
  const openingMps = speedMps - helpedMps;
  const lacksM = type.secureGapM(helpedMps, vehicle.type, speedMps) - gapM - openingMps;
  if (lacksM < 0) advise(follower, max(helpingMps, speedBehind(follower, vehicle, gapM, speedMps)));
  else if (openingMps > 0 && openingMps * seconds > lacksM + SLACK_M) advise(follower, helpingMps);
  else if (direction < 0 && !mayPassOnRight(follower)) advise(follower, max(helpingMps, PASSING_MPS));
  else letFollowerPass(vehicle, direction, side, speedMps, seconds, helpingMps);
}

function letFollowerPass(
  vehicle: Vehicle,
  direction: i32,
  side: Surroundings,
  speedMps: f64,
  seconds: f64,
  helpingMps: f64,
): void {
  const follower = side.follower!;
  const closingMps = follower.speedMps - vehicle.speedMps;
  const insists =
    direction < 0
      ? vehicle.standingSeconds > PATIENCE_SECONDS
      : speedMps > BOLD_MPS || vehicle.lane.lengthM > LONGEST_RAMP_M;
  // A follower that slows down as it passes makes it likelier that the next one can help.
  const slows = insists && closingMps > HALTING_MPS;
  const passMps = max(slows ? helpingMps : follower.speedMps, vehicle.speedMps + PASSING_MPS);
  advise(follower, passMps);
  if (slows && closingMps < seconds * HELPING_SHARE * follower.type.decelMps2) return;
  const neededMps = passingM(follower, passMps, vehicle, speedMps, side.followerGapM) / seconds;
  advise(vehicle, max(0, max(passMps - neededMps, vehicle.speedMps - vehicle.type.decelStepMps)));
}
