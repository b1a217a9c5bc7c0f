import type { Duration } from "./duration.ts";
import type { Position } from "./position.ts";

/** The data of a message of type `CAM`. */
export interface CamData {
  readonly kind: "vehicle" | "rsu" | "trafficLight";
  readonly position: Position;
  /** m/s */
  readonly speed: number;
  /** Degrees clockwise from north. */
  readonly heading: number;
  /** m/s² */
  readonly acceleration: number;
  /** Metres; 0 unless a vehicle sent it. */
  readonly length: number;
  readonly width: number;
  /** As the mapping spells it, such as `Car`. */
  readonly vehicleClass: string | undefined;
  /** When the position was taken, in nanoseconds: the last traffic step. */
  readonly measuredAt: number;
  /** The same as the standard has it: milliseconds modulo 65,536. */
  readonly generationDeltaTime: number;
}

/** What is left out comes from the scenario's `EtsiApplication.json`, then from ETSI EN 302 637-2. */
export interface CamOptions {
  readonly maxStartOffset?: Duration;
  readonly minInterval?: Duration;
  readonly maxInterval?: Duration;
  /** Metres. */
  readonly positionChange?: number;
  /** Degrees. */
  readonly headingChange?: number;
  /** m/s */
  readonly velocityChange?: number;
  readonly bytes?: number;
}

export interface CamService {
  /** Sends CAMs on the ad hoc radio by the ETSI rules from now on. A second call replaces the first. */
  start(options?: CamOptions): void;
  stop(): void;
  /** Sends one CAM now, whatever the rules say. */
  send(): void;
}
