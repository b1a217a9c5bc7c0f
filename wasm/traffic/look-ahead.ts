// The first half of a step: each driver looks along the route as far as it takes to stop, settles on a speed, and
// announces itself at the junctions. Nobody moves yet, so the order of the vehicles does not matter.
import { greater, lesser } from "../base/extremes";
import { create } from "../base/memory";
import { BLOCK_JUNCTION_AFTER_SECONDS, breaksDeadlock } from "./deadlock";
import { heedJunctionTraffic } from "./junction-traffic";
import { queueBehind } from "./keep-clear";
import { isYellowOrRed, Lane, Link, Rule } from "./network";
import { mustYield } from "./passage";
import { Approach, Stop, Vehicle } from "./vehicle";
import { CREEPING_MPS, HALTING_MPS, LONG_VEHICLE_M, NEVER, SLACK_M, World } from "./world";

/** The gap to the line at a red light. */
const STOP_LINE_GAP_M: f64 = 1;
/** A vehicle that arrives later than this matters to nobody who waits at the junction. */
const ANNOUNCE_SECONDS: f64 = 12;
/** In lengths of the vehicle. */
const SHORT_ROADS_LENGTHS: f64 = 5;

/** The highest speed that the vehicles heeded so far would allow, however fast the driver could get in this step. */
class Flow {
  static mps: f64 = 0;
}

export function lookAhead(vehicle: Vehicle): void {
  const type = vehicle.type;
  const lane = vehicle.lane;
  const speedMps = vehicle.speedMps;
  const topMps = lesser(
    speedMps + type.accelMps2 * World.stepSeconds,
    greater(vehicle.limitMps, speedMps - type.decelStepMps),
  );
  const viewM = type.brakingM(topMps) + topMps * (type.tauSeconds + World.stepSeconds) + type.minGapM;
  vehicle.plannedMps = topMps;
  vehicle.approachCount = 0;
  vehicle.blocker = null;
  const leader = vehicle.ahead;
  Flow.mps = vehicle.limitMps;
  if (leader === null) followLeaver(vehicle, lane, -vehicle.positionM);
  else if (leader.backM - vehicle.positionM < viewM) follow(vehicle, leader, leader.backM - vehicle.positionM);
  const announceM = greater(viewM + LONG_VEHICLE_M, ANNOUNCE_SECONDS * vehicle.limitMps);
  if (lane.lengthM - vehicle.positionM > announceM && vehicle.stop === null && lane.link === null) return;
  walkRoute(vehicle, viewM);
  if (!vehicle.wavesOn) announce(vehicle);
}

function follow(vehicle: Vehicle, leader: Vehicle, distanceM: f64): void {
  const type = vehicle.type;
  const speedMps = type.followSpeed(vehicle.speedMps, distanceM - type.minGapM, leader.type, leader.speedMps);
  Flow.mps = lesser(Flow.mps, speedMps);
  if (speedMps >= vehicle.plannedMps) return;
  vehicle.plannedMps = speedMps;
  vehicle.blocker = leader;
}

/** `startM` is the distance to the lane's start. */
function followLeaver(vehicle: Vehicle, lane: Lane, startM: f64): void {
  const leaver = lane.overhanging();
  if (leaver !== null && leaver !== vehicle) follow(vehicle, leaver, startM + lane.backOfLeaverM(leaver));
}

/** Heeds the speed limit and the last vehicle of a lane ahead. `entryM` is the distance to the junction before it. */
function heedLane(vehicle: Vehicle, lane: Lane, startM: f64, entryM: f64): void {
  const type = vehicle.type;
  const limitMps = vehicle.limitOn(lane);
  if (limitMps < vehicle.plannedMps) {
    const slowingMps = greater(type.slowingSpeed(startM, limitMps), vehicle.speedMps - type.decelStepMps);
    vehicle.plannedMps = lesser(vehicle.plannedMps, slowingMps);
  }
  const rear = lane.rear;
  const leader = rear !== null ? rear : lane.overhanging();
  if (leader === null || leader === vehicle) return;
  const distanceM = startM + (rear !== null ? rear.backM : lane.backOfLeaverM(leader));
  // A back that reaches out beyond the entry is on another road, or was already heeded on this one.
  if (distanceM < entryM && entryM >= 0) {
    const beforeMps = vehicle.plannedMps;
    follow(vehicle, leader, distanceM);
    vehicle.plannedMps = lesser(beforeMps, greater(vehicle.plannedMps, type.stopSpeed(entryM - SLACK_M)));
  } else follow(vehicle, leader, distanceM);
}

function haltWithin(vehicle: Vehicle, distanceM: f64): void {
  vehicle.plannedMps = lesser(vehicle.plannedMps, vehicle.type.stopSpeed(distanceM));
}

/** True if it has to halt there. `startM` is the distance to the start of the stop's lane. */
function heedStop(vehicle: Vehicle, stop: Stop, startM: f64): bool {
  if (stop.speedMps > 0 && stop.speedMps < vehicle.plannedMps) {
    const slowingMps = vehicle.type.slowingSpeed(startM + stop.startM, stop.speedMps);
    vehicle.plannedMps = lesser(vehicle.plannedMps, greater(slowingMps, vehicle.speedMps - vehicle.type.decelStepMps));
  }
  if (stop.halts) haltWithin(vehicle, startM + stop.endM);
  return stop.halts;
}

function walkRoute(vehicle: Vehicle, viewM: f64): void {
  let stop = vehicle.stop;
  let lane = vehicle.lane;
  let leg = vehicle.leg;
  let startM = -vehicle.positionM;
  let last: Approach | null = null;
  let passedM: f64 = 0;
  let roadsM: f64 = 0;
  let link = lane.link;
  while (true) {
    if (link === null) {
      for (; stop !== null && stop.leg <= leg; stop = stop!.next) {
        if (stop.leg === leg && heedStop(vehicle, stop, startM)) return;
      }
      if (leg === vehicle.lastLeg) return;
      startM += lane.lengthM;
      link = leg === vehicle.leg ? vehicle.nextLink : vehicle.linkAfter(leg, lane);
      if (link === null) {
        haltWithin(vehicle, startM - SLACK_M);
        return;
      }
      if (startM > viewM + LONG_VEHICLE_M) {
        glanceBeyond(vehicle, last, link, leg, startM, roadsM);
        return;
      }
      const rule = link.rule();
      if (isYellowOrRed(rule) && haltsAtLight(vehicle, rule, startM)) return;
      last = addApproach(vehicle, last, link, startM, false);
      if (link.keepsClear && startM <= viewM && canHalt(vehicle, startM) && !isOnRing(vehicle.lane)) {
        const queued = queueBehind(vehicle, link, leg, passedM + roomAheadM(vehicle));
        if (queued !== null && !breaksDeadlock(vehicle, queued, link, BLOCK_JUNCTION_AFTER_SECONDS)) {
          last.isJammed = true;
          if (vehicle.blocker === null || vehicle.plannedMps > HALTING_MPS) vehicle.blocker = queued;
          haltWithin(vehicle, startM - (rule === Rule.Priority ? STOP_LINE_GAP_M : SLACK_M));
          return;
        }
      }
      Flow.mps = NEVER;
      heedLane(vehicle, link.via, startM, startM);
      passedM += link.via.occupiedM;
    }
    if (link.waitM > 0 && startM + link.waitM >= 0) last = addApproach(vehicle, last, link, startM + link.waitM, true);
    const throughMps = heedJunctionTraffic(vehicle, link, -startM);
    if (last !== null) last.leaveMps = lesser(Flow.mps, throughMps);
    const entryM = startM;
    startM += link.via.lengthM;
    lane = link.to;
    leg++;
    if (startM > ANNOUNCE_SECONDS * vehicle.limitMps && startM > viewM + LONG_VEHICLE_M) return;
    Flow.mps = vehicle.limitOn(lane);
    if (startM <= viewM + LONG_VEHICLE_M) heedLane(vehicle, lane, startM, entryM);
    passedM += lane.occupiedM;
    roadsM += lane.lengthM;
    link = null;
  }
}

/** The traffic in a roundabout does not stop to let others in. */
function isOnRing(lane: Lane): bool {
  return lane.link === null && lane.road.inRoundabout;
}

/**
 * Those who wait at a junction see a vehicle that does not have to heed it yet, if the junction is its next but one, or
 * only short roads come between. `roadsM` is the length of those that it has looked along.
 */
function glanceBeyond(vehicle: Vehicle, last: Approach | null, first: Link, leg: i32, startM: f64, roadsM: f64): void {
  const stop = vehicle.stop;
  const farM = ANNOUNCE_SECONDS * vehicle.limitMps;
  let link: Link | null = first;
  let lastRoadM = leg > vehicle.leg ? first.from.lengthM : 0;
  while (link !== null && startM <= farM && roadsM - lastRoadM <= SHORT_ROADS_LENGTHS * vehicle.type.lengthM) {
    const rule = link.rule();
    if (isYellowOrRed(rule)) return;
    if (link.isWatched) last = addApproach(vehicle, last, link, startM, false);
    if (rule !== Rule.Priority || (stop !== null && stop.leg === leg + 1 && stop.halts)) return;
    const lane: Lane = link.to;
    lastRoadM = lane.lengthM;
    roadsM += lastRoadM;
    startM += link.via.lengthM + lastRoadM;
    Flow.mps = vehicle.limitOn(lane);
    link = vehicle.linkAfter(++leg, lane);
  }
}

function canHalt(vehicle: Vehicle, distanceM: f64): bool {
  return vehicle.type.brakingM(vehicle.speedMps) <= distanceM;
}

/** A driver who cannot stop for yellow in comfort, or for red at all, drives on. */
function haltsAtLight(vehicle: Vehicle, rule: Rule, distanceM: f64): bool {
  const type = vehicle.type;
  const spareM = distanceM - type.brakingM(vehicle.speedMps);
  if (spareM < 0) {
    const leftMps = vehicle.speedMps - type.emergencyDecelMps2 * World.stepSeconds;
    if (rule === Rule.Yellow || (leftMps > 0 && leftMps * leftMps > 2 * type.emergencyDecelMps2 * distanceM))
      return false;
  }
  haltWithin(vehicle, distanceM - greater(0, lesser(STOP_LINE_GAP_M, spareM)));
  return true;
}

function roomAheadM(vehicle: Vehicle): f64 {
  let roomM: f64 = 0;
  for (let other = vehicle.ahead; other !== null; other = other!.ahead) roomM += other.type.spaceM;
  return roomM;
}

function addApproach(vehicle: Vehicle, last: Approach | null, link: Link, distanceM: f64, isInside: bool): Approach {
  let approach = last !== null ? last.nextOfVehicle : vehicle.approaches;
  if (approach === null) {
    approach = create<Approach>();
    approach.vehicle = vehicle;
    if (last !== null) last.nextOfVehicle = approach;
    else vehicle.approaches = approach;
  }
  vehicle.approachCount++;
  approach.link = link;
  approach.distanceM = distanceM;
  approach.isInside = isInside;
  approach.isJammed = false;
  approach.isQueued = vehicle.plannedMps <= CREEPING_MPS;
  approach.speedMps = vehicle.speedMps;
  approach.plannedMps = vehicle.plannedMps;
  approach.arrivalMps = Flow.mps;
  approach.leaveMps = NEVER;
  approach.arrivalSeconds = -1;
  return approach;
}

/** Up to the first place where it cannot yet tell whether it will pass. */
function announce(vehicle: Vehicle): void {
  let approach = vehicle.approaches;
  for (let count = vehicle.approachCount; count > 0; count--) {
    const current = approach!;
    const link = current.link;
    if (current.isJammed || current.isQueued) return;
    if (link.isWatched && !current.isInside) {
      current.nextOfLink = link.approaches();
      link.firstApproach = current;
      link.approachStep = World.step;
    }
    if (mustYield(current) && current.distanceM > link.visibilityM) return;
    approach = current.nextOfVehicle;
  }
}
