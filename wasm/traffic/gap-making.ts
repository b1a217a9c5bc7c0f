// What a driver does whose need is blocked: "Making a gap" in docs/lane-changes.md.
// Leader and follower are those on the target lane. `planMps` is the page's c, and `seconds` its T.
import { greater, lesser } from "../base/extremes";
import { advise, brakedMps, LEFT, Look, mayPassOnRight, RIGHT } from "./lane-look";
import { Lc2013 } from "./lane-parameters";
import { Vehicle } from "./vehicle";
import { World } from "./world";

export function makeGap(vehicle: Vehicle, look: Look, roomM: f64, laneCount: i32): void {
  vehicle.haste = 1;
  const paceMps = greater(vehicle.paceMps, Lc2013.leastPaceMps);
  const seconds = greater(World.stepSeconds, roomM / (Lc2013.urgency * laneCount * paceMps));
  const reservedM = swapRoomM(look, laneCount);
  const usableM = roomM - reservedM;
  if (reservedM > 0) stopShortOf(vehicle, usableM);
  let planMps = lesser(lesser(vehicle.speedMps, vehicle.type.stopSpeed(usableM)), vehicle.adviceMps);
  const leader = look.target.leader;
  if (leader !== null) {
    const isTooClose = look.target.isLeaderTooClose(vehicle, vehicle.type.assertive);
    if (isTooClose && (look.target.hasHaltedLeader || canPassLeader(vehicle, look, planMps, seconds, usableM))) {
      advise(leader, leader.speedMps);
      return;
    }
    let behindMps = speedBehind(vehicle, leader, look.target.leaderGapM, planMps);
    if (isTooClose && leader.haste === 0) leader.haste = 1;
    if (isTooClose && behindMps < vehicle.speedMps) behindMps = lesser(planMps, easeDown(vehicle, behindMps, seconds));
    advise(vehicle, behindMps);
    planMps = lesser(planMps, behindMps);
  }
  const follower = look.target.follower;
  if (follower !== null && follower.type.cooperative >= 0) askFollower(vehicle, follower, look, planMps, seconds);
}

/** r */
function swapRoomM(look: Look, laneCount: i32): f64 {
  const leader = look.target.leader;
  const seenM = leader !== null && leader.urge === -look.side ? leader.type.spaceM : 0;
  if (laneCount === 1) return seenM;
  return greater(seenM, look.side === LEFT ? Lc2013.leftSwapRoomM : Lc2013.rightSwapRoomM);
}

function stopShortOf(vehicle: Vehicle, distanceM: f64): void {
  const freeM = distanceM - Lc2013.swapSpareM - vehicle.type.minGapM;
  if (freeM > 0) advise(vehicle, greater(vehicle.type.stopSpeed(freeM), brakedMps(vehicle)));
}

/** O: what the passer has to gain on the other. */
function overtakingM(passer: Vehicle, passerMps: f64, other: Vehicle, otherMps: f64, gapM: f64): f64 {
  const secureM = other.type.secureGapM(otherMps, passer.type, passerMps);
  return greater(0, gapM + other.type.spaceM + passer.type.lengthM + secureM);
}

function canPassLeader(vehicle: Vehicle, look: Look, planMps: f64, seconds: f64, usableM: f64): bool {
  const leader = look.target.leader!;
  if (planMps <= leader.speedMps || (look.side === LEFT && !mayPassOnRight(vehicle))) return false;
  const speedMps = vehicle.speedMps;
  const neededM = overtakingM(vehicle, speedMps, leader, leader.speedMps, look.target.leaderGapM);
  const freeM = usableM - vehicle.type.brakingM(speedMps) - speedMps * vehicle.type.tauSeconds;
  return neededM <= lesser(seconds * (planMps - leader.speedMps), freeM);
}

function speedBehind(vehicle: Vehicle, leader: Vehicle, gapM: f64, planMps: f64): f64 {
  const step = World.stepSeconds;
  const leaderMps = greater(0, leader.speedMps - greater(Lc2013.dawdleMps2, -leader.accelerationMps2) * step);
  const safeMps = vehicle.type.safeSpeed(gapM + (leaderMps - planMps) * step, leader.type, leaderMps);
  return greater(safeMps, brakedMps(vehicle));
}

/** The next speed, if the braking to the goal is spread over the time. */
function easeDown(vehicle: Vehicle, goalMps: f64, seconds: f64): f64 {
  const evenMps2 = greater(Lc2013.fallBackMps2, (vehicle.speedMps - goalMps) / seconds);
  return greater(0, vehicle.speedMps - lesser(vehicle.type.decelMps2, evenMps2) * World.stepSeconds);
}

function askFollower(vehicle: Vehicle, follower: Vehicle, look: Look, planMps: f64, seconds: f64): void {
  const gapM = look.target.followerGapM;
  if (!look.target.isFollowerTooClose(vehicle, vehicle.type.assertive)) {
    advise(follower, keepingMps(follower, vehicle, gapM, planMps));
    return;
  }
  follower.askedAside = <i8>look.side;
  const leadMps = planMps - follower.speedMps;
  const missingNowM = follower.type.secureGapM(follower.speedMps, vehicle.type, planMps) - gapM;
  const helpMps = helpingMps(follower, World.stepSeconds);
  const laterMps = helpingMps(follower, Lc2013.helpSeconds);
  const laterLeadMps = planMps - laterMps;
  const missingM = follower.type.secureGapM(laterMps, vehicle.type, planMps) - gapM - laterLeadMps * Lc2013.helpSeconds;
  if (leadMps >= Lc2013.passingMps && missingNowM < seconds * leadMps) advise(follower, planMps - Lc2013.passingMps);
  else if (missingM < 0) advise(follower, greater(helpMps, keepingMps(follower, vehicle, gapM, planMps)));
  else if (laterLeadMps > 0 && seconds * laterLeadMps > missingM + Lc2013.gapMarginM) advise(follower, helpMps);
  else if (look.side === RIGHT && !mayPassOnRight(follower)) advise(follower, greater(helpMps, Lc2013.passingMps));
  else letPass(vehicle, follower, look, planMps, seconds);
}

/** y_keep */
function keepingMps(follower: Vehicle, vehicle: Vehicle, gapM: f64, planMps: f64): f64 {
  const firstMps = follower.type.safeSpeed(gapM + planMps * World.stepSeconds, vehicle.type, planMps);
  return follower.type.safeSpeed(gapM + (planMps - firstMps) * World.stepSeconds, vehicle.type, planMps);
}

function helpfulDecelMps2(follower: Vehicle): f64 {
  return Lc2013.helpShare * follower.type.decelMps2;
}

/** y_help and y_sec */
function helpingMps(follower: Vehicle, brakingSeconds: f64): f64 {
  return greater(0, follower.speedMps - helpfulDecelMps2(follower) * brakingSeconds);
}

function letPass(vehicle: Vehicle, follower: Vehicle, look: Look, planMps: f64, seconds: f64): void {
  const fasterMps = follower.speedMps - vehicle.speedMps;
  const insists = fasterMps > Lc2013.standstillMps && isBold(vehicle, look.side, planMps);
  const askedMps = insists ? helpingMps(follower, World.stepSeconds) : follower.speedMps;
  const passMps = greater(vehicle.speedMps + Lc2013.passingMps, askedMps);
  advise(follower, passMps);
  if (insists && fasterMps < helpfulDecelMps2(follower) * seconds) return;
  const neededM = overtakingM(follower, passMps, vehicle, planMps, look.target.followerGapM);
  advise(vehicle, greater(greater(0, brakedMps(vehicle)), passMps - neededM / seconds));
}

function isBold(vehicle: Vehicle, side: i32, planMps: f64): bool {
  if (side === RIGHT) return vehicle.standingSeconds > Lc2013.patienceSeconds;
  return planMps > Lc2013.boldMps || vehicle.lane.lengthM > Lc2013.onRampM;
}
