import { defineInteraction, defineQuery } from "../rti/interaction.ts";

/** Ids from the additional files, sorted in code-unit order. A loop and a lane area may share an id. */
export interface DetectorIds {
  readonly inductionLoops: readonly string[];
  readonly laneAreas: readonly string[];
}

/** Traffic to all, once, in `start`. */
export const detectorsAnnounced = defineInteraction<DetectorIds>("detectorsAnnounced");

/**
 * Anyone to traffic, at any time: these detectors will be read. They measure from the next step on, and their readings
 * are up to date when its `vehicleUpdates` is published. Unknown ids are passed over.
 */
export const detectorWatch = defineInteraction<DetectorIds>("detectorWatch");

export interface InductionLoopReading {
  /** Vehicles whose rear left the loop in the last step. */
  readonly passed: number;
  /** Since the watch began. */
  readonly passedTotal: number;
  /** Over the last `TrafficSettings.flowWindowNs`, or since the watch began if that is shorter. */
  readonly flowPerHour: number;
  /** Of the vehicles that reached the loop in the last step. Undefined if there were none. */
  readonly meanSpeedMps: number | undefined;
  /** The share of the last step for which the loop was covered, 0 to 1. */
  readonly occupancy: number;
}

export interface LaneAreaReading {
  readonly lengthM: number;
  /** Those with any part in the area during the last step. */
  readonly vehicles: number;
  /** Those of them that have been slower than 5 km/h for a second. */
  readonly haltingVehicles: number;
  readonly densityPerKm: number;
  /** Undefined if the area is empty. */
  readonly meanSpeedMps: number | undefined;
  /** The share of its length that vehicles cover, 0 to 1. */
  readonly occupancy: number;
}

/** Answered by traffic, by the detector's id. Undefined until a step has passed since it was watched. */
export const inductionLoopReading = defineQuery<string, InductionLoopReading | undefined>("inductionLoopReading");
export const laneAreaReading = defineQuery<string, LaneAreaReading | undefined>("laneAreaReading");
