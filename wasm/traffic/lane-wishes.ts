// The wishes that build up over time: "Speed" and "Keeping right" in docs/lane-changes.md.
import { greater, lesser } from "../base/extremes";
import { advise, brakedMps, LaneView, LEFT, Look, mayPassOnRight } from "./lane-look";
import { Lc2013 } from "./lane-parameters";
import { Vehicle } from "./vehicle";
import { NEVER } from "./world";

/** Updates p and k. `allowedMps` is the most that the driver expects on its own lane. */
export function wishesForSpeed(vehicle: Vehicle, look: Look, allowedMps: f64): bool {
  // Nobody pulls out of a queue that is setting off.
  const isSettingOff = speedsUp(look.own.leader) || speedsUp(look.target.leader);
  const reachableMps = isSettingOff ? vehicle.speedMps + vehicle.type.accelMps2 * Lc2013.reachSeconds : NEVER;
  const ownMps = expectedMps(vehicle, look.own, lesser(reachableMps, lesser(vehicle.limitMps, allowedMps)));
  const targetMps = expectedMps(vehicle, look.target, lesser(reachableMps, vehicle.limitOn(look.target.lane)));
  const gain = relativeGain(targetMps - ownMps, targetMps);
  const wishes =
    look.side === LEFT ? wishesLeft(vehicle, look, gain) : wishesRight(vehicle, look, gain, ownMps - targetMps);
  return wishes || changesEarly(vehicle, look, gain);
}

function speedsUp(leader: Vehicle | null): bool {
  return leader !== null && leader.accelerationMps2 > 0;
}

/** w */
function expectedMps(vehicle: Vehicle, view: LaneView, limitMps: f64): f64 {
  const type = vehicle.type;
  const leader = view.leader;
  const freeM: f64 =
    leader !== null ? view.leaderGapM + type.leaderBrakingM(leader.type, leader.speedMps) : view.route.reachM;
  return lesser(limitMps, type.speedWithin(freeM, type.tauSeconds));
}

function relativeGain(gainMps: f64, speedMps: f64): f64 {
  return gainMps / greater(speedMps, Lc2013.gainNormMps);
}

function wishesLeft(vehicle: Vehicle, look: Look, gain: f64): bool {
  if (gain > 0) vehicle.gainWish += look.seconds * gain;
  else if (vehicle.gainWish > 0) {
    vehicle.gainWish *= gain < 0 ? Lc2013.fastFading(look.seconds) : Lc2013.slowFading(look.seconds);
  }
  const isKeen = vehicle.gainWish * vehicle.type.speedGain > Lc2013.leftThresholdSeconds;
  return isKeen && gain > Lc2013.leastGain && targetLasts(vehicle, look);
}

function wishesRight(vehicle: Vehicle, look: Look, gain: f64, lossMps: f64): bool {
  if (lossMps <= Lc2013.acceptedLossMps) {
    if (vehicle.gainWish < 0 || gain > 0) vehicle.gainWish -= look.seconds * gain;
    if (keepsRight(vehicle, look)) return true;
  } else if (vehicle.gainWish < 0) vehicle.gainWish *= Lc2013.fastFading(look.seconds);
  return vehicle.gainWish * vehicle.type.speedGain < -Lc2013.rightThresholdSeconds && targetLasts(vehicle, look);
}

function targetLasts(vehicle: Vehicle, look: Look): bool {
  return look.target.route.reachM > Lc2013.lastingSeconds * greater(vehicle.speedMps, Lc2013.standstillMps);
}

function changesEarly(vehicle: Vehicle, look: Look, gain: f64): bool {
  return look.isTowardsBest && vehicle.type.strategic >= 0 && gain >= 0 && vehicle.gainWish * look.side > 0;
}

function keepsRight(vehicle: Vehicle, look: Look): bool {
  const share = vehicle.limitMps > 0 ? freeShareOnRight(vehicle, look) : 1;
  vehicle.keepRightWish += (look.seconds * share) / Lc2013.keepRightSeconds;
  return vehicle.keepRightWish * vehicle.type.keepRight > 1;
}

/** t / A. A slow leader on the own lane also adds to p. */
function freeShareOnRight(vehicle: Vehicle, look: Look): f64 {
  const type = vehicle.type;
  const limitMps = vehicle.limitMps;
  const askedSeconds =
    (Lc2013.freeSecondsPerMps * greater(vehicle.speedMps, Lc2013.crawlMps) * limitMps) / vehicle.lane.speedMps;
  let freeM = greater(0, look.target.route.reachM - type.brakingM(limitMps) - limitMps * type.tauSeconds);
  let seconds = lesser(askedSeconds, freeM / limitMps);
  const onRight = look.target.leader;
  if (onRight !== null && onRight.speedMps < limitMps) {
    const spareM = look.target.leaderGapM - type.secureGapM(limitMps, onRight.type, onRight.speedMps);
    freeM = lesser(freeM, greater(0, spareM));
    seconds = lesser(seconds, freeM / (limitMps - onRight.speedMps));
  }
  const ahead = look.own.leader;
  if (ahead !== null && ahead.speedMps < limitMps && ahead.limitMps < limitMps && !mayPassOnRight(vehicle)) {
    seconds = lesser(seconds, lesser(freeM, greater(0, look.own.leaderGapM)) / (limitMps - ahead.speedMps));
    vehicle.gainWish += look.seconds * relativeGain(limitMps - ahead.limitMps, limitMps);
  }
  return seconds / askedSeconds;
}

/** Keeps the driver from passing the left lane's leader. Gives y, the speed that this leaves it. */
export function holdBackOnRight(vehicle: Vehicle, look: Look): f64 {
  const leader = look.target.leader;
  if (leader === null || mayPassOnRight(vehicle)) return NEVER;
  const closingMps = greater(vehicle.limitMps - leader.limitMps, vehicle.speedMps - leader.speedMps);
  if (closingMps <= 0) return NEVER;
  const type = vehicle.type;
  const gapM = look.target.leaderGapM;
  let speedMps = greater(type.safeSpeed(gapM, leader.type, leader.speedMps), brakedMps(vehicle));
  if (vehicle.gainWish < Lc2013.leftThresholdSeconds) speedMps = greater(speedMps, leader.speedMps);
  advise(vehicle, speedMps);
  if (type.safeSpeed(gapM - Lc2013.closingSeconds * closingMps, leader.type, leader.speedMps) < speedMps) {
    vehicle.gainWish += look.seconds * relativeGain(closingMps, vehicle.limitMps);
  }
  return speedMps;
}
