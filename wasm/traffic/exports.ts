import { Fleet } from "./fleet";
import { Step } from "./step";
import { Vehicle } from "./vehicle";
import { World } from "./world";

export * from "./building";
export * from "./commands";
export { DepartLane, DepartPosition, DepartSpeed, InsertionCheck } from "./departure";
export { Rule } from "./network";

export function trafficStep(beginNs: f64): void {
  Step.run(beginNs);
}

/** The serial of a vehicle that entered in this step, or -1 after the last. */
export function trafficEntered(index: i32): i32 {
  return index < Fleet.entered.count ? Fleet.entered.at(index).serial : -1;
}

export function trafficLeft(index: i32): i32 {
  return index < Fleet.left.count ? Fleet.left.at(index).serial : -1;
}

export function trafficSetUnit(vehicle: Vehicle, unit: i32): void {
  vehicle.unit = unit;
}

export function trafficPublish(): void {
  Step.publish();
}

export function trafficTeleports(): i32 {
  return World.teleports;
}

export function trafficCollisions(): i32 {
  return World.collisions;
}
