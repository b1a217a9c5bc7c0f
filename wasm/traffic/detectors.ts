// Detectors note the vehicles that move over them, also those whose front is already on a later lane.
import { create } from "../base/memory";
import { Detector, DetectorCounts, DetectorPart, Lane } from "./network";
import { Signal } from "./signal";
import { Vehicle } from "./vehicle";
import { World } from "./world";

/** A ring of lanes without length would never get it far enough. */
const MOST_LANES_BACK = 64;
const SLOW_MPS: f64 = 5 / 3.6;

export class Detectors {
  static exist: bool = false;

  static create(lane: Lane, fromM: f64, lengthM: f64): Detector {
    const detector = create<Detector>();
    detector.lengthM = lengthM;
    detector.lastBusyNs = -Infinity;
    addPart(detector, lane, fromM);
    Detectors.exist = true;
    return detector;
  }

  /** Continues a detector that ends with the lane `from` across the junction, and `toM` into the next. */
  static extend(detector: Detector, from: Lane, to: Lane, toM: f64): void {
    let link = from.firstOutgoing;
    while (link !== null && link.to !== to) link = link.nextOutgoing;
    if (link !== null) {
      addPart(detector, link.via, -detector.lengthM);
      detector.lengthM += link.via.lengthM;
    }
    addPart(detector, to, -detector.lengthM);
    detector.lengthM += toM;
  }

  /** On a lane that is too short, it goes back as far as there is only one way, and no other light. */
  static createSignalLoop(last: Lane, setBackM: f64, signal: Signal): Detector {
    let lane = last;
    let positionM = lane.lengthM - setBackM;
    for (let count = 0; positionM < 0 && count < MOST_LANES_BACK; count++) {
      const inside = lane.link;
      const incoming = lane.firstIncoming;
      if (inside !== null) lane = inside.from;
      else if (incoming !== null && incoming.signal === null && incoming.nextIncoming === null) lane = incoming.via;
      else break;
      positionM += lane.lengthM;
    }
    const loop = Detectors.create(lane, max(0, positionM), 0);
    loop.signal = signal;
    return loop;
  }
}

function addPart(detector: Detector, lane: Lane, fromM: f64): void {
  const part = create<DetectorPart>();
  part.detector = detector;
  part.fromM = fromM;
  part.next = lane.detectors;
  lane.detectors = part;
}

/** Clears counts that are from an earlier step. */
export function freshen(detector: Detector): void {
  if (detector.countedStep === World.step) return;
  memory.fill(changetype<usize>(detector), 0, offsetof<DetectorCounts>());
  detector.countedStep = World.step;
  detector.counted = null;
}

/** `frontM` is where the vehicle has got to in this step, as a position of that lane, perhaps beyond its end. */
function passDetectors(vehicle: Vehicle, lane: Lane, frontM: f64): void {
  const speedMps = vehicle.speedMps;
  const step = World.stepSeconds;
  const backM = frontM - vehicle.type.lengthM;
  for (let part = lane.detectors; part !== null; part = part!.next) {
    const detector = part.detector;
    const toM = part.fromM + detector.lengthM;
    if (frontM < part.fromM || backM - speedMps * step > toM) continue;
    freshen(detector);
    if (detector.counted === vehicle) continue;
    detector.counted = vehicle;
    // What the signal did up to now must not depend on this vehicle.
    const signal = detector.signal;
    if (signal !== null) signal.catchUp();
    const hasLeft = backM > toM;
    const goneSeconds = hasLeft ? (backM - toM) / speedMps : 0;
    const sinceEntrySeconds = speedMps > 0 ? min(step, (frontM - part.fromM) / speedMps) : step;
    detector.lastBusyNs = max(detector.lastBusyNs, World.nowNs + World.stepNs - goneSeconds * 1e9);
    const busySeconds = sinceEntrySeconds - goneSeconds;
    detector.vehicles++;
    if (hasLeft) detector.passed++;
    else if (vehicle.slowSeconds > 0.999) detector.halting++;
    if (frontM - speedMps * step < part.fromM) {
      detector.reached++;
      detector.speedSumMps += speedMps;
    }
    detector.busySeconds += busySeconds;
    detector.drivenM += speedMps * busySeconds;
    detector.coveredM += max(0, min(frontM, toM) - max(backM, part.fromM));
  }
}

/** For the lanes that it has touched in this step: the two before its own, its own, and those that it has run into. */
export function passDetectorsAround(vehicle: Vehicle): void {
  vehicle.slowSeconds = vehicle.speedMps < SLOW_MPS ? vehicle.slowSeconds + World.stepSeconds : 0;
  let lane = vehicle.lane;
  let frontM = vehicle.positionM;
  const previous = vehicle.previousLane;
  if (previous !== null && vehicle.backM <= vehicle.speedMps * World.stepSeconds) {
    passDetectors(vehicle, previous, frontM + previous.lengthM);
    const earlier = vehicle.earlierLane;
    if (earlier !== null) passDetectors(vehicle, earlier, frontM + previous.lengthM + earlier.lengthM);
  }
  for (let leg = vehicle.leg; frontM >= 0; ) {
    passDetectors(vehicle, lane, frontM);
    frontM -= lane.lengthM;
    const inside = lane.link;
    const link = inside !== null ? inside : vehicle.linkAfter(leg, lane);
    if (link === null) return;
    if (inside !== null) leg++;
    lane = inside !== null ? link.to : link.via;
  }
}
