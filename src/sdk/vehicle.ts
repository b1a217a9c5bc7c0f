import type { Driver } from "./driver.ts";
import type { Duration } from "./duration.ts";
import type { VehicleNavigation } from "./navigation.ts";
import type { Traci } from "./traci.ts";
import type { BaseUnit } from "./unit.ts";

/** Milligrams. */
export interface EmissionAmounts {
  readonly co2: number;
  readonly co: number;
  readonly hc: number;
  readonly pmx: number;
  readonly nox: number;
  readonly fuel: number;
}

export interface StopRequest {
  readonly road: string;
  /** Metres along the road. */
  readonly lanePosition: number;
  /** Default 0, the rightmost. */
  readonly lane?: number;
  /** Default: until `resume`. */
  readonly duration?: Duration;
  /** Beside the road, so that others can pass. */
  readonly parking?: boolean;
}

/** Commands take effect in the next traffic step. Speeds are in m/s, and lengths in metres. */
export interface Vehicle extends BaseUnit {
  readonly kind: "vehicle";
  /** The name of its type. */
  readonly type: string;
  /** As the mapping spells it, such as `Car`. */
  readonly vehicleClass: string;
  readonly length: number;
  readonly width: number;
  readonly acceleration: number;
  /** Since it entered the road. */
  readonly distanceDriven: number;

  /** Inside a junction, the road just left. Undefined while it is on none. */
  readonly road: string | undefined;
  /** 0 is the rightmost. */
  readonly lane: number;
  readonly lanePosition: number;
  /** The roads from the present one to the last. */
  readonly route: readonly string[];
  /** Undefined for a route that has no name. */
  readonly routeId: string | undefined;
  readonly navigation: VehicleNavigation;
  readonly traci: Traci;
  /** At a stop, as opposed to standing in traffic. */
  readonly stopped: boolean;
  /** The app must list `signals` in `reads`. */
  readonly signals: { readonly brakeLight: boolean; readonly blinkerLeft: boolean; readonly blinkerRight: boolean };
  /** The app must list `emissions` in `reads`. Only SUMO models them. */
  readonly emissions: { readonly lastStep: EmissionAmounts; readonly total: EmissionAmounts };

  readonly driver: Driver;

  setMaxSpeed(speed: number): void;
  /** Reaches the speed within the duration, and then drives freely again. */
  slowDown(speed: number, duration: Duration): void;
  /** Reaches the speed within the duration, and holds it as far as is safe until `releaseSpeed`. */
  changeSpeed(speed: number, duration: Duration): void;
  releaseSpeed(): void;
  /** Moves to the lane when there is room, and stays there for the duration. */
  changeLane(lane: number, duration: Duration): void;
  stop(request: StopRequest): void;
  resume(): void;
  /** Lets the traffic model find the fastest route by present travel times. */
  reroute(): void;
  /** The roads begin with the present one. */
  changeRoute(roads: readonly string[]): void;
}
