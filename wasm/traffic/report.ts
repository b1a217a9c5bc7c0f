// Writes a vehicle's state into the unit table.
import { UnitFlag, Units } from "../units/unit-table";
import { Lane } from "./network";
import { headingDeg, Place, segmentHeadingDeg } from "./shape";
import { isAtStop } from "./stops";
import { Presence, Vehicle } from "./vehicle";
import { HALTING_MPS, World } from "./world";

const BLINK_BEFORE_TURN_SECONDS: f64 = 7;

export function report(vehicle: Vehicle): void {
  const unit = vehicle.unit;
  Units.speedMps[unit] = vehicle.speedMps;
  Units.accelerationMps2[unit] = vehicle.accelerationMps2;
  if (vehicle.presence === Presence.Teleporting) return;
  Units.flags[unit] =
    (Units.flags[unit] & ~(UnitFlag.stopped | UnitFlag.brakeLight | UnitFlag.blinkerLeft | UnitFlag.blinkerRight)) |
    signalsOf(vehicle);
  if (!vehicle.hasMoved) return;
  vehicle.hasMoved = false;
  const lane = vehicle.lane;
  const segment = Place.find(lane, vehicle.positionM, vehicle.segment);
  vehicle.segment = segment;
  Units.x[unit] = Place.x;
  Units.y[unit] = Place.y;
  const isOnOneSegment = vehicle.backM >= lane.points.at(segment).atM;
  Units.headingDeg[unit] = isOnOneSegment ? segmentHeadingDeg(lane, segment) : headingFromBack(vehicle, lane);
  Units.distanceM[unit] = vehicle.odometerM;
  const link = lane.link;
  Units.lanePositionM[unit] = vehicle.positionM + (link !== null ? link.from.lengthM : 0);
  Units.road[unit] = lane.road.index;
  Units.lane[unit] = lane.index;
}

/** The direction from its back to its front, which is in `Place`. */
function headingFromBack(vehicle: Vehicle, frontLane: Lane): f64 {
  const frontX = Place.x;
  const frontY = Place.y;
  let lane = frontLane;
  let backM = vehicle.backM;
  const previous = vehicle.previousLane;
  if (backM < 0 && previous !== null) {
    const earlier = vehicle.earlierLane;
    lane = previous;
    backM += lane.lengthM;
    if (backM < 0 && earlier !== null) {
      lane = earlier;
      backM += lane.lengthM;
    }
  }
  Place.find(lane, max(0, backM), lane === frontLane ? vehicle.segment : lane.pointCount - 2);
  if (abs(frontX - Place.x) + abs(frontY - Place.y) < 0.01) return segmentHeadingDeg(frontLane, vehicle.segment);
  return headingDeg(frontX - Place.x, frontY - Place.y);
}

function signalsOf(vehicle: Vehicle): u32 {
  if (isAtStop(vehicle)) return UnitFlag.stopped;
  const speedMps = vehicle.speedMps;
  // Drag and friction slow a vehicle this much without its brakes.
  const coastingMps2 = (0.05 + 0.005 * speedMps) * speedMps;
  const flags = speedMps < HALTING_MPS || vehicle.accelerationMps2 < -coastingMps2 ? UnitFlag.brakeLight : 0;
  let side: i32 = vehicle.urge;
  if (side === 0) {
    const lane = vehicle.lane;
    const link = vehicle.nextLink;
    const isNear = lane.link !== null || lane.lengthM - vehicle.positionM < BLINK_BEFORE_TURN_SECONDS * lane.speedMps;
    if (link === null || !isNear || link.turn === 0) return flags;
    side = link.turn;
  }
  return flags | (side > 0 !== World.leftHand ? UnitFlag.blinkerLeft : UnitFlag.blinkerRight);
}
