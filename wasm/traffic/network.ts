// The roads, and who is where on them. Lane 0 is the outer one, which "right" stands for in left-hand traffic too.
//
//   from (Lane) ----|==== via (Lane) ====|---- to (Lane)        one Link
//                   entry      ^ waitM
//
// A way through a junction is one lane here, also where SUMO cuts it in two at the place where turning vehicles wait.
import { List, Records } from "../base/records";
// biome-ignore lint/suspicious/noImportCycles: the records point at each other, and AssemblyScript has no type imports
import { Signal } from "./signal";
// biome-ignore lint/suspicious/noImportCycles: as above
import { Approach, Vehicle } from "./vehicle";
import { World } from "./world";

@unmanaged
export class Road {
  index: i32;
  laneCount: i32;
  lanes: Records<Lane>;
  inRoundabout: bool;
  /** It has the right of way at the signal at its end when that is off. */
  isMajorWhenDark: bool;
  /** The moving mean of how far its traffic was below the limit, as of a step. */
  lossMps: f64;
  sampledStep: i32;
  /** The queue of vehicles that wait to enter the network here. */
  firstWaiting: Vehicle | null;
  lastWaiting: Vehicle | null;
}

@unmanaged
export class ShapePoint {
  x: f64;
  y: f64;
  /** As a position on the lane, whose length may differ from the shape's. */
  atM: f64;
  /** Of the segment that begins here. Negative until it is first needed. */
  headingDeg: f64;
}

@unmanaged
export class DetectorCounts {
  /** Those that were on it during step `countedStep`, and those of them that left it or have been slow for a while. */
  vehicles: f64;
  passed: f64;
  halting: f64;
  /** Those that reached it in that step, and their speeds. */
  reached: f64;
  speedSumMps: f64;
  /** Summed over the vehicles: the time on it, the way driven in that time, and the length covered at the step's end. */
  busySeconds: f64;
  drivenM: f64;
  coveredM: f64;
}

/** A stretch of road, of no length for an induction loop. */
@unmanaged
export class Detector extends DetectorCounts {
  lengthM: f64;
  lastBusyNs: f64;
  countedStep: i32;
  /** The vehicle counted last, which may be on several of its lanes. */
  counted: Vehicle | null;
  /** The actuated signal that it serves. */
  signal: Signal | null;
}

/** A detector as one of its lanes sees it. */
@unmanaged
export class DetectorPart {
  detector: Detector;
  next: DetectorPart | null;
  /** Where the detector begins, as a position of this lane. It is negative on all but the first. */
  fromM: f64;
}

@unmanaged
export class Lane {
  lengthM: f64;
  speedMps: f64;
  /** The ends of the list of vehicles whose front is on the lane. */
  front: Vehicle | null;
  rear: Vehicle | null;
  /** The last vehicle whose front left the lane. Use `overhanging`. */
  leaver: Vehicle | null;
  leaverTrack: u32;
  /** The leaver's odometer when its front was at the start of this lane. */
  leaverOriginM: f64;
  /** The lengths and minimum gaps of its vehicles. */
  occupiedM: f64;
  /** Set on a lane inside a junction, whose road and index are those of the lane before it. */
  link: Link | null;
  road: Road;
  index: i32;
  left: Lane | null;
  right: Lane | null;
  detectors: DetectorPart | null;
  points: Records<ShapePoint>;
  pointCount: i32;
  permissions: u32;
  changeLeft: u32;
  changeRight: u32;
  firstOutgoing: Link | null;
  firstIncoming: Link | null;
  /** The step in which a vehicle last found no room to enter here. */
  refusedStep: i32;
  sweptStep: i32;
  teleportStep: i32;

  @inline
  permits(classMask: u32): bool {
    return (this.permissions & classMask) === classMask;
  }

  /** The vehicle whose front has left the lane and whose back has not. */
  @inline
  overhanging(): Vehicle | null {
    const leaver = this.leaver;
    if (leaver !== null && (leaver.track !== this.leaverTrack || this.backOfLeaverM(leaver) >= this.lengthM)) {
      this.leaver = null;
    }
    return this.leaver;
  }

  @inline
  backOfLeaverM(leaver: Vehicle): f64 {
    return leaver.odometerM - this.leaverOriginM - leaver.type.lengthM;
  }

  /** Puts the vehicle in its place by position. The search starts at the rear, where most vehicles come in. */
  add(vehicle: Vehicle): void {
    let ahead = this.rear;
    while (ahead !== null && ahead.positionM < vehicle.positionM) ahead = ahead.ahead;
    this.addBehind(vehicle, ahead);
  }

  addBehind(vehicle: Vehicle, ahead: Vehicle | null): void {
    const behind = ahead !== null ? ahead.behind : this.front;
    vehicle.ahead = ahead;
    vehicle.behind = behind;
    if (ahead !== null) ahead.behind = vehicle;
    else this.front = vehicle;
    if (behind !== null) behind.ahead = vehicle;
    else this.rear = vehicle;
    this.occupiedM += vehicle.type.spaceM;
    vehicle.lane = this;
    vehicle.segment = 0;
    vehicle.limitMps = vehicle.limitOn(this);
    vehicle.nextLink = this.link !== null ? this.link : vehicle.linkAfter(vehicle.leg, this);
  }

  remove(vehicle: Vehicle): void {
    const ahead = vehicle.ahead;
    const behind = vehicle.behind;
    if (ahead !== null) ahead.behind = behind;
    else this.front = behind;
    if (behind !== null) behind.ahead = ahead;
    else this.rear = ahead;
    this.occupiedM = this.front === null ? 0 : this.occupiedM - vehicle.type.spaceM;
  }
}

/** What a link asks of a driver. src/core/traffic/layout.ts maps SUMO's letters to these. */
export enum Rule {
  Priority = 0,
  Yield = 1,
  StopAndYield = 2,
  AllWayStop = 3,
  Zipper = 4,
  Yellow = 5,
  Red = 6,
  /** A signal that is off or flashing. On a link it becomes `Yield`. */
  Dark = 7,
}

export function isYellowOrRed(rule: Rule): bool {
  return rule === Rule.Yellow || rule === Rule.Red;
}

export enum Meeting {
  /** Worked out when both links first have a vehicle. */
  Unknown = 0,
  /** The rules name the other link as a foe, but the paths keep clear of each other. */
  None = 1,
  Crossing = 2,
  Merging = 3,
  Parting = 4,
}

/** How a link meets another of its junction, with the stretch of each on which there is room for only one vehicle. */
@unmanaged
export class Conflict {
  foe: Link;
  meeting: Meeting;
  yields: bool;
  foeYields: bool;
  foePlace: u8;
  startM: f64;
  endM: f64;
  foeStartM: f64;
  foeEndM: f64;
}

/** The links from this place on share one bit, which is never cleared. */
export const LAST_PLACE: u8 = 63;

@unmanaged
export class Junction {
  /** A bit for each link that a vehicle has entered since it was last found empty. */
  busyLinks: u64;
}

@unmanaged
export class Link {
  from: Lane;
  via: Lane;
  to: Lane;
  nextOutgoing: Link | null;
  nextIncoming: Link | null;
  /** Use `rule`. */
  lastRule: Rule;
  signal: Signal | null;
  nextOfSignal: Link | null;
  signalIndex: i32;
  /** The step in which its signal last turned from red. */
  openedStep: i32;
  /** Where a turning vehicle waits inside the junction, or 0 if it waits at the entry. */
  waitM: f64;
  visibilityM: f64;
  /** Drivers without priority look out for others before they enter, and not only at the waiting place. */
  yieldsAtEntry: bool;
  keepsClear: bool;
  /** Whether any link yields to this one, so that its vehicles must announce themselves. */
  isWatched: bool;
  /** 1 for a turn towards higher lane numbers, -1 for the other way. */
  turn: i8;
  /** Its bit in the junction's `busyLinks`. */
  place: u8;
  junction: Junction | null;
  conflictCount: i32;
  /** Where its conflicts begin in `Network.foeCodes`. */
  firstFoe: i32;
  /** Worked out when a vehicle first comes by. */
  conflicts: Records<Conflict> | null;
  /** The vehicles that announced themselves in step `approachStep`. */
  firstApproach: Approach | null;
  approachStep: i32;

  @inline
  rule(): Rule {
    const signal = this.signal;
    if (signal !== null) signal.catchUp();
    return this.lastRule;
  }

  /** From a minor road, nobody pulls forward to the waiting place while the signal is off. */
  setRule(rule: Rule): void {
    const staysBack = rule === Rule.Dark && !this.from.road.isMajorWhenDark;
    this.lastRule = rule === Rule.Dark ? Rule.Yield : rule;
    this.yieldsAtEntry = this.waitM === 0 || staysBack;
  }

  @inline
  approaches(): Approach | null {
    return this.approachStep === World.step ? this.firstApproach : null;
  }
}

export class Network {
  static roads: Records<Road> = changetype<Records<Road>>(0);
  static lanes: Records<Lane> = changetype<Records<Lane>>(0);
  static junctions: Records<Junction> = changetype<Records<Junction>>(0);
  static links: Records<Link> = changetype<Records<Link>>(0);
  /** For each conflict of each link: the foe's index * 4, + 2 if it yields to the link, + 1 if the link yields to it. */
  static foeCodes: List<i32> = changetype<List<i32>>(0);
}
