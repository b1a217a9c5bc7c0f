// Why a driver changes lanes. The motives and their order are those of Erdmann's model, which is SUMO's default
// ("SUMO's Lane-Changing Model", 2015): the route first, then making way, keeping right and speed.
import { greater, lesser } from "../base/extremes";
import { roundaboutRespiteM } from "./roundabouts";
import { occupiedBeyondM } from "./route";
import { Surroundings } from "./surroundings";
import { Presence, Vehicle } from "./vehicle";
import { HALTING_MPS, World } from "./world";

export enum Motive {
  None = 0,
  /** It changes if there is a gap. */
  Wish = 1,
  /** For the sake of others, it also drives a little slower or faster to find one. */
  Courtesy = 2,
  /** It has to change, and works with its neighbours for a gap. */
  Need = 3,
}

/** A change for the route becomes urgent this long before the lane ends, and twice as long for one to the left. */
const URGENT_SECONDS: f64 = 10;
/** A lane that ends sooner is a turning lane, and not for passing. */
const TURNING_LANE_M: f64 = 200;
/** A lane must last this long to be worth a change for speed. */
const WORTHWHILE_SECONDS: f64 = 20;
const MOTORWAY_MPS: f64 = 80 / 3.6;
/** Below this speed, passing on the right is allowed. */
const CONGESTED_MPS: f64 = 60 / 3.6;
/** The right lane may be this much slower and still count as free. */
const TOLERATED_LOSS_MPS: f64 = 5 / 3.6;
// How much relative gain, summed over seconds, moves a driver.
const LEFT_THRESHOLD: f64 = 0.2;
const RIGHT_THRESHOLD: f64 = 2;
/** It moves over after this long beside a right lane that is free for good. */
const KEEP_RIGHT_SECONDS: f64 = 5;
const STOPPED_VEHICLE_VIEW_M: f64 = 100;

/** What a driver knows when it weighs one side. */
export class Outlook {
  /** The time since it last did. */
  static seconds: f64 = 1;
  /** What is left of a wish after that time, if the other lane is slower, or as fast. */
  static fastDecay: f64 = 0.5;
  static slowDecay: f64 = 0.8;
  /** The room taken by the vehicles ahead, on its own lane and on the other. */
  static ownQueueM: f64 = 0;
  static sideQueueM: f64 = 0;
  /** With a `Need`: the distance within which it has to change. */
  static leftM: f64 = 0;
}

/** `direction` is 1 for the left and -1 for the right. */
export function weighChange(vehicle: Vehicle, direction: i32, own: Surroundings, side: Surroundings): Motive {
  const type = vehicle.type;
  const here = vehicle.choiceOn(vehicle.leg, own.lane);
  const there = vehicle.choiceOn(vehicle.leg, side.lane);
  const helpsRoute = here.offset * direction > 0;
  const isAsGood = here.offset === 0 && there.offset === 0;
  const urgentM = vehicle.paceMps * URGENT_SECONDS * type.strategic * (direction > 0 ? 2 : 1) + 2 * type.spaceM;
  let respiteM: f64 = 0;
  if (vehicle.legs.at(vehicle.leg).nearsRoundabout) {
    respiteM =
      direction > 0
        ? roundaboutRespiteM(vehicle, own.lane, side.lane)
        : roundaboutRespiteM(vehicle, side.lane, own.lane);
  }
  Outlook.leftM = here.reachM + respiteM - vehicle.positionM;
  if (helpsRoute && type.strategic >= 0) {
    const best = own.lane.road.lanes.at(own.lane.index + here.offset);
    const usableM = Outlook.leftM - Outlook.sideQueueM - occupiedBeyondM(vehicle, best);
    if (usableM < urgentM * abs(here.offset) && !isHeldBySideStop(vehicle, side)) return Motive.Need;
  }
  const ownMps = direction > 0 ? holdBackForLeftLane(vehicle, side) : vehicle.limitMps;
  if (canPassStoppedLeader(vehicle, own, side, lesser(here.reachM, there.reachM))) {
    Outlook.leftM = own.leaderGapM;
    return Motive.Need;
  }
  if (!helpsRoute && !isAsGood) {
    const queueM = greater(
      Outlook.ownQueueM + occupiedBeyondM(vehicle, own.lane),
      Outlook.sideQueueM + occupiedBeyondM(vehicle, side.lane),
    );
    if (there.reachM + respiteM - vehicle.positionM - queueM < urgentM * (abs(here.offset) + 2)) return Motive.None;
    if (here.offset === 0 && there.reachM < TURNING_LANE_M && respiteM === 0) return Motive.None;
    // On a motorway, a right lane that ends is a ramp.
    const isFast = own.lane.speedMps > MOTORWAY_MPS && vehicle.paceMps > HALTING_MPS;
    if (here.offset === 0 && direction < 0 && isFast) return Motive.None;
  }
  if (isStopped(side.leader) && side.leaderGapM < STOPPED_VEHICLE_VIEW_M) return Motive.None;
  if (respiteM > 0) return direction > 0 ? Motive.Courtesy : Motive.None;
  if (vehicle.askedAside === direction && type.cooperative > 0) return Motive.Courtesy;

  const sideMps = expectedSpeed(vehicle, side, vehicle.limitOn(side.lane), there.reachM);
  const hereMps = expectedSpeed(vehicle, own, ownMps, here.reachM);
  const gain = (sideMps - hereMps) / greater(sideMps, 10);
  const isWorthwhile = there.reachM > WORTHWHILE_SECONDS * greater(vehicle.speedMps, HALTING_MPS);
  if (direction > 0) {
    if (gain > 0) vehicle.gainWish += Outlook.seconds * gain;
    else if (vehicle.gainWish > 0) vehicle.gainWish *= gain < 0 ? Outlook.fastDecay : Outlook.slowDecay;
    if (vehicle.gainWish * type.speedGain > LEFT_THRESHOLD && gain > 0.001 && isWorthwhile) return Motive.Wish;
  } else if (hereMps - sideMps > TOLERATED_LOSS_MPS) {
    if (vehicle.gainWish < 0) vehicle.gainWish *= Outlook.fastDecay;
  } else {
    if (vehicle.gainWish < 0 || gain > 0) vehicle.gainWish -= Outlook.seconds * gain;
    vehicle.keepRightWish +=
      (Outlook.seconds * shareOfFreeDriving(vehicle, own, side, there.reachM)) / KEEP_RIGHT_SECONDS;
    if (vehicle.keepRightWish * type.keepRight > 1) return Motive.Wish;
  }
  if (direction < 0 && vehicle.gainWish * type.speedGain < -RIGHT_THRESHOLD && isWorthwhile) return Motive.Wish;
  const costsNothing = gain >= 0 && vehicle.gainWish * direction > 0;
  return helpsRoute && costsNothing && type.strategic >= 0 ? Motive.Wish : Motive.None;
}

function isStopped(vehicle: Vehicle | null): bool {
  return vehicle !== null && vehicle.presence === Presence.Halted;
}

/** It finishes passing a bus at its stop before it returns to the lane that it needs. */
function isHeldBySideStop(vehicle: Vehicle, side: Surroundings): bool {
  const leader = side.leader;
  if (!isStopped(leader)) return false;
  return Outlook.leftM > side.leaderGapM + leader!.type.spaceM + 2 * vehicle.type.spaceM;
}

function canPassStoppedLeader(vehicle: Vehicle, own: Surroundings, side: Surroundings, reachM: f64): bool {
  if (!isStopped(own.leader) || own.leaderGapM > STOPPED_VEHICLE_VIEW_M || vehicle.type.strategic < 0) return false;
  const passM = own.leaderGapM + own.leader!.type.spaceM + 2 * vehicle.type.spaceM;
  const stop = vehicle.stop;
  if (stop !== null && stop.leg === vehicle.leg) reachM = lesser(reachM, stop.endM);
  return reachM - vehicle.positionM > passM && (!isStopped(side.leader) || side.leaderGapM > passM);
}

export function mayPassOnRight(vehicle: Vehicle): bool {
  return (
    World.passesOnEitherSide ||
    (vehicle.speedMps < CONGESTED_MPS && vehicle.lane.speedMps > 70 / 3.6) ||
    vehicle.lane.speedMps <= 70 / 3.6
  );
}

/** Asks for a speed in the next step. One that would take more than comfortable braking is not heeded. */
export function advise(vehicle: Vehicle, speedMps: f64): void {
  if (speedMps >= vehicle.speedMps - vehicle.type.decelStepMps) vehicle.adviceMps = lesser(vehicle.adviceMps, speedMps);
}

/** Keeps from passing a slower vehicle on its right. Gives the speed that this leaves it on its own lane. */
function holdBackForLeftLane(vehicle: Vehicle, left: Surroundings): f64 {
  const other = left.leader;
  if (other === null || mayPassOnRight(vehicle)) return vehicle.limitMps;
  const closingMps = greater(vehicle.limitMps - other.limitMps, vehicle.speedMps - other.speedMps);
  if (closingMps <= 0) return vehicle.limitMps;
  const type = vehicle.type;
  let speedMps = greater(
    type.safeSpeed(left.leaderGapM, other.type, other.speedMps),
    vehicle.speedMps - type.decelStepMps,
  );
  if (vehicle.gainWish < LEFT_THRESHOLD) speedMps = greater(speedMps, other.speedMps);
  advise(vehicle, speedMps);
  if (type.safeSpeed(left.leaderGapM - 8 * closingMps, other.type, other.speedMps) < speedMps) {
    vehicle.gainWish += (Outlook.seconds * closingMps) / greater(vehicle.limitMps, 10);
  }
  return lesser(vehicle.limitMps, speedMps);
}

function expectedSpeed(vehicle: Vehicle, around: Surroundings, limitMps: f64, reachM: f64): f64 {
  const leader = around.leader;
  const type = vehicle.type;
  if (leader === null) return lesser(limitMps, type.speedWithin(reachM, type.tauSeconds));
  return lesser(limitMps, type.safeSpeed(around.leaderGapM, leader.type, leader.speedMps));
}

/** For how much of the time that it asks of a lane it could drive at full speed on the right one. */
function shareOfFreeDriving(vehicle: Vehicle, own: Surroundings, right: Surroundings, reachM: f64): f64 {
  const type = vehicle.type;
  const fullMps = vehicle.limitMps;
  if (fullMps <= 0) return 1;
  const wantedSeconds = ((7 * fullMps) / own.lane.speedMps) * greater(1, vehicle.speedMps);
  let freeM = greater(0, reachM - type.brakingM(fullMps) - fullMps * type.tauSeconds);
  let seconds = lesser(wantedSeconds, freeM / fullMps);
  const next = right.leader;
  if (next !== null && next.speedMps < fullMps) {
    freeM = greater(0, lesser(freeM, right.leaderGapM - type.secureGapM(fullMps, next.type, next.speedMps)));
    seconds = lesser(seconds, freeM / (fullMps - next.speedMps));
  }
  const leader = own.leader;
  if (leader !== null && leader.limitMps < fullMps && leader.speedMps < fullMps && !mayPassOnRight(vehicle)) {
    // It could not pass that one from the right lane, so it stays behind it and leans to the left.
    seconds = lesser(seconds, greater(0, lesser(freeM, own.leaderGapM)) / (fullMps - leader.speedMps));
    vehicle.gainWish += (Outlook.seconds * (fullMps - leader.limitMps)) / greater(fullMps, 10);
  }
  return seconds / wantedSeconds;
}
