import type { CamData, CamService } from "./cam.ts";
import type { Cancel } from "./cancel.ts";
import type { DenmData, DenmService } from "./denm.ts";
import type { Detectors } from "./detectors.ts";
import type { Duration } from "./duration.ts";
import type { MapemData, SpatemData } from "./intersection.ts";
import type { Message, Reception } from "./message.ts";
import type { Navigation } from "./navigation.ts";
import type { Place, Position } from "./position.ts";
import type { AdhocRadio, CellModem } from "./radios.ts";
import type { Sensors } from "./sensors.ts";

/** Writes to `apps/<unit>/<app>.log` in the results. Calling it directly logs at the level `info`. */
export interface Log {
  (...parts: unknown[]): void;
  debug(...parts: unknown[]): void;
  info(...parts: unknown[]): void;
  warn(...parts: unknown[]): void;
  error(...parts: unknown[]): void;
}

/** Seeded, and apart for each app on each unit. Calling it directly gives a number in [0, 1). */
export interface Random {
  (): number;
  uniform(min: number, max: number): number;
  /** A whole number from `min` to `max`, both included. */
  integer(min: number, max: number): number;
  normal(mean: number, deviation: number): number;
  exponential(mean: number): number;
}

/** The data of each known message type. An app can add its own types by augmenting this interface. */
export interface MessageTypes {
  CAM: CamData;
  DENM: DenmData;
  SPATEM: SpatemData;
  MAPEM: MapemData;
}

/** What every kind of unit offers to its apps. */
export interface BaseUnit {
  readonly id: string;
  /** From the mapping. */
  readonly group: string | undefined;
  /** Nanoseconds of simulated time. */
  readonly now: number;
  /** As of the last traffic step. A server has none. */
  readonly position: Position;
  /** m/s */
  readonly speed: number;
  /** Degrees clockwise from the map's north. */
  readonly heading: number;
  readonly log: Log;
  readonly random: Random;
  readonly adhoc: AdhocRadio;
  readonly cell: CellModem;
  readonly cam: CamService;
  readonly denm: DenmService;
  readonly sensors: Sensors;
  readonly navigation: Navigation;
  readonly detectors: Detectors;

  /** Metres, in a straight line. */
  distanceTo(place: Place): number;

  after(delay: Duration, action: () => void): Cancel;
  /** It first fires one period from now. */
  every(period: Duration, action: () => void): Cancel;

  onMessage<Type extends keyof MessageTypes>(
    type: Type,
    handler: (message: Message<MessageTypes[Type]>, reception: Reception) => void,
  ): Cancel;
  onMessage<Data = unknown>(type: string, handler: (message: Message<Data>, reception: Reception) => void): Cancel;
  /** Messages of every type. */
  onMessage(handler: (message: Message, reception: Reception) => void): Cancel;
  /** After each traffic step. */
  onUpdate(handler: () => void): Cancel;
  /** When the vehicle leaves the road or the run ends. The handler may still send and record. */
  onStop(handler: () => void): Cancel;

  /** An event for all apps of this unit, the sender included. Without a delay it comes once the present handler is done. */
  emit(name: string, data?: unknown, delay?: Duration): Cancel;
  onEvent<Data = unknown>(name: string, handler: (data: Data) => void): Cancel;

  /** Adds a value to the summary's `metrics`. */
  record(metric: string, value: number): void;
}

export interface RoadsideUnit extends BaseUnit {
  readonly kind: "rsu";
}

/** A server, or a traffic management centre, which is a server with detectors. */
export interface Server extends BaseUnit {
  readonly kind: "server";
}
