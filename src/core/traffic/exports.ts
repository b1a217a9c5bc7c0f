import type { Pointer } from "../wasm.ts";

/** The core takes and gives a truth value as 0 or 1. */
type Flag = boolean | number;

/** The functions of wasm/traffic, which explains them. Roads, lanes and links are indices; the rest are pointers. */
export interface TrafficExports {
  trafficSetUp(beginNs: number, stepNs: number, randomKey: number, leftHand: Flag): void;
  trafficSetOptions(teleportSeconds: number, impatientSeconds: number, departDelayNs: number, eitherSide: Flag): void;
  trafficCreateNetwork(roadCount: number, laneCount: number, linkCount: number, junctionCount: number): void;
  trafficSetLane(
    lane: number,
    lengthM: number,
    speedMps: number,
    permissions: number,
    points: Pointer,
    count: number,
  ): void;
  trafficSetLaneChanges(lane: number, toLeft: number, toRight: number): void;
  trafficSetRoad(road: number, firstLane: number, laneCount: number, inRoundabout: Flag): void;
  trafficSetLink(
    link: number,
    from: number,
    via: number,
    to: number,
    rule: number,
    turn: number,
    waitM: number,
    visibilityM: number,
  ): void;
  trafficPlaceLink(link: number, junction: number, place: number): void;
  trafficSetFoes(link: number, codes: Pointer, count: number, keepsClear: Flag): void;
  trafficCreateType(numbers: Pointer, count: number, classMask: number): Pointer;

  trafficCreateSignal(): Pointer;
  trafficControlLink(signal: Pointer, link: number, signalIndex: number): void;
  trafficCreateProgram(phaseCount: number, maxGapNs: number): Pointer;
  trafficSetPhase(
    program: Pointer,
    phase: number,
    rules: Pointer,
    durationNs: number,
    minNs: number,
    maxNs: number,
    next: number,
  ): void;
  trafficCreateDetector(lane: number, fromM: number, toM: number): Pointer;
  trafficExtendDetector(detector: Pointer, fromLane: number, toLane: number, toM: number): void;
  trafficFreshenDetector(detector: Pointer): void;
  trafficCreateSignalLoop(lane: number, setBackM: number, signal: Pointer): Pointer;
  trafficAddPhaseLoop(program: Pointer, phase: number, loop: Pointer): void;
  trafficEnterPhase(signal: Pointer, program: Pointer, phase: number, beganNs: number): void;
  trafficSignalPhase(signal: Pointer): number;
  trafficSignalDueNs(signal: Pointer): number;
  trafficSetSignalDue(signal: Pointer, dueNs: number): void;

  trafficCreateVehicle(
    serial: number,
    type: Pointer,
    speedFactor: number,
    roads: Pointer,
    count: number,
    arrivalM: number,
  ): Pointer;
  trafficDepart(vehicle: Pointer, departNs: number, lane: number, positionM: number, speedMps: number): void;
  trafficAddStop(
    vehicle: Pointer,
    leg: number,
    lane: number,
    startM: number,
    endM: number,
    durationNs: number,
    untilNs: number,
    parking: Flag,
  ): void;
  trafficLegForStop(vehicle: Pointer, road: number, positionM: number): number;
  trafficResume(vehicle: Pointer): Flag;
  trafficSetMaxSpeed(vehicle: Pointer, speedMps: number): void;
  trafficCommandSpeed(vehicle: Pointer, speedMps: number, durationNs: number, holds: Flag): void;
  trafficReleaseSpeed(vehicle: Pointer): void;
  trafficCommandLane(vehicle: Pointer, lane: number, durationNs: number): void;
  trafficLegsAhead(vehicle: Pointer): number;
  trafficRoadAhead(vehicle: Pointer, index: number): number;
  trafficIsInJunction(vehicle: Pointer): Flag;
  trafficStopLeg(vehicle: Pointer, index: number): number;
  trafficChangeRoute(vehicle: Pointer, roads: Pointer, count: number, arrivalM: number): void;
  trafficRoadSpeedMps(road: number, limitMps: number, isAtPresent: Flag): number;

  trafficStep(beginNs: number): void;
  trafficEntered(index: number): number;
  trafficLeft(index: number): number;
  trafficSetUnit(vehicle: Pointer, unit: number): void;
  trafficPublish(): void;
  trafficTeleports(): number;
  trafficCollisions(): number;
}
