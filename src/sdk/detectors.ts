/** It measures from the traffic step after it was first asked for. Each value is as of the last step. */
export interface InductionLoop {
  readonly id: string;
  /** Vehicles that left the loop in the last step. */
  readonly passed: number;
  readonly passedTotal: number;
  /** Over the scenario's `trafficFlowMeasurementWindowInS`. */
  readonly flowPerHour: number;
  /** m/s. Undefined if no vehicle was on the loop. */
  readonly meanSpeed: number | undefined;
  /** The share of the step for which the loop was covered, 0 to 1. */
  readonly occupancy: number;
}

/** It measures from the traffic step after it was first asked for. Each value is as of the last step. */
export interface LaneAreaDetector {
  readonly id: string;
  readonly vehicles: number;
  /** Those that have been slower than 5 km/h for a second. */
  readonly haltingVehicles: number;
  readonly densityPerKm: number;
  /** m/s. Undefined if the area is empty. */
  readonly meanSpeed: number | undefined;
  /** The share of its length that vehicles cover, 0 to 1. */
  readonly occupancy: number;
}

/** The detectors of the traffic's additional files. */
export interface Detectors {
  /** Those that the mapping gives to a traffic management centre. Other units have none. */
  readonly inductionLoops: readonly InductionLoop[];
  readonly laneAreaDetectors: readonly LaneAreaDetector[];
  /** Any detector, by its id. An unknown id is an error. */
  inductionLoop(id: string): InductionLoop;
  laneAreaDetector(id: string): LaneAreaDetector;
}
