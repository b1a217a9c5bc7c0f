// SPAT and MapData of ISO/TS 19091, which ETSI TS 103 301 puts after the header.
import {
  bitString,
  choice,
  EXTENSIBLE,
  enumerated,
  integer,
  list,
  openType,
  optional,
  sequence,
  unreadRest,
} from "../uper.ts";
import { latitude, longitude, octet } from "./common.ts";

const word = integer(0, 65_535);
const signed = (width: number) => integer(-(2 ** (width - 1)), 2 ** (width - 1) - 1);
const name = optional(list(1, 63, integer(0, 127)));
const regionalExtension = sequence({ region: octet, value: openType });
const regionalExtensions = list(1, 4, regionalExtension);
const regional = optional(regionalExtensions);
const intersectionId = sequence({ region: optional(word), id: word });
const revision = integer(0, 127);
const minuteOfYear = optional(integer(0, 527_040));
const zoneLength = optional(integer(0, 10_000));
const timeMark = integer(0, 36_001);

const timing = sequence({
  startTime: optional(timeMark),
  minEndTime: timeMark,
  maxEndTime: optional(timeMark),
  likelyTime: optional(timeMark),
  confidence: optional(integer(0, 15)),
  nextTime: optional(timeMark),
});

const advisorySpeed = sequence(
  {
    type: enumerated(4, EXTENSIBLE),
    speed: optional(integer(0, 500)),
    confidence: optional(enumerated(8)),
    distance: zoneLength,
    userClass: optional(octet),
    regional,
  },
  EXTENSIBLE,
);

const maneuverAssist = sequence(
  {
    connectionId: octet,
    queueLength: zoneLength,
    storageLength: zoneLength,
    waitOnStop: optional(bitString(1)),
    pedestriansDetected: optional(bitString(1)),
    regional,
  },
  EXTENSIBLE,
);
const maneuverAssists = optional(list(1, 16, maneuverAssist));

const movementEvent = sequence(
  { state: enumerated(10), timing: optional(timing), speeds: optional(list(1, 16, advisorySpeed)), regional },
  EXTENSIBLE,
);

const movement = sequence(
  { name, signalGroup: octet, events: list(1, 16, movementEvent), maneuverAssists, regional },
  EXTENSIBLE,
);

const intersectionState = sequence(
  {
    name,
    id: intersectionId,
    revision,
    status: bitString(16),
    minuteOfYear,
    msOfMinute: optional(word),
    enabledLanes: optional(list(1, 16, octet)),
    movements: list(1, 255, movement),
    maneuverAssists,
    regional,
  },
  EXTENSIBLE,
);

export const spat = sequence(
  { minuteOfYear, name, intersections: list(1, 32, intersectionState), regional },
  EXTENSIBLE,
);

const speedLimits = list(1, 9, sequence({ type: enumerated(13, EXTENSIBLE), speed: integer(0, 8191) }));
const segmentAttributes = optional(list(1, 8, enumerated(38, EXTENSIBLE)));

const laneData = choice(
  {
    endPointAngle: integer(-150, 150),
    crownCentre: signed(8),
    crownLeft: signed(8),
    crownRight: signed(8),
    laneAngle: integer(-180, 180),
    speedLimits,
    regional: regionalExtensions,
  },
  EXTENSIBLE,
);

const nodeAttributes = sequence(
  {
    local: optional(list(1, 8, enumerated(12, EXTENSIBLE))),
    disabled: segmentAttributes,
    enabled: segmentAttributes,
    data: optional(list(1, 8, laneData)),
    widthChange: optional(signed(10)),
    elevationChange: optional(signed(10)),
    regional,
  },
  EXTENSIBLE,
);

const offset = (width: number) => sequence({ eastCm: signed(width), northCm: signed(width) });

const node = sequence(
  {
    delta: choice({
      xy1: offset(10),
      xy2: offset(11),
      xy3: offset(12),
      xy4: offset(13),
      xy5: offset(14),
      xy6: offset(16),
      absolute: sequence({ longitude, latitude }),
      regional: regionalExtension,
    }),
    attributes: optional(nodeAttributes),
  },
  EXTENSIBLE,
);

const lineOffset = choice({ small: integer(-2047, 2047), large: integer(-32_767, 32_767) });

const computedLane = sequence(
  {
    referenceLane: octet,
    offsetX: lineOffset,
    offsetY: lineOffset,
    rotation: optional(integer(0, 28_800)),
    scaleX: optional(signed(12)),
    scaleY: optional(signed(12)),
    regional,
  },
  EXTENSIBLE,
);

const laneType = choice(
  {
    vehicle: bitString(8, EXTENSIBLE),
    crosswalk: word,
    bikeLane: word,
    sidewalk: word,
    median: word,
    striping: word,
    trackedVehicle: word,
    parking: word,
  },
  EXTENSIBLE,
);

const connection = sequence({
  to: sequence({ lane: octet, maneuver: optional(bitString(12)) }),
  remoteIntersection: optional(intersectionId),
  signalGroup: optional(octet),
  userClass: optional(octet),
  id: optional(octet),
});

const lane = sequence(
  {
    id: octet,
    name,
    ingressApproach: optional(integer(0, 15)),
    egressApproach: optional(integer(0, 15)),
    attributes: sequence({
      direction: bitString(2),
      sharedWith: bitString(10),
      type: laneType,
      regional: optional(regionalExtension),
    }),
    maneuvers: optional(bitString(12)),
    path: choice({ nodes: list(2, 63, node), computed: computedLane }, EXTENSIBLE),
    connections: optional(list(1, 16, connection)),
    overlays: optional(list(1, 5, octet)),
    regional,
  },
  EXTENSIBLE,
);

const intersectionGeometry = sequence(
  {
    name,
    id: intersectionId,
    revision,
    reference: sequence({ latitude, longitude, elevation: optional(integer(-4096, 61_439)), regional }, EXTENSIBLE),
    laneWidth: optional(integer(0, 32_767)),
    speedLimits: optional(speedLimits),
    lanes: list(1, 255, lane),
    preemptionZones: optional(list(1, 32, sequence({ zone: regionalExtension }, EXTENSIBLE))),
    regional,
  },
  EXTENSIBLE,
);

export const mapData = sequence(
  {
    minuteOfYear,
    revision,
    layerType: optional(enumerated(8, EXTENSIBLE)),
    layerId: optional(integer(0, 100)),
    intersections: optional(list(1, 32, intersectionGeometry)),
    roadSegments: optional(unreadRest),
    dataParameters: optional(unreadRest),
    restrictions: optional(unreadRest),
    regional: optional(unreadRest),
  },
  EXTENSIBLE,
);
