import type { DenmData } from "../sdk/denm.ts";
import { nanoseconds, seconds } from "../sdk/duration.ts";
import { NS_PER_MS } from "../support/time.ts";
import type { notification } from "./asn1/denm.ts";
import { causeOf, hazardOf } from "./cause-codes.ts";
import { geoPointOf, itsTimeMs, type Receiving, referencePositionOf, roundedInto, type Sending } from "./quantities.ts";
import { DEFAULT_VALIDITY_SECONDS, validitySecondsOf } from "./sizes.ts";
import type { ValueOf } from "./uper.ts";

type Denm = ValueOf<typeof notification>;

/** The bound of each RelevanceDistance. The last is "over 10 km", and the most that a geobroadcast can say. */
const RELEVANCE_M = [50, 100, 200, 500, 1000, 5000, 10_000, 65_535];
const USUAL_RELEVANCE = RELEVANCE_M.indexOf(1000);
const KMH_PER_MPS = 3.6;

export function denmOf(data: DenmData, sending: Sending): Denm {
  const { station, nowNs } = sending;
  const validitySeconds = validitySecondsOf(data);
  return {
    management: {
      actionId: { stationId: station.id, sequenceNumber: data.sequenceNumber },
      detectionTime: itsTimeMs(sending, data.detectedAt),
      referenceTime: itsTimeMs(sending, nowNs),
      eventPosition: referencePositionOf(sending.toGeo(data.position)),
      relevanceDistance: RELEVANCE_M.findIndex((boundM) => boundM >= Math.min(data.radius, RELEVANCE_M.at(-1)!)),
      validitySeconds: validitySeconds === DEFAULT_VALIDITY_SECONDS ? undefined : validitySeconds,
      stationType: station.type,
    },
    situation: { informationQuality: 0, eventType: causeOf(data.hazard) },
    location: { traces: [[]] },
    // The standard's only field for a speed that is allowed; `eventSpeed` is how fast the hazard itself moves.
    alacarte:
      data.speed === undefined
        ? undefined
        : { roadWorks: { speedLimitKmh: roundedInto(1, 255, data.speed * KMH_PER_MPS) } },
  };
}

/** Undefined for a DENM that ends a warning or names no cause, which an app must not take for a hazard. */
export function denmDataOf(
  { management, situation, alacarte }: Denm,
  { nowNs, place }: Receiving,
): DenmData | undefined {
  if (management.termination !== undefined || situation === undefined) return undefined;
  const detectedNs = nowNs - Math.max(0, management.referenceTime - management.detectionTime) * NS_PER_MS;
  const validityNs = seconds(management.validitySeconds ?? DEFAULT_VALIDITY_SECONDS);
  const limitKmh = alacarte?.roadWorks?.speedLimitKmh;
  return {
    hazard: hazardOf(situation.eventType),
    strength: 1,
    position: place(geoPointOf(management.eventPosition)),
    roads: [],
    speed: limitKmh === undefined ? undefined : limitKmh / KMH_PER_MPS,
    radius: RELEVANCE_M[management.relevanceDistance ?? USUAL_RELEVANCE]!,
    detectedAt: Math.max(0, detectedNs),
    // What was detected before the run began still ends on time.
    validity: nanoseconds(Math.max(0, validityNs + Math.min(0, detectedNs))),
    sequenceNumber: management.actionId.sequenceNumber,
  };
}
