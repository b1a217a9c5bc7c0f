// Lane changes take no time. Each lane is swept from its front, with a cursor on each neighbouring lane.
import { greater, lesser } from "../base/extremes";
import { create } from "../base/memory";
import { makeGap } from "./gap-making";
import { heedJunctionTraffic } from "./junction-traffic";
import { Motive, Outlook, weighChange } from "./lane-motives";
import { Lane, Rule } from "./network";
import { Surroundings } from "./surroundings";
import { Presence, Vehicle } from "./vehicle";
import { NEVER, World } from "./world";

/** With shorter steps, a driver who is in no hurry weighs the other lanes only this often. */
const CHECK_SECONDS: f64 = 0.5;
/** The share of its remembered speed that a driver forgets in a second of slower driving. */
const FORGETTING: f64 = 0.1;
const SWAP_AFTER_SECONDS: f64 = 2;

@unmanaged
class Cursor {
  /** The first vehicle that is not ahead of the one being looked at. */
  behind: Vehicle | null;
  queueM: f64;
  around: Surroundings;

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
  static own: Surroundings = changetype<Surroundings>(0);
  static left: Cursor = changetype<Cursor>(0);
  static right: Cursor = changetype<Cursor>(0);

  static setUp(): void {
    LaneChanging.checkSteps = max(1, <i32>(CHECK_SECONDS * World.stepsPerSecond + 0.001));
    LaneChanging.own = Surroundings.create();
    LaneChanging.left = create<Cursor>();
    LaneChanging.left.around = Surroundings.create();
    LaneChanging.right = create<Cursor>();
    LaneChanging.right.around = Surroundings.create();
  }

  static sweep(lane: Lane): void {
    LaneChanging.left.start(lane.left);
    LaneChanging.right.start(lane.right);
    let queueM: f64 = 0;
    let vehicle = lane.front;
    while (vehicle !== null) {
      const next = vehicle.behind;
      const isDue = vehicle.nextLaneCheckStep <= World.step || vehicle.askedAside !== 0;
      if (isDue && vehicle.presence === Presence.Driving && vehicle.laneChangeStep !== World.step) {
        Outlook.ownQueueM = queueM;
        if (consider(vehicle, lane)) return;
      }
      queueM += vehicle.type.spaceM;
      vehicle = next;
    }
  }
}

function setTimeSinceCheck(seconds: f64): void {
  if (seconds === Outlook.seconds) return;
  Outlook.seconds = seconds;
  // Close to 0.5 and 0.8 to the power of the seconds, and cheaper.
  Outlook.fastDecay = 1 / (1 + seconds * (0.69 + 0.31 * seconds));
  Outlook.slowDecay = 1 / (1 + seconds * (0.22 + 0.03 * seconds));
}

/** True if the lists changed under the cursors, which ends this lane's sweep. */
function consider(vehicle: Vehicle, lane: Lane): bool {
  setTimeSinceCheck(min(World.step - vehicle.lastLaneCheckStep, LaneChanging.checkSteps) * World.stepSeconds);
  vehicle.lastLaneCheckStep = World.step;
  vehicle.paceMps = greater(
    vehicle.speedMps,
    vehicle.paceMps + (vehicle.speedMps - vehicle.paceMps) * FORGETTING * Outlook.seconds,
  );
  vehicle.urge = 0;
  LaneChanging.own.findLeader(vehicle, lane, vehicle.ahead);
  const classMask = vehicle.type.classMask;
  const right = lane.right;
  const left = lane.left;
  if (right !== null && mayEnter(classMask, right, lane.changeRight)) {
    tryChange(vehicle, -1, right, LaneChanging.right);
  }
  const isSettled = vehicle.lane !== lane || vehicle.urge !== 0;
  if (!isSettled && left !== null && mayEnter(classMask, left, lane.changeLeft)) {
    tryChange(vehicle, 1, left, LaneChanging.left);
  }
  vehicle.askedAside = 0;
  // Advice lasts for one step, so whoever gave or took some looks again in the next.
  const isBusy =
    vehicle.urge !== 0 ||
    vehicle.haste < 0 ||
    vehicle.adviceMps < vehicle.speedMps + vehicle.type.accelMps2 * Outlook.seconds;
  vehicle.nextLaneCheckStep = World.step + (isBusy ? 1 : LaneChanging.checkSteps);
  if (vehicle.urge === 0 || vehicle.standingSeconds < SWAP_AFTER_SECONDS) return false;
  return trySwap(vehicle, (vehicle.urge > 0 ? LaneChanging.left : LaneChanging.right).around);
}

function mayEnter(classMask: u32, lane: Lane, mayCrossLine: u32): bool {
  return lane.permits(classMask) && (mayCrossLine & classMask) === classMask;
}

function tryChange(vehicle: Vehicle, direction: i32, lane: Lane, cursor: Cursor): void {
  const side = cursor.around;
  const ahead = cursor.advance(lane, vehicle.positionM);
  side.findLeader(vehicle, lane, ahead);
  Outlook.sideQueueM = cursor.queueM;
  let motive = weighChange(vehicle, direction, LaneChanging.own, side);
  let laneCount = max(1, abs(vehicle.choiceOn(vehicle.leg, vehicle.lane).offset));
  if (World.nowNs < vehicle.commandedLaneUntilNs && motive !== Motive.Need) {
    // A command yields only to a change that the route needs at once.
    const isCommanded = (vehicle.commandedLane - vehicle.lane.index) * direction > 0;
    const there = vehicle.choiceOn(vehicle.leg, lane);
    const isDeadEnd =
      there.offset !== 0 && there.reachM - vehicle.positionM < 20 * vehicle.paceMps + 2 * vehicle.type.spaceM;
    motive = isCommanded && !isDeadEnd ? Motive.Need : Motive.None;
    Outlook.leftM = greater(2 * vehicle.paceMps * (vehicle.commandedLaneUntilNs - World.nowNs) * 1e-9, 50);
    laneCount = 1;
  }
  if (motive === Motive.None) return;
  const daring = vehicle.type.assertive;
  const isBlockedAhead = side.isLeaderTooClose(vehicle, daring);
  if (isBlockedAhead && motive === Motive.Wish) return;
  side.findFollower(vehicle, cursor.behind);
  if (!isBlockedAhead && !side.isFollowerTooClose(vehicle, daring) && canHaltOn(vehicle, lane)) {
    vehicle.lane.remove(vehicle);
    enterLane(vehicle, lane, ahead);
  } else if (motive === Motive.Need) {
    vehicle.urge = <i8>direction;
    makeGap(vehicle, direction, side, Outlook.leftM, laneCount);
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
