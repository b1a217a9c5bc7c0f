// Krauss' car following (1998) in the form that SUMO uses, with speeds that are constant within a step.
import { greater, lesser } from "../base/extremes";
import { World } from "./world";

/** Keeps a vehicle from passing by rounding the point at which it means to stand. */
const ROUNDING_M: f64 = 0.001;
/** An emergency stop is this much harder than the bare minimum. */
const EMERGENCY_MARGIN: f64 = 1.2;

@unmanaged
export class Driver {
  readonly lengthM: f64;
  readonly minGapM: f64;
  readonly maxSpeedMps: f64;
  /** What the driver wants on an unlimited road. The speed factor scales it. */
  readonly desiredSpeedMps: f64;
  readonly accelMps2: f64;
  readonly decelMps2: f64;
  readonly emergencyDecelMps2: f64;
  readonly sigma: f64;
  readonly tauSeconds: f64;
  /** 0 to 1: how far it makes vehicles with the right of way brake, before it has waited at all. */
  readonly impatience: f64;
  /** The time that it leaves to a vehicle with the right of way. */
  readonly minorGapSeconds: f64;
  /** Eagerness for each kind of lane change, 1 by default. A negative `strategic` or `cooperative` switches it off. */
  readonly strategic: f64;
  readonly cooperative: f64;
  readonly speedGain: f64;
  readonly keepRight: f64;
  /** Divides the gaps that a lane change needs. */
  readonly assertive: f64;
}

@unmanaged
export class VehicleType extends Driver {
  classMask: u32;
  /** The speed that comfortable braking takes off in one step. */
  decelStepMps: f64;
  perDecelStep: f64;

  derive(classMask: u32): void {
    this.classMask = classMask;
    this.decelStepMps = this.decelMps2 * World.stepSeconds;
    this.perDecelStep = 1 / this.decelStepMps;
  }

  @inline
  get spaceM(): f64 {
    return this.lengthM + this.minGapM;
  }

  /** The way to a standstill if comfortable braking begins in the next step. */
  @inline
  brakingM(speedMps: f64): f64 {
    const steps = Math.floor(speedMps * this.perDecelStep);
    return World.stepSeconds * steps * (speedMps - 0.5 * this.decelStepMps * (steps + 1));
  }

  /** The highest speed that can be held for `reactionSeconds` and then braked away within the distance. */
  @inline
  speedWithin(distanceM: f64, reactionSeconds: f64): f64 {
    const roomM = distanceM - ROUNDING_M;
    if (roomM <= 0) return 0;
    // A speed of n braking steps needs n * (reaction + (n - 1) * step / 2) times one step's loss of speed.
    const step = World.stepSeconds;
    const lead = reactionSeconds - 0.5 * step;
    const steps = Math.floor(
      (Math.sqrt(lead * lead + 2 * step * roomM * this.perDecelStep) - lead) * World.stepsPerSecond,
    );
    const usedM = steps * this.decelStepMps * (lead + 0.5 * step * steps);
    return steps * this.decelStepMps + (roomM - usedM) / (steps * step + reactionSeconds);
  }

  /** For a line on the road, which needs no reaction time. */
  stopSpeed(distanceM: f64): f64 {
    return this.speedWithin(distanceM, World.stepSeconds);
  }

  /** A follower reckons with the harder of the two decelerations, or their paths could cross before both stand. */
  @inline
  leaderBrakingM(leader: VehicleType, leaderMps: f64): f64 {
    return (leader.decelMps2 > this.decelMps2 ? leader : this).brakingM(leaderMps);
  }

  /** The speed from which it stays behind a leader that brakes at once. Gaps are net of `minGapM`. */
  @inline
  safeSpeed(gapM: f64, leader: VehicleType, leaderMps: f64): f64 {
    return this.speedWithin(gapM + this.leaderBrakingM(leader, leaderMps), this.tauSeconds);
  }

  /** The safe speed, except that a driver gives up headway before it brakes harder than is comfortable. */
  @inline
  followSpeed(speedMps: f64, gapM: f64, leader: VehicleType, leaderMps: f64): f64 {
    const safeMps = this.safeSpeed(gapM, leader, leaderMps);
    if (safeMps >= speedMps - this.decelStepMps || gapM <= 0) return safeMps;
    const hardMps2 = greater(this.decelMps2, EMERGENCY_MARGIN * leader.leastDecelBehindMps2(leaderMps, gapM, speedMps));
    return greater(safeMps, speedMps - hardMps2 * World.stepSeconds);
  }

  /** The least braking with which a follower misses a vehicle of this type that brakes comfortably. */
  private leastDecelBehindMps2(speedMps: f64, gapM: f64, followerMps: f64): f64 {
    // Unless the follower has to brake harder than its leader, they are closest when both stand.
    const toStandMps2 = (followerMps * followerMps) / (2 * gapM + (speedMps * speedMps) / this.decelMps2);
    return toStandMps2 <= this.decelMps2 ? toStandMps2 : (followerMps * followerMps - speedMps * speedMps) / (2 * gapM);
  }

  /** The gap at which this speed is the safe one. */
  @inline
  secureGapM(speedMps: f64, leader: VehicleType, leaderMps: f64): f64 {
    return greater(0, this.brakingM(speedMps) + speedMps * this.tauSeconds - this.leaderBrakingM(leader, leaderMps));
  }

  /** The highest speed from which it can be down to `targetMps` before it has covered the distance. */
  slowingSpeed(distanceM: f64, targetMps: f64): f64 {
    const step = World.stepSeconds;
    if (distanceM < targetMps * step) return targetMps;
    // n steps above the target cover at least n * (target + (n - 1) * loss / 2) * step.
    const loss = this.decelStepMps;
    const lead = targetMps - 0.5 * loss;
    const steps = Math.floor((Math.sqrt(lead * lead + (2 * loss * distanceM) / step) - lead) / loss);
    if (steps < 1) return targetMps;
    return lesser(targetMps + steps * loss, distanceM / (steps * step) + 0.5 * (steps - 1) * loss);
  }

  @inline
  speedAfter(distanceM: f64, speedMps: f64): f64 {
    return Math.sqrt(speedMps * speedMps + 2 * this.accelMps2 * distanceM);
  }
}
