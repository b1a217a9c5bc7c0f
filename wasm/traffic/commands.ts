// What the host asks of vehicles and signals between steps.
import { Column } from "../base/column";
import { release } from "../base/memory";
import { Fleet } from "./fleet";
import { Insertion } from "./insertion";
import { Network } from "./network";
import { roadSpeedMps } from "./road-speeds";
import { chooseLanes, setRoute } from "./route";
import { Program, Signal } from "./signal";
import { addStop, isAtStop } from "./stops";
import { Presence, Stop, Vehicle } from "./vehicle";
import { VehicleType } from "./vehicle-type";
import { SLACK_M, World } from "./world";

/** `trafficAddStop` may follow, and `trafficDepart` must. */
export function trafficCreateVehicle(
  serial: i32,
  type: VehicleType,
  speedFactor: f64,
  roads: Column<i32>,
  count: i32,
  arrivalM: f64,
): Vehicle {
  const vehicle = Fleet.newVehicle();
  vehicle.serial = serial;
  vehicle.unit = -1;
  vehicle.presence = Presence.Waiting;
  vehicle.type = type;
  vehicle.speedFactor = speedFactor;
  vehicle.maxSpeedMps = type.maxSpeedMps;
  vehicle.arrivalM = arrivalM;
  setRoute(vehicle, roads, count);
  roads.release();
  return vehicle;
}

export function trafficDepart(
  vehicle: Vehicle,
  departNs: f64,
  lane: i32,
  positionM: f64,
  speedMps: f64,
  skippedChecks: i32,
): void {
  vehicle.skippedChecks = skippedChecks;
  vehicle.departNs = departNs;
  vehicle.departLane = lane;
  vehicle.departM = positionM;
  vehicle.departMps = speedMps;
  chooseLanes(vehicle);
  Insertion.enqueue(vehicle);
}

/** Before its departure, a vehicle takes its stops from the last to the first. */
export function trafficAddStop(
  vehicle: Vehicle,
  leg: i32,
  lane: i32,
  startM: f64,
  endM: f64,
  durationNs: f64,
  untilNs: f64,
  parking: bool,
  speedMps: f64,
  isOnAnyLane: bool,
): void {
  const place = Network.lanes.at(lane);
  let stop = vehicle.presence !== Presence.Waiting ? vehicle.stop : null;
  // A command for a stop that it already has changes that stop.
  while (stop !== null && !(stop.lane === place && stop.leg === leg && abs(stop.endM - endM) < SLACK_M))
    stop = stop.next;
  const isUnderWay = stop !== null && stop === vehicle.stop && isAtStop(vehicle);
  if (stop === null) stop = addStop(vehicle, leg, place, endM);
  stop.startM = startM;
  stop.durationNs = durationNs;
  stop.untilNs = isUnderWay ? World.nowNs + World.stepNs + durationNs : untilNs;
  stop.parking = parking;
  stop.speedMps = speedMps;
  stop.isOnAnyLane = isOnAnyLane;
  if (vehicle.presence !== Presence.Waiting) chooseLanes(vehicle);
}

export enum NoLeg {
  notAhead = -1,
  tooClose = -2,
}

/** The first leg on that road on which it can still halt at the position, or a `NoLeg`. */
export function trafficLegForStop(vehicle: Vehicle, road: i32, positionM: f64): i32 {
  const link = vehicle.lane.link;
  const brakingM = vehicle.type.brakingM(vehicle.speedMps);
  let startM = vehicle.presence === Presence.Teleporting ? 0 : -vehicle.positionM;
  if (link !== null) startM -= link.from.lengthM - link.via.lengthM;
  let outcome = NoLeg.notAhead;
  for (let leg = vehicle.leg; leg <= vehicle.lastLeg; leg++) {
    const candidate = vehicle.legs.at(leg).road;
    if (candidate.index === road) {
      if (startM + positionM + SLACK_M >= brakingM && (link === null || leg > vehicle.leg)) return leg;
      outcome = NoLeg.tooClose;
    }
    startM += candidate.lanes.at(0).lengthM;
  }
  return outcome;
}

/** False if it is not at a stop. */
export function trafficResume(vehicle: Vehicle): bool {
  if (!isAtStop(vehicle)) return false;
  vehicle.stop!.untilNs = 0;
  return true;
}

export function trafficSetMaxSpeed(vehicle: Vehicle, speedMps: f64): void {
  vehicle.maxSpeedMps = speedMps;
  vehicle.limitMps = vehicle.limitOn(vehicle.lane);
}

export function trafficCommandSpeed(vehicle: Vehicle, speedMps: f64, durationNs: f64, holds: bool): void {
  vehicle.hasCommandedSpeed = true;
  vehicle.holdsCommandedSpeed = holds;
  vehicle.commandFromNs = World.nowNs + World.stepNs;
  vehicle.commandUntilNs = vehicle.commandFromNs + durationNs;
  vehicle.commandFromMps = vehicle.speedMps;
  vehicle.commandToMps = speedMps;
}

export function trafficReleaseSpeed(vehicle: Vehicle): void {
  vehicle.hasCommandedSpeed = false;
}

export function trafficCommandLane(vehicle: Vehicle, lane: i32, durationNs: f64): void {
  vehicle.commandedLane = lane;
  vehicle.commandedLaneUntilNs = World.nowNs + World.stepNs + max(durationNs, World.stepNs);
  vehicle.nextLaneCheckStep = 0;
}

export function trafficLegsAhead(vehicle: Vehicle): i32 {
  return vehicle.lastLeg - vehicle.leg + 1;
}

export function trafficRoadAhead(vehicle: Vehicle, index: i32): i32 {
  return vehicle.legs.at(vehicle.leg + index).road.index;
}

export function trafficIsInJunction(vehicle: Vehicle): bool {
  return vehicle.lane.link !== null && vehicle.presence !== Presence.Teleporting;
}

/** How many legs ahead its stop number `index` is, or -1. */
export function trafficStopLeg(vehicle: Vehicle, index: i32): i32 {
  let stop = vehicle.stop;
  for (; stop !== null && index > 0; index--) stop = stop.next;
  return stop !== null ? stop.leg - vehicle.leg : -1;
}

/** The roads begin with its present one. Stops on roads that it no longer passes are dropped. */
export function trafficChangeRoute(vehicle: Vehicle, roads: Column<i32>, count: i32, arrivalM: f64): void {
  if (roads[count - 1] !== vehicle.legs.at(vehicle.lastLeg).road.index) vehicle.arrivalM = arrivalM;
  setRoute(vehicle, roads, count);
  let kept: Stop | null = null;
  let stop = vehicle.stop;
  vehicle.stop = null;
  while (stop !== null) {
    const next = stop.next;
    let leg = kept !== null ? kept.leg : 0;
    while (leg < count && roads[leg] !== stop.lane.road.index) leg++;
    if (leg === count) release(changetype<usize>(stop));
    else {
      stop.leg = leg;
      stop.next = null;
      if (kept !== null) kept.next = stop;
      else vehicle.stop = stop;
      kept = stop;
    }
    stop = next;
  }
  roads.release();
  chooseLanes(vehicle);
  vehicle.nextLaneCheckStep = 0;
}

export function trafficRoadSpeedMps(road: i32, limitMps: f64, isAtPresent: bool): f64 {
  return roadSpeedMps(Network.roads.at(road), limitMps, isAtPresent);
}

export function trafficEnterPhase(signal: Signal, program: Program, phase: i32, beganNs: f64): void {
  signal.enter(program, phase, beganNs);
}

export function trafficSignalPhase(signal: Signal): i32 {
  signal.catchUp();
  return signal.phase;
}

export function trafficSignalDueNs(signal: Signal): f64 {
  signal.catchUp();
  return signal.dueNs;
}

export function trafficSetSignalDue(signal: Signal, dueNs: f64): void {
  signal.catchUp();
  signal.dueNs = dueNs;
}
