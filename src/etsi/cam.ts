import { mapHeadingDeg, trueHeadingDeg } from "../geo/ellipsoid.ts";
import type { CamData } from "../sdk/cam.ts";
import { NS_PER_MS } from "../support/time.ts";
import type { coopAwareness } from "./asn1/cam.ts";
import {
  geoPointOf,
  headingUnits,
  itsTimeMs,
  type Receiving,
  referencePositionOf,
  roundedInto,
  type Sending,
} from "./quantities.ts";
import { stationTypeOf, TYPES_OF_KINDS, vehicleClassOf } from "./station.ts";
import type { ValueOf } from "./uper.ts";

type Cam = ValueOf<typeof coopAwareness>;

const UNAVAILABLE = { heading: 3601, speed: 16_383, length: 1023, width: 62, acceleration: 161 };
/** ETSI TS 102 894-2, VehicleRole; 0 is the default. */
const ROLES: Readonly<Record<string, number>> = { Taxi: 12 };

/** Every confidence, the curvature and the yaw rate are "unavailable". */
function motionOf({ position, heading, speed, length, width, acceleration }: CamData, { toGeo }: Sending) {
  return {
    heading: { value: headingUnits(trueHeadingDeg(heading, position, toGeo)), confidence: 127 },
    speed: { value: roundedInto(0, UNAVAILABLE.speed - 1, speed * 100), confidence: 127 },
    driveDirection: 0,
    length: { value: roundedInto(1, UNAVAILABLE.length - 1, length * 10), confidence: 4 },
    width: roundedInto(1, UNAVAILABLE.width - 1, width * 10),
    acceleration: { value: roundedInto(-160, 160, acceleration * 10), confidence: 102 },
    curvature: { value: 1023, confidence: 7 },
    curvatureCalculationMode: 2,
    yawRate: { value: 32_767, confidence: 8 },
  };
}

export function camOf(data: CamData, sending: Sending): Cam {
  const isVehicle = data.kind === "vehicle";
  const lowFrequency = { role: ROLES[data.vehicleClass ?? ""] ?? 0, exteriorLights: 0, pathHistory: [] };
  return {
    generationDeltaTime: itsTimeMs(sending, data.measuredAt) % 65_536,
    parameters: {
      basic: {
        stationType: isVehicle ? stationTypeOf(data.vehicleClass) : TYPES_OF_KINDS[data.kind],
        referencePosition: referencePositionOf(sending.toGeo(data.position)),
      },
      highFrequency: isVehicle ? { vehicle: motionOf(data, sending) } : { rsu: {} },
      lowFrequency: data.hasLowFrequencyContainer ? { vehicle: lowFrequency } : undefined,
    },
  };
}

/** What is "unavailable" becomes 0. */
export function camDataOf({ parameters }: Cam, { nowNs, place }: Receiving): CamData {
  const { stationType, referencePosition } = parameters.basic;
  const { vehicle } = parameters.highFrequency;
  const known = (key: keyof typeof UNAVAILABLE, value = 0): number => (value === UNAVAILABLE[key] ? 0 : value);
  const position = place(geoPointOf(referencePosition));
  const { value: heading = UNAVAILABLE.heading } = vehicle?.heading ?? {};
  const mapDeg = heading === UNAVAILABLE.heading ? 0 : mapHeadingDeg(heading / 10, position, place);
  return {
    protocolVersion: 2,
    kind: vehicle === undefined ? "rsu" : "vehicle",
    position,
    speed: known("speed", vehicle?.speed.value) / 100,
    heading: headingUnits(mapDeg) / 10,
    acceleration: known("acceleration", vehicle?.acceleration.value) / 10,
    length: known("length", vehicle?.length.value) / 10,
    width: known("width", vehicle?.width) / 10,
    vehicleClass: vehicle && vehicleClassOf(stationType),
    measuredAt: nowNs,
    generationDeltaTime: Math.floor(nowNs / NS_PER_MS) % 65_536,
    hasLowFrequencyContainer: parameters.lowFrequency !== undefined,
    trafficLight: undefined,
    userValue: undefined,
  };
}
