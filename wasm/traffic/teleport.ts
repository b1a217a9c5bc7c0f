// A vehicle that is stuck for too long leaves its lane, travels on unseen, and comes back where there is room.
import { freedomOf } from "./departure";
import { Fleet } from "./fleet";
import { Insertion } from "./insertion";
import { Lane } from "./network";
import { passStop } from "./stops";
import { Presence, Vehicle } from "./vehicle";
import { World } from "./world";

/** The pace at which it passes a road that has no room for it. */
const UNSEEN_MPS: f64 = 1;

export function beginTeleport(vehicle: Vehicle): void {
  World.teleports++;
  vehicle.lane.remove(vehicle);
  vehicle.track++;
  vehicle.presence = Presence.Teleporting;
  vehicle.odometerM += vehicle.lane.lengthM - vehicle.positionM;
  vehicle.accelerationMps2 = 0;
  vehicle.urge = 0;
  vehicle.blocker = null;
  skipToNextRoad(vehicle);
}

export function continueTeleport(vehicle: Vehicle): void {
  const road = vehicle.legs.at(vehicle.leg).road;
  let best: Lane | null = null;
  for (let index = 0; index < road.laneCount; index++) {
    const lane = road.lanes.at(index);
    if (vehicle.choiceOn(vehicle.leg, lane).offset !== 0) continue;
    if (best === null || freedomOf(lane, Infinity) > freedomOf(best, Infinity)) best = lane;
  }
  const lane = best!;
  if (Insertion.tryAnywhere(vehicle, lane, vehicle.limitOn(lane))) {
    vehicle.odometerM += vehicle.positionM;
    return;
  }
  vehicle.speedMps = 0;
  if (World.nowNs < vehicle.teleportOnNs) return;
  vehicle.odometerM += lane.lengthM;
  skipToNextRoad(vehicle);
}

function skipToNextRoad(vehicle: Vehicle): void {
  while (vehicle.stop !== null && vehicle.stop!.leg <= vehicle.leg) passStop(vehicle);
  if (vehicle.leg === vehicle.lastLeg) Fleet.dismiss(vehicle);
  else {
    const lengthM = vehicle.legs.at(++vehicle.leg).road.lanes.at(0).lengthM;
    vehicle.teleportOnNs = World.nowNs + (lengthM / UNSEEN_MPS) * 1e9;
  }
}
