// One step of all vehicles. Every loop runs over vehicles, never over the network.

import { List } from "../base/records";
import { Detectors, passDetectorsAround } from "./detectors";
import { fetchAhead, Reach } from "./fetch";
import { Fleet } from "./fleet";
import { Insertion } from "./insertion";
import { LaneChanging } from "./lane-changing";
import { lookAhead } from "./look-ahead";
import { checkOverlap, drive, hasArrived, passLaneEnds } from "./movement";
import { Lane } from "./network";
import { report } from "./report";
import { sampleRoadSpeeds } from "./road-speeds";
import { checkStopReached, isAtStop, waitAtStop } from "./stops";
import { beginTeleport, continueTeleport } from "./teleport";
import { Presence, Vehicle } from "./vehicle";
import { World } from "./world";

export class Step {
  private static crossing: List<Vehicle> = changetype<List<Vehicle>>(0);
  private static lanesToSweep: List<Lane> = changetype<List<Lane>>(0);

  static setUp(): void {
    Step.crossing = List.create<Vehicle>();
    Step.lanesToSweep = List.create<Lane>();
  }

  static run(beginNs: f64): void {
    World.step++;
    World.nowNs = beginNs;
    const present = Fleet.present;
    for (let index = 0; index < present.count; index++) {
      fetchAhead(index, Reach.Links);
      const vehicle = present.at(index);
      if (vehicle.presence === Presence.Halted) waitAtStop(vehicle);
      if (vehicle.presence === Presence.Driving) lookAhead(vehicle);
    }
    Step.move();
    Step.settle();
    for (let index = 0; index < Step.lanesToSweep.count; index++) LaneChanging.sweep(Step.lanesToSweep.at(index));
    Insertion.admitWaiting();
    sampleRoadSpeeds();
  }

  /** Called once the host has given units to the vehicles that entered. */
  static publish(): void {
    const present = Fleet.present;
    for (let index = 0; index < present.count; index++) {
      fetchAhead(index, Reach.Shapes);
      report(present.at(index));
    }
    Fleet.clearEvents();
  }

  private static move(): void {
    const present = Fleet.present;
    const crossing = Step.crossing;
    crossing.count = 0;
    for (let index = 0; index < present.count; index++) {
      fetchAhead(index, Reach.Links);
      const vehicle = present.at(index);
      if (vehicle.presence === Presence.Halted && Detectors.exist) passDetectorsAround(vehicle);
      if (vehicle.presence !== Presence.Driving) continue;
      drive(vehicle);
      if (vehicle.positionM <= vehicle.lane.lengthM && !hasArrived(vehicle)) continue;
      vehicle.lane.remove(vehicle);
      crossing.push(vehicle);
    }
    for (let index = 0; index < crossing.count; index++) passLaneEnds(crossing.at(index));
  }

  /** All that depends on where everybody has got to. */
  private static settle(): void {
    const present = Fleet.present;
    Step.lanesToSweep.count = 0;
    let kept = 0;
    for (let index = 0; index < present.count; index++) {
      fetchAhead(index, Reach.Lanes);
      const vehicle = present.at(index);
      if (vehicle.presence === Presence.Driving) {
        checkOverlap(vehicle);
        const lane = vehicle.lane;
        if (lane.sweptStep !== World.step && lane.left !== lane.right) {
          lane.sweptStep = World.step;
          Step.lanesToSweep.push(lane);
        }
        if (vehicle.stop !== null) checkStopReached(vehicle);
        if (vehicle.standingSeconds > World.options.teleportAfterSeconds && isFirstToDrive(vehicle))
          beginTeleport(vehicle);
      } else if (vehicle.presence === Presence.Parked) waitAtStop(vehicle);
      if (vehicle.presence === Presence.Teleporting) continueTeleport(vehicle);
      if (vehicle.presence !== Presence.Gone) present.put(kept++, vehicle);
    }
    present.count = kept;
  }
}

/** Only the head of a queue is teleported, one in a step, as that may be enough to free the rest. */
function isFirstToDrive(vehicle: Vehicle): bool {
  const lane = vehicle.lane;
  if (lane.teleportStep === World.step) return false;
  for (let other = vehicle.ahead; other !== null; other = other!.ahead) if (!isAtStop(other)) return false;
  lane.teleportStep = World.step;
  return true;
}
