// How the host builds the network, the signals and the types. src/core/traffic/builder.ts calls these.
import { Column } from "../base/column";
import { create } from "../base/memory";
import { RandomStream } from "../random/random-stream";
import { Detectors, freshen } from "./detectors";
import { Fleet } from "./fleet";
import { Insertion } from "./insertion";
import { LaneChanging } from "./lane-changing";
import { Detector, Junction, LAST_PLACE, Lane, Link, Network, Road, Rule, ShapePoint } from "./network";
import { List, Records } from "./records";
import { Phase, Program, Signal } from "./signal";
import { Step } from "./step";
import { VehicleType } from "./vehicle-type";
import { World } from "./world";

export function trafficSetUp(beginNs: f64, stepNs: f64, randomKey: f64, leftHand: bool): void {
  World.nowNs = beginNs;
  World.stepNs = stepNs;
  World.stepSeconds = stepNs / 1e9;
  World.stepsPerSecond = 1e9 / stepNs;
  World.random = RandomStream.create(randomKey);
  World.leftHand = leftHand;
  Fleet.setUp();
  Insertion.setUp();
  LaneChanging.setUp();
  Step.setUp();
}

export function trafficSetOptions(
  teleportSeconds: f64,
  impatientSeconds: f64,
  departDelayNs: f64,
  eitherSide: bool,
): void {
  World.teleportAfterSeconds = teleportSeconds;
  World.impatientAfterSeconds = impatientSeconds;
  World.longestDepartDelayNs = departDelayNs;
  World.passesOnEitherSide = eitherSide;
}

export function trafficCreateNetwork(roadCount: i32, laneCount: i32, linkCount: i32, junctionCount: i32): void {
  Network.junctions = Records.create<Junction>(junctionCount);
  Network.roads = Records.create<Road>(roadCount);
  Network.lanes = Records.create<Lane>(laneCount);
  Network.links = Records.create<Link>(linkCount);
}

export function trafficSetLane(
  index: i32,
  lengthM: f64,
  speedMps: f64,
  permissions: u32,
  points: Records<ShapePoint>,
  pointCount: i32,
): void {
  const lane = Network.lanes.at(index);
  lane.lengthM = lengthM;
  lane.speedMps = speedMps;
  lane.permissions = permissions;
  lane.points = points;
  lane.pointCount = pointCount;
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

export function trafficPlaceLink(index: i32, junction: i32, place: i32): void {
  const link = Network.links.at(index);
  link.junction = Network.junctions.at(junction);
  link.place = <u8>min(place, <i32>LAST_PLACE);
}

export function trafficSetFoes(index: i32, codes: Column<i32>, count: i32, keepsClear: bool): void {
  const link = Network.links.at(index);
  link.foeCodes = codes;
  link.conflictCount = count;
  link.keepsClear = keepsClear;
  link.isWatched = link.lastRule === Rule.AllWayStop || link.lastRule === Rule.Zipper;
  for (let foe = 0; foe < count; foe++) if ((codes[foe] & 2) !== 0) link.isWatched = true;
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

/** `numbers` holds the record's leading `count` fields. */
export function trafficCreateType(numbers: usize, count: i32, classMask: u32): VehicleType {
  const type = create<VehicleType>();
  memory.copy(changetype<usize>(type), numbers, <usize>count * 8);
  type.derive(classMask);
  return type;
}
