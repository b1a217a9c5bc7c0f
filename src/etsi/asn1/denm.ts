// ETSI EN 302 637-3 v1.3.1, after the header.
import { bitString, EXTENSIBLE, enumerated, integer, list, optional, sequence, unreadRest } from "../uper.ts";
import {
  deltaPosition,
  heading,
  lanePosition,
  octet,
  pathDeltaTime,
  pathHistory,
  referencePosition,
  speed,
  stationId,
  timestamp,
} from "./common.ts";

const cause = sequence({ code: octet, subCode: octet }, EXTENSIBLE);
const informationQuality = integer(0, 7);

const management = sequence(
  {
    actionId: sequence({ stationId, sequenceNumber: integer(0, 65_535) }),
    detectionTime: timestamp,
    referenceTime: timestamp,
    termination: optional(enumerated(2)),
    eventPosition: referencePosition,
    relevanceDistance: optional(enumerated(8)),
    relevanceTrafficDirection: optional(enumerated(4)),
    validitySeconds: optional(integer(0, 86_400)),
    transmissionInterval: optional(integer(1, 10_000)),
    stationType: octet,
  },
  EXTENSIBLE,
);

const eventPoint = sequence({ position: deltaPosition, deltaTime: optional(pathDeltaTime), informationQuality });

const situation = sequence(
  { informationQuality, eventType: cause, linkedCause: optional(cause), history: optional(list(1, 23, eventPoint)) },
  EXTENSIBLE,
);

const location = sequence(
  {
    eventSpeed: optional(speed),
    eventHeading: optional(heading),
    traces: list(1, 7, pathHistory),
    roadType: optional(enumerated(4)),
  },
  EXTENSIBLE,
);

const impactReduction = sequence({
  carrierHeightLeft: integer(1, 100),
  carrierHeightRight: integer(1, 100),
  carrierPositionLeft: integer(1, 127),
  carrierPositionRight: integer(1, 127),
  pillars: list(1, 3, integer(1, 30), EXTENSIBLE),
  centreOfMass: integer(1, 63),
  wheelBase: integer(1, 127),
  turningRadius: integer(1, 255),
  frontAxle: integer(1, 20),
  occupants: bitString(20),
  mass: integer(1, 1024),
  isResponse: enumerated(2),
});

const closedLanes = sequence(
  {
    innerShoulder: optional(enumerated(3)),
    outerShoulder: optional(enumerated(3)),
    drivingLanes: optional(list(1, 13, bitString(1))),
  },
  EXTENSIBLE,
);

const roadWorks = sequence({
  lightBarSiren: optional(bitString(2)),
  closedLanes: optional(closedLanes),
  restriction: optional(list(1, 3, octet, EXTENSIBLE)),
  speedLimitKmh: optional(integer(1, 255)),
  incident: optional(unreadRest),
  recommendedPath: optional(unreadRest),
  startOfSpeedLimit: optional(unreadRest),
  trafficFlowRule: optional(unreadRest),
  referenceDenms: optional(unreadRest),
});

const alacarte = sequence(
  {
    lanePosition: optional(lanePosition),
    impactReduction: optional(impactReduction),
    temperature: optional(integer(-60, 67)),
    roadWorks: optional(roadWorks),
    positioningSolution: optional(unreadRest),
    stationaryVehicle: optional(unreadRest),
  },
  EXTENSIBLE,
);

export const notification = sequence({
  management,
  situation: optional(situation),
  location: optional(location),
  alacarte: optional(alacarte),
});
