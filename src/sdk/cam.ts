import type { Cancel } from "./cancel.ts";
import type { Duration } from "./duration.ts";
import type { Position } from "./position.ts";

export interface TrafficLightStatus {
  readonly signalId: string;
  readonly program: string;
  readonly phase: number;
  /** One of SUMO's letters for each link, as in `GGrr`. */
  readonly state: string;
  /** When the phase is planned to end, in nanoseconds. */
  readonly nextSwitchAt: number;
}

/** The data of a message of type `CAM`. */
export interface CamData {
  /** Of EN 302 637-2. */
  readonly protocolVersion: number;
  readonly kind: "vehicle" | "rsu" | "trafficLight";
  readonly position: Position;
  /** m/s */
  readonly speed: number;
  /** Degrees clockwise from the map's north. */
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
  /** A vehicle adds it to its first CAM, and then whenever 500 ms have passed. */
  readonly hasLowFrequencyContainer: boolean;
  /** Undefined unless a traffic light sent it. */
  readonly trafficLight: TrafficLightStatus | undefined;
  /** What the sender gave to `cam.setUserValue`. */
  readonly userValue: unknown;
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
  /** Pads each CAM to this size, or to the scenario's if it sets one. */
  readonly minBytes?: number;
}

export interface CamService {
  /** Sends CAMs on the ad hoc radio by the ETSI rules from now on. A second call replaces the first. */
  start(options?: CamOptions): void;
  stop(): void;
  /** Sends one CAM now, whatever the rules say. */
  send(): void;
  /** Calls the action whenever the ETSI rules call for a message, and sends nothing itself. It is apart from `start`. */
  whenDue(action: () => void, options?: Omit<CamOptions, "bytes" | "minBytes">): Cancel;
  /** Bytes or any plain value, for the unit's next CAM and only that one. It is copied now. */
  setUserValue(value: unknown): void;
  /** Just before each CAM of the unit is put together: the place to set a value that every CAM should carry. */
  onBeforeSend(handler: () => void): Cancel;
}
