// Lane changes take no time. Each lane is swept from its front, with a cursor on each neighbouring lane.
import { greater, lesser } from "../base/extremes";
import { create } from "../base/memory";
import { makeGap } from "./gap-making";
import { heedJunctionTraffic } from "./junction-traffic";
import { LaneView, LEFT, Look, RIGHT } from "./lane-look";
import { isNeed, Motive, roomForM, weighChange } from "./lane-motives";
import { Lc2013 } from "./lane-parameters";
import { Lane, Rule } from "./network";
import { roundaboutBonusM } from "./roundabouts";
import { mayEnter } from "./route";
import { Surroundings } from "./surroundings";
import { Presence, Vehicle } from "./vehicle";
import { NEVER, World } from "./world";

/** Keeps a whole number of steps from being rounded down. */
const ROUNDING_STEPS: f64 = 0.001;

@unmanaged
class Cursor extends LaneView {
  /** The first vehicle that is not ahead of the one being looked at. */
  behind: Vehicle | null;

  start(lane: Lane | null): void {
    this.behind = lane !== null ? lane.front : null;
    this.queueM = 0;
  }

  /** Gives the nearest vehicle ahead. */
  @inline
  advance(lane: Lane, positionM: f64): Vehicle | null {
    let behind = this.behind;
    for (; behind !== null && behind.positionM > positionM; behind = behind!.behind) this.queueM += behind.type.spaceM;
    this.behind = behind;
    return behind !== null ? behind.ahead : lane.rear;
  }
}

export class LaneChanging {
  static checkSteps: i32 = 1;
  static look: Look = changetype<Look>(0);
  static left: Cursor = changetype<Cursor>(0);
  static right: Cursor = changetype<Cursor>(0);

  static setUp(): void {
    LaneChanging.checkSteps = max(1, <i32>(Lc2013.lookSeconds * World.stepsPerSecond + ROUNDING_STEPS));
    LaneChanging.look = create<Look>();
    LaneChanging.look.own = create<LaneView>();
    LaneChanging.left = create<Cursor>();
    LaneChanging.right = create<Cursor>();
  }

  static sweep(lane: Lane): void {
    const look = LaneChanging.look;
    LaneChanging.left.start(lane.left);
    LaneChanging.right.start(lane.right);
    let queueM: f64 = 0;
    let vehicle = lane.front;
    while (vehicle !== null) {
      const next = vehicle.behind;
      const isDue = vehicle.nextLaneCheckStep <= World.step || vehicle.askedAside !== 0;
      if (isDue && vehicle.presence === Presence.Driving && vehicle.laneChangeStep !== World.step) {
        look.own.queueM = queueM;
        if (consider(vehicle, lane, look)) return;
      }
      queueM += vehicle.type.spaceM;
      vehicle = next;
    }
  }
}

/** True if the lists changed under the cursors, which ends this lane's sweep. */
function consider(vehicle: Vehicle, lane: Lane, look: Look): bool {
  look.seconds = min(World.step - vehicle.lastLaneCheckStep, LaneChanging.checkSteps) * World.stepSeconds;
  vehicle.lastLaneCheckStep = World.step;
  vehicle.paceMps = greater(
    vehicle.speedMps,
    vehicle.paceMps + (vehicle.speedMps - vehicle.paceMps) * Lc2013.forgettingPerSecond * look.seconds,
  );
  vehicle.urge = 0;
  look.own.findLeader(vehicle, lane, vehicle.ahead);
  look.own.route = vehicle.choiceOn(vehicle.leg, lane);
  const classMask = vehicle.type.classMask;
  const right = lane.right;
  const left = lane.left;
  if (right !== null && mayEnter(classMask, right, lane.changeRight)) {
    tryChange(vehicle, look, RIGHT, right, LaneChanging.right);
  }
  const isSettled = vehicle.lane !== lane || vehicle.urge !== 0;
  if (!isSettled && left !== null && mayEnter(classMask, left, lane.changeLeft)) {
    tryChange(vehicle, look, LEFT, left, LaneChanging.left);
  }
  vehicle.askedAside = 0;
  // Advice lasts for one step, so whoever gave or took some looks again in the next.
  const isBusy =
    vehicle.urge !== 0 ||
    vehicle.haste < 0 ||
    vehicle.adviceMps < vehicle.speedMps + vehicle.type.accelMps2 * look.seconds;
  vehicle.nextLaneCheckStep = World.step + (isBusy ? 1 : LaneChanging.checkSteps);
  return vehicle.urge !== 0 && vehicle.standingSeconds >= Lc2013.swapAfterSeconds && trySwap(vehicle, look.target);
}

function tryChange(vehicle: Vehicle, look: Look, side: i32, lane: Lane, target: Cursor): void {
  const ahead = target.advance(lane, vehicle.positionM);
  target.findLeader(vehicle, lane, ahead);
  target.route = vehicle.choiceOn(vehicle.leg, lane);
  look.target = target;
  look.side = side;
  look.bonusM = vehicle.legs.at(vehicle.leg).nearsRoundabout
    ? roundaboutBonusM(vehicle, side === LEFT ? vehicle.lane : lane)
    : 0;
  const motive = weighChange(vehicle, look);
  if (motive === Motive.Stay) return;
  const daring = vehicle.type.assertive;
  const isBlockedAhead = target.isLeaderTooClose(vehicle, daring);
  if (isBlockedAhead && motive === Motive.Wish) return;
  target.findFollower(vehicle, target.behind);
  if (!isBlockedAhead && !target.isFollowerTooClose(vehicle, daring) && canHaltOn(vehicle, lane)) {
    vehicle.lane.remove(vehicle);
    enterLane(vehicle, lane, ahead);
  } else if (isNeed(motive)) {
    vehicle.urge = <i8>side;
    const laneCount = motive === Motive.Command ? 1 : max(1, abs(look.own.route.offset));
    makeGap(vehicle, look, roomForM(motive, vehicle, look), laneCount);
  } else if (motive === Motive.Courtesy) vehicle.haste = isBlockedAhead ? -1 : 1;
}

/** It must not turn up at speed before a place where it has to wait and its own lane did not. */
function canHaltOn(vehicle: Vehicle, lane: Lane): bool {
  if (vehicle.type.brakingM(vehicle.speedMps) <= lane.lengthM - vehicle.positionM || vehicle.leg === vehicle.lastLeg)
    return true;
  const link = vehicle.linkAfter(vehicle.leg, lane);
  if (link === null || link.rule() !== Rule.Priority) return false;
  return (
    heedJunctionTraffic(vehicle, link, vehicle.positionM - lane.lengthM) >= vehicle.speedMps - vehicle.type.decelStepMps
  );
}

function enterLane(vehicle: Vehicle, lane: Lane, ahead: Vehicle | null): void {
  vehicle.positionM = lesser(vehicle.positionM, lane.lengthM);
  lane.addBehind(vehicle, ahead);
  vehicle.track++;
  vehicle.previousLane = null;
  vehicle.laneChangeStep = World.step;
  vehicle.gainWish = 0;
  vehicle.keepRightWish = 0;
  vehicle.paceMps = 0;
  vehicle.urge = 0;
  vehicle.adviceMps = NEVER;
  vehicle.haste = 0;
  vehicle.hasMoved = true;
}

/** Two who stand side by side, each in need of the other's lane, trade places if both then fit. */
function trySwap(vehicle: Vehicle, side: Surroundings): bool {
  const other =
    side.leader !== null && side.leaderGapM < 0 ? side.leader : side.followerGapM < 0 ? side.follower : null;
  if (other === null || other.lane !== side.lane || other.urge !== -vehicle.urge || other.standingSeconds === 0)
    return false;
  if (!fitsInPlaceOf(vehicle, other) || !fitsInPlaceOf(other, vehicle)) return false;
  const lane = vehicle.lane;
  const ahead = vehicle.ahead;
  const otherAhead = other.ahead;
  lane.remove(vehicle);
  side.lane.remove(other);
  enterLane(vehicle, side.lane, otherAhead);
  enterLane(other, lane, ahead);
  return true;
}

function fitsInPlaceOf(vehicle: Vehicle, other: Vehicle): bool {
  const ahead = other.ahead;
  const behind = other.behind;
  if (ahead !== null ? ahead.backM < vehicle.positionM : other.lane.overhanging() !== null) return false;
  return behind === null || behind.positionM + behind.type.brakingM(behind.speedMps) < vehicle.backM;
}
