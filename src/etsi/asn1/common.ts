// The common data dictionary, ETSI TS 102 894-2 v1.3.1.
import { EXTENSIBLE, enumerated, integer, list, optional, sequence } from "../uper.ts";

export const octet = integer(0, 255);
export const stationId = integer(0, 2 ** 32 - 1);
export const timestamp = integer(0, 2 ** 42 - 1);
export const latitude = integer(-900_000_000, 900_000_001);
export const longitude = integer(-1_800_000_000, 1_800_000_001);
export const lanePosition = integer(-1, 14);
export const pathDeltaTime = integer(1, 65_535, EXTENSIBLE);

export const pduHeader = sequence({ protocolVersion: octet, messageId: octet, stationId });

export const referencePosition = sequence({
  latitude,
  longitude,
  semiMajorConfidence: integer(0, 4095),
  semiMinorConfidence: integer(0, 4095),
  semiMajorOrientation: integer(0, 3601),
  altitude: integer(-100_000, 800_001),
  altitudeConfidence: enumerated(16),
});

export const deltaPosition = sequence({
  latitude: integer(-131_071, 131_072),
  longitude: integer(-131_071, 131_072),
  altitude: integer(-12_700, 12_800),
});

export const pathHistory = list(0, 40, sequence({ position: deltaPosition, deltaTime: optional(pathDeltaTime) }));
export const heading = sequence({ value: integer(0, 3601), confidence: integer(1, 127) });
export const speed = sequence({ value: integer(0, 16_383), confidence: integer(1, 127) });
