// What a driver knows when it compares its lane with a neighbour. Symbols are those of docs/lane-changes.md.
import { lesser } from "../base/extremes";
import { Lc2013 } from "./lane-parameters";
import { Surroundings } from "./surroundings";
import { LaneChoice, Presence, Vehicle } from "./vehicle";
import { World } from "./world";

export const LEFT = 1;
export const RIGHT = -1;

/** One lane as the driver sees it. */
@unmanaged
export class LaneView extends Surroundings {
  /** R and o */
  route: LaneChoice;
  /** The part of Q that is on this road. */
  queueM: f64;

  @inline
  get hasHaltedLeader(): bool {
    const leader = this.leader;
    return leader !== null && leader.presence === Presence.Halted;
  }
}

@unmanaged
export class Look {
  own: LaneView;
  target: LaneView;
  side: i32;
  /** δ */
  seconds: f64;
  /** E */
  bonusM: f64;

  @inline
  get isTowardsBest(): bool {
    return this.own.route.offset * this.side > 0;
  }
}

export function mayPassOnRight(vehicle: Vehicle): bool {
  return (
    vehicle.speedMps < Lc2013.jamMps || vehicle.lane.speedMps <= Lc2013.townMps || World.options.passesOnEitherSide
  );
}

/** v↓ */
export function brakedMps(vehicle: Vehicle): f64 {
  return vehicle.speedMps - vehicle.type.decelStepMps;
}

export function advise(vehicle: Vehicle, speedMps: f64): void {
  if (speedMps >= brakedMps(vehicle)) vehicle.adviceMps = lesser(vehicle.adviceMps, speedMps);
}
