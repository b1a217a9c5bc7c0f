// The vehicles ahead of and behind a place on a lane where a vehicle might go, also across junctions.

import { create } from "../base/memory";
import { Lane, Link, Rule } from "./network";
import { Vehicle } from "./vehicle";
import { LONG_VEHICLE_M } from "./world";

/** Nobody who is farther back than this many seconds at the speed limit has to brake. */
const LOOK_BACK_SECONDS: f64 = 6;
const MOST_JUNCTIONS_BACK = 8;

/** Gaps are net of the follower's minimum gap. */
@unmanaged
export class Surroundings {
  lane: Lane;
  leader: Vehicle | null;
  leaderGapM: f64;
  follower: Vehicle | null;
  followerGapM: f64;
  /** By how much the follower's gap falls short of a secure one. */
  private followerLacksM: f64;

  static create(): Surroundings {
    return create<Surroundings>();
  }

  /** `ahead` is the nearest vehicle whose front is ahead on that lane. */
  @inline
  findLeader(vehicle: Vehicle, lane: Lane, ahead: Vehicle | null): void {
    this.lane = lane;
    if (ahead !== null) this.setLeader(vehicle, ahead, ahead.backM);
    else this.findLeaderBeyond(vehicle, lane);
  }

  findFollower(vehicle: Vehicle, behind: Vehicle | null): void {
    this.follower = null;
    this.followerLacksM = -Infinity;
    if (behind !== null) this.offerFollower(vehicle, behind, vehicle.backM - behind.positionM);
    else this.findFollowerBefore(vehicle, this.lane, vehicle.backM, MOST_JUNCTIONS_BACK);
  }

  /** `daring` divides the gap that is needed. */
  isLeaderTooClose(vehicle: Vehicle, daring: f64): bool {
    const leader = this.leader;
    if (leader === null) return false;
    return vehicle.type.secureGapM(vehicle.speedMps, leader.type, leader.speedMps) > this.leaderGapM * daring;
  }

  isFollowerTooClose(vehicle: Vehicle, daring: f64): bool {
    const follower = this.follower;
    if (follower === null) return false;
    return follower.type.secureGapM(follower.speedMps, vehicle.type, vehicle.speedMps) > this.followerGapM * daring;
  }

  @inline
  private setLeader(vehicle: Vehicle, leader: Vehicle, backM: f64): void {
    this.leader = leader;
    this.leaderGapM = backM - vehicle.positionM - vehicle.type.minGapM;
  }

  private findLeaderBeyond(vehicle: Vehicle, first: Lane): void {
    const type = vehicle.type;
    const speedMps = vehicle.speedMps;
    const viewEndM = vehicle.positionM + type.brakingM(speedMps) + speedMps * type.tauSeconds + type.minGapM;
    this.leader = null;
    let lane = first;
    let leg = vehicle.leg;
    let startM: f64 = 0;
    while (true) {
      const leaver = lane.overhanging();
      if (leaver !== null && leaver !== vehicle) {
        this.setLeader(vehicle, leaver, startM + lane.backOfLeaverM(leaver));
        return;
      }
      startM += lane.lengthM;
      if (startM > viewEndM + LONG_VEHICLE_M) return;
      const inside = lane.link;
      const link = inside !== null ? inside : vehicle.linkAfter(leg, lane);
      if (link === null) return;
      if (inside !== null) leg++;
      lane = inside !== null ? link.to : link.via;
      const rear = lane.rear;
      if (rear !== null && rear !== vehicle) {
        this.setLeader(vehicle, rear, startM + rear.backM);
        return;
      }
    }
  }

  /** Of the followers on several branches, the one that would have to brake most counts. */
  private offerFollower(vehicle: Vehicle, follower: Vehicle, distanceM: f64): void {
    const gapM = distanceM - follower.type.minGapM;
    const lacksM = follower.type.secureGapM(follower.speedMps, vehicle.type, vehicle.speedMps) - gapM;
    if (lacksM <= this.followerLacksM || follower === vehicle) return;
    this.follower = follower;
    this.followerGapM = gapM;
    this.followerLacksM = lacksM;
  }

  /** `startM` is the distance from the lane's start to the vehicle's back. */
  private findFollowerBefore(vehicle: Vehicle, lane: Lane, startM: f64, junctionsLeft: i32): void {
    if (junctionsLeft === 0) return;
    for (let link = lane.firstIncoming; link !== null; link = link!.nextIncoming) {
      const viewM = LOOK_BACK_SECONDS * max(link.from.speedMps, 5);
      if (startM > viewM) continue;
      const entryM = startM + link.via.lengthM;
      const inside = link.via.front;
      if (inside !== null) this.offerFollower(vehicle, inside, entryM - inside.positionM);
      else this.findFollowerAt(vehicle, link, entryM, viewM, junctionsLeft);
    }
  }

  /** Nobody can tell which way those before the junction will take, so the first counts, wherever it is bound. */
  private findFollowerAt(vehicle: Vehicle, link: Link, entryM: f64, viewM: f64, junctionsLeft: i32): void {
    const lane = link.from;
    const leaver = lane.overhanging();
    // One that has set out on another path still takes up the entry.
    if (leaver !== null && leaver.type.minGapM > entryM) this.offerFollower(vehicle, leaver, entryM);
    const startM = entryM + lane.lengthM;
    const isHeld = link.rule() === Rule.Red;
    const first = lane.front;
    if (first === null) {
      if (!isHeld && link.lastRule !== Rule.Yield) this.findFollowerBefore(vehicle, lane, startM, junctionsLeft - 1);
      return;
    }
    const distanceM = startM - first.positionM;
    // A back that reaches onto the lane before is in the way even of those who wait at a red light.
    if (distanceM <= viewM && (entryM < 0 || !isHeld)) this.offerFollower(vehicle, first, distanceM);
  }
}
