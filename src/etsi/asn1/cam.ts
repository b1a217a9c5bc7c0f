// ETSI EN 302 637-2 v1.4.1, after the header.
import { bitString, choice, EXTENSIBLE, enumerated, integer, list, optional, sequence, unreadRest } from "../uper.ts";
import {
  heading,
  lanePosition,
  latitude,
  longitude,
  octet,
  pathHistory,
  referencePosition,
  speed,
  timestamp,
} from "./common.ts";

const acceleration = sequence({ value: integer(-160, 161), confidence: integer(0, 102) });
const zoneId = integer(0, 134_217_727);

const vehicleHighFrequency = sequence({
  heading,
  speed,
  driveDirection: enumerated(3),
  length: sequence({ value: integer(1, 1023), confidence: enumerated(5) }),
  width: integer(1, 62),
  acceleration,
  curvature: sequence({ value: integer(-1023, 1023), confidence: enumerated(8) }),
  curvatureCalculationMode: enumerated(3, EXTENSIBLE),
  yawRate: sequence({ value: integer(-32_766, 32_767), confidence: enumerated(9) }),
  accelerationControl: optional(bitString(7)),
  lanePosition: optional(lanePosition),
  steeringWheelAngle: optional(sequence({ value: integer(-511, 512), confidence: integer(1, 127) })),
  lateralAcceleration: optional(acceleration),
  verticalAcceleration: optional(acceleration),
  performanceClass: optional(integer(0, 7)),
  tollingZone: optional(sequence({ latitude, longitude, id: optional(zoneId) }, EXTENSIBLE)),
});

const protectedZone = sequence(
  {
    type: enumerated(1, EXTENSIBLE),
    expiryTime: optional(timestamp),
    latitude,
    longitude,
    radius: optional(integer(1, 255, EXTENSIBLE)),
    id: optional(zoneId),
  },
  EXTENSIBLE,
);

const rsuHighFrequency = sequence({ protectedZones: optional(list(1, 16, protectedZone)) }, EXTENSIBLE);
const vehicleLowFrequency = sequence({ role: enumerated(16), exteriorLights: bitString(8), pathHistory });

export const coopAwareness = sequence({
  generationDeltaTime: integer(0, 65_535),
  parameters: sequence(
    {
      basic: sequence({ stationType: octet, referencePosition }, EXTENSIBLE),
      highFrequency: choice({ vehicle: vehicleHighFrequency, rsu: rsuHighFrequency }, EXTENSIBLE),
      lowFrequency: optional(choice({ vehicle: vehicleLowFrequency }, EXTENSIBLE)),
      specialVehicle: optional(unreadRest),
    },
    EXTENSIBLE,
  ),
});
