// The second half of a step: each vehicle takes its speed and moves.
import { greater, lesser } from "../base/extremes";
import { Detectors, passDetectorsAround } from "./detectors";
import { Fleet } from "./fleet";
import { Lane } from "./network";
import { giveWay } from "./right-of-way";
import { Vehicle } from "./vehicle";
import { HALTING_MPS, NEVER, SLACK_M, World } from "./world";

/** Moves it along its lane, perhaps beyond the end: `passLaneEnds` follows once all have moved. */
export function drive(vehicle: Vehicle): void {
  vehicle.mustWait = false;
  const speedMps = chooseSpeed(vehicle, vehicle.approachCount > 0 ? giveWay(vehicle) : 0);
  const movedM = speedMps * World.stepSeconds;
  vehicle.accelerationMps2 = (speedMps - vehicle.speedMps) * World.stepsPerSecond;
  vehicle.speedMps = speedMps;
  vehicle.positionM += movedM;
  vehicle.odometerM += movedM;
  vehicle.standingSeconds = speedMps < HALTING_MPS ? vehicle.standingSeconds + World.stepSeconds : 0;
  vehicle.adviceMps = NEVER;
  vehicle.haste = 0;
  if (movedM > 0) vehicle.hasMoved = true;
  noteProgress(vehicle, vehicle.lane);
  if (Detectors.exist) passDetectorsAround(vehicle);
}

function chooseSpeed(vehicle: Vehicle, gapMps: f64): f64 {
  const type = vehicle.type;
  const step = World.stepSeconds;
  const topMps = greater(vehicle.plannedMps, vehicle.speedMps - type.emergencyDecelMps2 * step);
  const leastMps = greater(0, lesser(topMps, vehicle.speedMps - type.decelStepMps));
  if (vehicle.hasCommandedSpeed) {
    const endNs = World.nowNs + World.stepNs;
    const share =
      endNs >= vehicle.commandUntilNs
        ? 1
        : (endNs - vehicle.commandFromNs) / (vehicle.commandUntilNs - vehicle.commandFromNs);
    if (share === 1 && !vehicle.holdsCommandedSpeed) vehicle.hasCommandedSpeed = false;
    return greater(
      leastMps,
      lesser(topMps, vehicle.commandFromMps + share * (vehicle.commandToMps - vehicle.commandFromMps)),
    );
  }
  // Dawdling never keeps a vehicle from setting off.
  const dawdleMps = step * type.sigma * lesser(topMps, type.accelMps2) * World.random.uniform();
  let speedMps = greater(topMps - dawdleMps, lesser(topMps, gapMps));
  if (vehicle.adviceMps <= topMps) speedMps = lesser(speedMps, vehicle.adviceMps);
  else if (vehicle.haste !== 0) speedMps = 0.5 * (speedMps + (vehicle.haste > 0 ? topMps : leastMps));
  return greater(leastMps, speedMps);
}

/** When, in steps, the vehicle passed a position of its lane that it has just passed. */
function ticketFor(vehicle: Vehicle, positionM: f64): f64 {
  const movedM = vehicle.speedMps * World.stepSeconds;
  return <f64>World.step + 1 - (movedM > 0 ? lesser(1, (vehicle.positionM - positionM) / movedM) : 0);
}

function noteProgress(vehicle: Vehicle, lane: Lane): void {
  const link = lane.link;
  if (link !== null && vehicle.insideTicket === NEVER && vehicle.positionM > link.waitM) {
    vehicle.insideTicket = ticketFor(vehicle, link.waitM);
  }
}

export function hasArrived(vehicle: Vehicle): bool {
  if (vehicle.leg !== vehicle.lastLeg || vehicle.positionM <= vehicle.arrivalM - SLACK_M) return false;
  const stop = vehicle.stop;
  return stop === null || (!stop.halts && stop.next === null);
}

/** Takes a vehicle that is on no lane's list to the lane where its front is, or off the road at its destination. */
export function passLaneEnds(vehicle: Vehicle): void {
  let lane = vehicle.lane;
  while (vehicle.positionM > lane.lengthM && !hasArrived(vehicle)) {
    const inside = lane.link;
    const link = inside !== null ? inside : vehicle.linkAfter(vehicle.leg, lane);
    if (link === null) {
      // It was too fast for the end of its lane.
      vehicle.odometerM -= vehicle.positionM - lane.lengthM;
      vehicle.positionM = lane.lengthM;
      vehicle.speedMps = 0;
      break;
    }
    lane.leaver = vehicle;
    lane.leaverTrack = vehicle.track;
    lane.leaverOriginM = vehicle.odometerM - vehicle.positionM;
    vehicle.positionM -= lane.lengthM;
    vehicle.earlierLane = vehicle.previousLane;
    vehicle.previousLane = lane;
    if (inside !== null) {
      lane = link.to;
      vehicle.leg++;
      vehicle.overruled = null;
      vehicle.haltedAt = null;
      vehicle.nextLaneCheckStep = 0;
    } else {
      lane = link.via;
      const junction = link.junction;
      if (junction !== null) junction.busyLinks |= (<u64>1) << link.place;
      vehicle.entryTicket = ticketFor(vehicle, 0);
      vehicle.insideTicket = NEVER;
      vehicle.urge = 0;
    }
    noteProgress(vehicle, lane);
  }
  if (hasArrived(vehicle)) Fleet.dismiss(vehicle);
  else lane.add(vehicle);
}

/** Counts a vehicle once each time that it gets into the one ahead. */
export function checkOverlap(vehicle: Vehicle): void {
  const lane = vehicle.lane;
  const ahead = vehicle.ahead;
  let backM = Infinity;
  if (ahead !== null) backM = ahead.backM;
  else {
    const leaver = lane.overhanging();
    if (leaver !== null && leaver !== vehicle) backM = lane.backOfLeaverM(leaver);
  }
  const overlaps = vehicle.positionM > backM + 0.001;
  if (overlaps && !vehicle.overlaps) World.collisions++;
  vehicle.overlaps = overlaps;
  if (ahead === null || vehicle.positionM <= ahead.positionM) return;
  lane.remove(vehicle);
  lane.add(vehicle);
  ahead.overlaps = true;
}
