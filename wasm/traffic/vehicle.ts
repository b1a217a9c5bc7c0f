import { lesser } from "../base/extremes";
import { Records } from "../base/records";
// biome-ignore lint/suspicious/noImportCycles: the records point at each other, and AssemblyScript has no type imports
import { Lane, Link, Road } from "./network";
import { VehicleType } from "./vehicle-type";
import { World } from "./world";

/** What one lane of a road is good for, on the way along a route. */
@unmanaged
export class LaneChoice {
  /** The link by which the route goes on from this lane. */
  link: Link | null;
  /** Orders the lanes by how far they lead without a change; -1 for a forbidden one. */
  rank: i32;
  /** From the start of the road, as far as the driver looks ahead. */
  reachM: f32;
  /** The lane changes to the nearest of the best lanes; positive to the left. */
  offset: i32;
}

/** One road of a vehicle's route. */
@unmanaged
export class Leg {
  road: Road;
  choices: Records<LaneChoice>;
  /** Of its end along the route, junctions not counted. */
  endM: f32;
  /** The last leg that the driver takes into account from here. */
  horizon: i32;
  /** There is one up to the horizon. */
  nearsRoundabout: bool;
}

@unmanaged
export class Stop {
  next: Stop | null;
  leg: i32;
  lane: Lane;
  /** The vehicle drives up to `endM`, and has arrived if it has to stand anywhere after `startM`. */
  startM: f64;
  endM: f64;
  durationNs: f64;
  /** The earliest time to go on. Arriving moves it to the end of the duration. */
  untilNs: f64;
  /** Above 0 it is a waypoint: the vehicle keeps to this speed from `startM` on, and halts only if it is early. */
  speedMps: f64;
  parking: bool;
  isOnAnyLane: bool;

  @inline
  get halts(): bool {
    return this.speedMps === 0 || this.untilNs > World.nowNs;
  }
}

/** A vehicle's plan, for one step, to pass a place where it may have to wait. Times count from the step's start. */
@unmanaged
export class Approach {
  vehicle: Vehicle;
  link: Link;
  nextOfVehicle: Approach | null;
  nextOfLink: Approach | null;
  distanceM: f64;
  /** At the waiting place inside the junction, as opposed to its entry. */
  isInside: bool;
  /** There is no room behind the junction. */
  isJammed: bool;
  /** Something on the way there keeps it standing. */
  isQueued: bool;
  speedMps: f64;
  /** What it would drive in this step if nothing from this place on held it up. */
  plannedMps: f64;
  /** Until `estimatePassage`, the time is negative, and the speeds are the most that the traffic ahead allows. */
  arrivalSeconds: f64;
  arrivalMps: f64;
  leaveSeconds: f64;
  leaveMps: f64;
}

export enum Presence {
  Waiting = 0,
  Driving = 1,
  /** At a stop, on the lane. */
  Halted = 2,
  /** At a stop, beside the road. */
  Parked = 3,
  Teleporting = 4,
  Gone = 5,
}

/** The fields of each step come first, to share cache lines. */
@unmanaged
export class Vehicle {
  type: VehicleType;
  lane: Lane;
  /** Its neighbours in the lane's list. While it waits to enter, `behind` is the next in the queue. */
  ahead: Vehicle | null;
  behind: Vehicle | null;
  /** Of the front bumper. */
  positionM: f64;
  speedMps: f64;
  odometerM: f64;
  /** What it would drive on its lane if that were empty. */
  limitMps: f64;
  /** The speed for this step if every junction ahead lets it pass. */
  plannedMps: f64;
  /** The most that its own or a neighbour's lane change asks it to drive in the next step. */
  adviceMps: f64;
  accelerationMps2: f64;
  standingSeconds: f64;
  presence: Presence;
  unit: i32;
  legs: Records<Leg>;
  /** Inside a junction, the leg just left. */
  leg: i32;
  lastLeg: i32;
  /** The link that it is on, or else the one after its lane. */
  nextLink: Link | null;
  stop: Stop | null;
  /** The first `approachCount` are this step's; the rest are kept for reuse. */
  approaches: Approach | null;
  approachCount: i32;
  /** Who held it up in the last step. */
  blocker: Vehicle | null;
  /** The shape segment that its front was last on. */
  segment: i32;
  /** Changes whenever it jumps to another lane or off the road, which voids what lanes remember of its back. */
  track: u32;
  /** The direction of a lane change that it needs and cannot make yet; positive to the left. */
  urge: i8;
  /** The direction in which it could make way for such a vehicle. */
  askedAside: i8;
  /** In the next step it dawdles less (1) or more (-1), to open a gap for a lane change. */
  haste: i8;
  /** In the last step it had to reckon with stopping at a junction ahead. */
  mustWait: bool;
  /** For this step it leaves its turn at the junction to the others. */
  wavesOn: bool;
  overlaps: bool;
  hasCommandedSpeed: bool;
  holdsCommandedSpeed: bool;
  /** The host's position is out of date. */
  hasMoved: bool;
  arrivalM: f64;

  nextLaneCheckStep: i32;
  lastLaneCheckStep: i32;
  laneChangeStep: i32;
  /** The speed that it remembers driving, by which it judges how soon a lane ends. */
  paceMps: f64;
  /** Grows while another lane is faster: positive for the left one. */
  gainWish: f64;
  keepRightWish: f64;

  /** How long it has been slow, by the measure of detectors. */
  slowSeconds: f64;
  speedFactor: f64;
  maxSpeedMps: f64;
  /** When, in steps, it entered its present junction and passed the waiting place in it. They settle who goes first. */
  entryTicket: f64;
  insideTicket: f64;
  /** The stop sign at which it has stood, and since which step. */
  haltedAt: Link | null;
  haltedStep: i32;
  /** The link that it no longer waits for, because the vehicles there wait for it in turn. */
  overruled: Link | null;
  /** The lanes that its back may still be on, the nearer first. */
  previousLane: Lane | null;
  earlierLane: Lane | null;

  commandFromNs: f64;
  commandUntilNs: f64;
  commandFromMps: f64;
  commandToMps: f64;
  commandedLane: i32;
  commandedLaneUntilNs: f64;

  /** The host's number for it, which also breaks ties. */
  serial: i32;
  departNs: f64;
  /** A lane index, position or speed; or one of the negative codes of departure.ts. */
  departLane: i32;
  departM: f64;
  departMps: f64;
  /** Bits of `InsertionCheck`, until it has departed. */
  skippedChecks: i32;
  /** When a teleporting vehicle moves on to its next road. */
  teleportOnNs: f64;

  @inline
  get backM(): f64 {
    return this.positionM - this.type.lengthM;
  }

  @inline
  limitOn(lane: Lane): f64 {
    return lesser(lesser(lane.speedMps, this.type.desiredSpeedMps) * this.speedFactor, this.maxSpeedMps);
  }

  @inline
  choiceOn(leg: i32, lane: Lane): LaneChoice {
    return this.legs.at(leg).choices.at(lane.index);
  }

  /** The link that follows a lane of that leg, or null where the route or the lane ends. */
  @inline
  linkAfter(leg: i32, lane: Lane): Link | null {
    return this.choiceOn(leg, lane).link;
  }
}
