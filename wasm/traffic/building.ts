// How the host builds the network, the signals and the types.
import { Column } from "../base/column";
import { create, moveInto, release } from "../base/memory";
import { List, Records } from "../base/records";
import { RandomStream } from "../random/random-stream";
import { Detectors, freshen } from "./detectors";
import { Fleet } from "./fleet";
import { Insertion } from "./insertion";
import { LaneChanging } from "./lane-changing";
import { Detector, Junction, LAST_PLACE, Lane, Link, Network, Road, Rule, ShapePoint } from "./network";
import { Phase, Program, Signal } from "./signal";
import { Step } from "./step";
import { Driver, VehicleType } from "./vehicle-type";
import { DrivingOptions, World } from "./world";

/** The points of all lanes are in one block. This is the first that no lane has yet. */
let freePoints = changetype<Records<ShapePoint>>(0);

export function trafficSetUp(beginNs: f64, stepNs: f64, randomKey: f64, leftHand: bool, options: DrivingOptions): void {
  World.nowNs = beginNs;
  World.stepNs = stepNs;
  World.stepSeconds = stepNs / 1e9;
  World.stepsPerSecond = 1e9 / stepNs;
  World.random = RandomStream.create(randomKey);
  World.leftHand = leftHand;
  World.options = options;
  Fleet.setUp();
  Insertion.setUp();
  LaneChanging.setUp();
  Step.setUp();
}

export function trafficCreateNetwork(
  roadCount: i32,
  laneCount: i32,
  linkCount: i32,
  junctionCount: i32,
  pointCount: i32,
): void {
  Network.junctions = Records.create<Junction>(junctionCount);
  Network.roads = Records.create<Road>(roadCount);
  Network.lanes = Records.create<Lane>(laneCount);
  Network.links = Records.create<Link>(linkCount);
  Network.foeCodes = List.create<i32>();
  // One more, for `freePoints` to rest on after the last lane.
  freePoints = Records.create<ShapePoint>(pointCount + 1);
}

/** Lengthens the lane by a part of two points or more, which are spread over its length. A lane's parts come in a row. */
export function trafficExtendLane(
  index: i32,
  lengthM: f64,
  speedMps: f64,
  permissions: u32,
  shape: Column<f64>,
  shapePoints: i32,
): void {
  const lane = Network.lanes.at(index);
  const isFirst = lane.pointCount === 0;
  if (isFirst) lane.points = freePoints;
  const count = max(2, shapePoints);
  let drawnM: f64 = 0;
  for (let place = 0; place < count; place++) {
    const point = freePoints.at(place);
    if (shapePoints > 0) {
      point.x = shape[2 * (place % shapePoints)];
      point.y = shape[2 * (place % shapePoints) + 1];
    }
    const previous = freePoints.at(max(0, place - 1));
    const eastM = point.x - previous.x;
    const northM = point.y - previous.y;
    drawnM += Math.sqrt(eastM * eastM + northM * northM);
    point.atM = drawnM;
    point.headingDeg = -1;
  }
  const scale = drawnM > 0 ? lengthM / drawnM : 0;
  for (let place = 0; place < count; place++)
    freePoints.at(place).atM = lane.lengthM + freePoints.at(place).atM * scale;
  freePoints = changetype<Records<ShapePoint>>(freePoints.at(count));
  lane.pointCount += count;
  lane.lengthM += lengthM;
  lane.speedMps = isFirst ? speedMps : min(lane.speedMps, speedMps);
  lane.permissions = isFirst ? permissions : lane.permissions & permissions;
  shape.release();
}

export function trafficSetLaneChanges(index: i32, toLeft: u32, toRight: u32): void {
  Network.lanes.at(index).changeLeft = toLeft;
  Network.lanes.at(index).changeRight = toRight;
}

export function trafficSetRoad(index: i32, firstLane: i32, laneCount: i32, inRoundabout: bool): void {
  const road = Network.roads.at(index);
  road.index = index;
  road.lanes = changetype<Records<Lane>>(Network.lanes.at(firstLane));
  road.laneCount = laneCount;
  road.inRoundabout = inRoundabout;
  for (let place = 0; place < laneCount; place++) {
    const lane = road.lanes.at(place);
    lane.road = road;
    lane.index = place;
    if (place > 0) lane.right = road.lanes.at(place - 1);
    if (place + 1 < laneCount) lane.left = road.lanes.at(place + 1);
  }
}

/** A lane's links end up in the reverse of the order in which they are set. */
export function trafficSetLink(
  index: i32,
  from: i32,
  via: i32,
  to: i32,
  rule: Rule,
  turn: i32,
  waitM: f64,
  visibilityM: f64,
): void {
  const link = Network.links.at(index);
  link.from = Network.lanes.at(from);
  link.via = Network.lanes.at(via);
  link.to = Network.lanes.at(to);
  link.turn = <i8>turn;
  link.waitM = waitM;
  link.setRule(rule);
  link.visibilityM = visibilityM;
  link.via.link = link;
  link.via.road = link.from.road;
  link.via.index = link.from.index;
  link.nextOutgoing = link.from.firstOutgoing;
  link.from.firstOutgoing = link;
  link.nextIncoming = link.to.firstIncoming;
  link.to.firstIncoming = link;
}

/** The link's foes follow at once. */
export function trafficPlaceLink(index: i32, junction: i32, place: i32, keepsClear: bool): void {
  const link = Network.links.at(index);
  link.junction = Network.junctions.at(junction);
  link.place = <u8>min(place, <i32>LAST_PLACE);
  link.keepsClear = keepsClear;
  link.isWatched = link.lastRule === Rule.AllWayStop || link.lastRule === Rule.Zipper;
  link.firstFoe = Network.foeCodes.count;
  link.conflictCount = 0;
}

export function trafficAddFoe(index: i32, foe: i32, yields: bool, foeYields: bool): void {
  const link = Network.links.at(index);
  Network.foeCodes.push(4 * foe + (foeYields ? 2 : 0) + (yields ? 1 : 0));
  link.conflictCount++;
  if (foeYields) link.isWatched = true;
}

export function trafficCreateSignal(): Signal {
  return create<Signal>();
}

export function trafficControlLink(signal: Signal, index: i32, signalIndex: i32): void {
  const link = Network.links.at(index);
  if (link.lastRule === Rule.Priority) link.from.road.isMajorWhenDark = true;
  link.signal = signal;
  link.signalIndex = signalIndex;
  link.nextOfSignal = signal.firstLink;
  signal.firstLink = link;
}

export function trafficCreateProgram(phaseCount: i32, maxGapNs: f64): Program {
  const program = create<Program>();
  program.phases = Records.create<Phase>(phaseCount);
  program.maxGapNs = maxGapNs;
  return program;
}

export function trafficSetPhase(
  program: Program,
  index: i32,
  rules: Column<u8>,
  durationNs: f64,
  minNs: f64,
  maxNs: f64,
  next: i32,
): void {
  const phase = program.phases.at(index);
  phase.rules = rules;
  phase.durationNs = durationNs;
  phase.minNs = minNs;
  phase.maxNs = maxNs;
  phase.next = next;
}

export function trafficCreateDetector(lane: i32, fromM: f64, toM: f64): Detector {
  return Detectors.create(Network.lanes.at(lane), fromM, toM - fromM);
}

export function trafficExtendDetector(detector: Detector, from: i32, to: i32, toM: f64): void {
  Detectors.extend(detector, Network.lanes.at(from), Network.lanes.at(to), toM);
}

/** Makes its counts those of the last step. */
export function trafficFreshenDetector(detector: Detector): void {
  freshen(detector);
}

export function trafficCreateSignalLoop(lane: i32, setBackM: f64, signal: Signal): Detector {
  return Detectors.createSignalLoop(Network.lanes.at(lane), setBackM, signal);
}

export function trafficAddPhaseLoop(program: Program, index: i32, loop: Detector): void {
  const phase = program.phases.at(index);
  if (phase.loops === null) phase.loops = List.create<Detector>();
  phase.loops!.push(loop);
}

export function trafficCreateType(driver: Driver, classMask: u32): VehicleType {
  const type = create<VehicleType>();
  moveInto<Driver>(type, driver);
  type.derive(classMask);
  return type;
}

/** Once its last vehicle has left. */
export function trafficReleaseType(type: VehicleType): void {
  release(changetype<usize>(type));
}
