import { RandomStream } from "../random/random-stream";

/** Below this speed a vehicle counts as standing. */
export const HALTING_MPS: f64 = 0.1;
/** Below this one it does not get anywhere. */
export const CREEPING_MPS: f64 = 0.001;
/** The slack that keeps a vehicle short of a line or of another vehicle. */
export const SLACK_M: f64 = 0.1;
/** A vehicle whose front is beyond the view may still reach back into it. */
export const LONG_VEHICLE_M: f64 = 20;
export const NEVER: f64 = Infinity;

@unmanaged
export class DrivingOptions {
  readonly teleportAfterSeconds: f64;
  readonly impatientAfterSeconds: f64;
  readonly longestDepartDelayNs: f64;
  /** Drivers keep to the outer lane and do not pass on its side, unless this is set. */
  readonly passesOnEitherSide: bool;
}

/** What all parts of the traffic model share. */
export class World {
  static stepSeconds: f64 = 1;
  static stepsPerSecond: f64 = 1;
  static stepNs: f64 = 1e9;
  /** Counts the steps from 1, so that a stamp of 0 is never current. */
  static step: i32 = 0;
  /** When the step under way, or the last one, began. */
  static nowNs: f64 = 0;
  static random: RandomStream = changetype<RandomStream>(0);

  static options: DrivingOptions = changetype<DrivingOptions>(0);
  static leftHand: bool = false;

  static teleports: i32 = 0;
  static collisions: i32 = 0;
}
