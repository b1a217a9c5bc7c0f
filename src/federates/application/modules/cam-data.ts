import { inspect } from "node:util";
import type { PlacedKind } from "../../../core/unit-kinds.ts";
import type { Units } from "../../../core/units.ts";
import type { CamData, TrafficLightStatus } from "../../../sdk/cam.ts";
import type { Position } from "../../../sdk/position.ts";
import { NS_PER_MS } from "../../../support/time.ts";
import { IMMUTABLE } from "../running/frozen-copy.ts";
import type { Places } from "../running/places.ts";
import type { CamStation } from "./cam-station.ts";

const PROTOCOL_VERSION = 2;

/** Most CAMs are never read, so latitude and longitude are worked out when someone asks. */
export class CamContent implements CamData {
  readonly kind: CamData["kind"];
  readonly speed: number;
  readonly heading: number;
  readonly acceleration: number;
  readonly length: number;
  readonly width: number;
  readonly vehicleClass: string | undefined;
  readonly measuredAt: number;
  readonly hasLowFrequencyContainer: boolean;
  readonly trafficLight: TrafficLightStatus | undefined;
  readonly userValue: unknown;
  readonly #places: Places;
  readonly #x: number;
  readonly #y: number;
  #position: Position | undefined;

  constructor(
    units: Units,
    station: CamStation,
    places: Places,
    measuredAtNs: number,
    trafficLight?: TrafficLightStatus,
  ) {
    const { handle } = station.host;
    const { kind, vehicle } = station.host.facts;
    this.kind = kind as PlacedKind;
    this.speed = units.speedMps[handle]!;
    this.heading = units.headingDeg[handle]!;
    this.acceleration = units.accelerationMps2[handle]!;
    this.length = vehicle?.lengthM ?? 0;
    this.width = vehicle?.widthM ?? 0;
    this.vehicleClass = vehicle?.vehicleClass;
    this.measuredAt = measuredAtNs;
    this.hasLowFrequencyContainer = station.isLowFrequency;
    this.trafficLight = trafficLight;
    this.userValue = station.userValue?.value;
    this.#places = places;
    this.#x = units.x[handle]!;
    this.#y = units.y[handle]!;
    Object.freeze(this);
  }

  get protocolVersion(): number {
    return PROTOCOL_VERSION;
  }

  get position(): Position {
    this.#position ??= this.#places.position(this.#x, this.#y);
    return this.#position;
  }

  get generationDeltaTime(): number {
    return Math.floor(this.measuredAt / NS_PER_MS) % 65_536;
  }

  get [IMMUTABLE](): true {
    return true;
  }

  toJSON(): CamData {
    const { protocolVersion, position, generationDeltaTime } = this;
    return { ...this, protocolVersion, position, generationDeltaTime };
  }

  /** A log would leave the position out too. */
  [inspect.custom](): object {
    return this.toJSON();
  }
}
