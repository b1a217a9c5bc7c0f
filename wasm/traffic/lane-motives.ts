// Why a driver changes lanes: "Motives" in docs/lane-changes.md.
import { greater } from "../base/extremes";
import { LEFT, Look, RIGHT } from "./lane-look";
import { Lc2013 } from "./lane-parameters";
import { holdBackOnRight, wishesForSpeed } from "./lane-wishes";
import { occupiedBeyondM } from "./route";
import { Vehicle } from "./vehicle";
import { NEVER, World } from "./world";

const NS_PER_SECOND: f64 = 1e9;

export enum Motive {
  Stay = 0,
  Wish = 1,
  Courtesy = 2,
  Route = 3,
  HaltedLeader = 4,
  Command = 5,
}

export function isNeed(motive: Motive): bool {
  return motive === Motive.Route || motive === Motive.HaltedLeader || motive === Motive.Command;
}

/** Weighing also updates the driver's wishes, and may advise it to slow down. */
export function weighChange(vehicle: Vehicle, look: Look): Motive {
  const motive = ownMotive(vehicle, look);
  if (World.nowNs >= vehicle.commandedLaneUntilNs || isNeed(motive)) return motive;
  return obeysCommand(vehicle, look) ? Motive.Command : Motive.Stay;
}

function ownMotive(vehicle: Vehicle, look: Look): Motive {
  if (isRouteUrgent(vehicle, look)) return Motive.Route;
  const allowedMps = look.side === LEFT ? holdBackOnRight(vehicle, look) : NEVER;
  if (canPassHalted(vehicle, look)) return Motive.HaltedLeader;
  if (avoidsTarget(vehicle, look)) return Motive.Stay;
  if (look.bonusM > 0) return look.side === LEFT ? Motive.Courtesy : Motive.Stay;
  if (vehicle.askedAside === look.side && vehicle.type.cooperative > 0) return Motive.Courtesy;
  return wishesForSpeed(vehicle, look, allowedMps) ? Motive.Wish : Motive.Stay;
}

/** D: the way in which a need has to be met. */
export function roomForM(need: Motive, vehicle: Vehicle, look: Look): f64 {
  if (need === Motive.Route) return routeRoomM(vehicle, look);
  if (need === Motive.HaltedLeader) return look.own.leaderGapM;
  const remainingSeconds = (vehicle.commandedLaneUntilNs - World.nowNs) / NS_PER_SECOND;
  return greater(Lc2013.commandRoomM, Lc2013.urgency * vehicle.paceMps * remainingSeconds);
}

function routeRoomM(vehicle: Vehicle, look: Look): f64 {
  return look.own.route.reachM + look.bonusM - vehicle.positionM;
}

function marginM(vehicle: Vehicle): f64 {
  return Lc2013.marginSpaces * vehicle.type.spaceM;
}

/** U: the distance that it allows for one change. */
function changeM(vehicle: Vehicle, side: i32): f64 {
  const factor = side === LEFT ? Lc2013.leftRouteFactor : 1;
  return vehicle.paceMps * Lc2013.routeSeconds * vehicle.type.strategic * factor + marginM(vehicle);
}

/** P: the distance in which it passes a vehicle that stands at that gap. */
function passingM(vehicle: Vehicle, halted: Vehicle, gapM: f64): f64 {
  return gapM + halted.type.spaceM + marginM(vehicle);
}

function isRouteUrgent(vehicle: Vehicle, look: Look): bool {
  if (!look.isTowardsBest || vehicle.type.strategic < 0) return false;
  const target = look.target;
  const roomM = routeRoomM(vehicle, look);
  if (target.hasHaltedLeader && roomM > passingM(vehicle, target.leader!, target.leaderGapM)) return false;
  const offset = look.own.route.offset;
  const best = vehicle.lane.road.lanes.at(vehicle.lane.index + offset);
  return roomM - (target.queueM + occupiedBeyondM(vehicle, best)) < abs(offset) * changeM(vehicle, look.side);
}

function canPassHalted(vehicle: Vehicle, look: Look): bool {
  const own = look.own;
  if (!own.hasHaltedLeader || own.leaderGapM > Lc2013.haltedViewM || vehicle.type.strategic < 0) return false;
  const target = look.target;
  const distanceM = passingM(vehicle, own.leader!, own.leaderGapM);
  if (target.hasHaltedLeader && target.leaderGapM <= distanceM) return false;
  const stop = vehicle.stop;
  const stopM = stop !== null && stop.leg === vehicle.leg ? stop.endM : NEVER;
  return min<f64>(stopM, min(own.route.reachM, target.route.reachM)) > vehicle.positionM + distanceM;
}

function avoidsTarget(vehicle: Vehicle, look: Look): bool {
  const target = look.target;
  if (target.hasHaltedLeader && target.leaderGapM < Lc2013.haltedViewM) return true;
  const isOnBest = look.own.route.offset === 0;
  if (isOnBest ? target.route.offset === 0 : look.isTowardsBest) return false;
  return (isOnBest && (isTurningLane(look) || isRamp(vehicle, look))) || cannotReturn(vehicle, look);
}

function isTurningLane(look: Look): bool {
  return look.bonusM === 0 && look.target.route.reachM < Lc2013.turningLaneM;
}

function isRamp(vehicle: Vehicle, look: Look): bool {
  return look.side === RIGHT && vehicle.lane.speedMps > Lc2013.fastRoadMps && vehicle.paceMps > Lc2013.standstillMps;
}

function cannotReturn(vehicle: Vehicle, look: Look): bool {
  const own = look.own;
  const target = look.target;
  const roomM = target.route.reachM + look.bonusM - vehicle.positionM;
  const neededM = (abs(own.route.offset) + Lc2013.returnChanges) * changeM(vehicle, look.side);
  // The first test spares the walks along the route.
  return (
    roomM < neededM ||
    roomM - (own.queueM + occupiedBeyondM(vehicle, own.lane)) < neededM ||
    roomM - (target.queueM + occupiedBeyondM(vehicle, target.lane)) < neededM
  );
}

function obeysCommand(vehicle: Vehicle, look: Look): bool {
  const there = look.target.route;
  const lastingM = Lc2013.lastingSeconds * vehicle.paceMps + marginM(vehicle);
  const isDeadEnd = there.offset !== 0 && there.reachM - vehicle.positionM < lastingM;
  return (vehicle.commandedLane - vehicle.lane.index) * look.side > 0 && !isDeadEnd;
}
