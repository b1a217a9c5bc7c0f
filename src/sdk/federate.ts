import type { Cancel } from "./cancel.ts";
import type { Duration } from "./duration.ts";
import type { Message, Reception } from "./message.ts";
import type { GeoPosition, LocalPosition, Place } from "./position.ts";

/** A unit as of the last traffic step. */
export interface UnitState {
  readonly id: string;
  readonly kind: "vehicle" | "rsu" | "trafficLight" | "server";
  /** A server has none. There is no `lat` and `lon` without a projection. */
  readonly position: (LocalPosition & Partial<GeoPosition>) | undefined;
  /** m/s */
  readonly speed: number;
  /** Degrees clockwise from the map's north. */
  readonly heading: number;
}

/** A vehicle on the road, as a source of traffic reports it. */
export interface VehicleState {
  /** It becomes the unit's id. */
  readonly id: string;
  /** The mapping's prototype of this name gives it its apps. Default `car`. */
  readonly type?: string;
  /** The middle of the front bumper. */
  readonly position: Place;
  /** m/s. By default, from the way since the last step, as is the heading. */
  readonly speed?: number;
  readonly heading?: number;
  /** Metres. They count in the step in which the vehicle enters, as does its type. */
  readonly length?: number;
  readonly width?: number;
}

/** An app's call of its vehicle's method of that name, with the arguments that it takes. */
export interface VehicleCommand {
  readonly vehicle: string;
  readonly name: string;
  readonly speed?: number;
  /** Nanoseconds. Left out for a stop that lasts until `resume`. */
  readonly duration?: number;
  readonly lane?: number;
  readonly road?: string;
  readonly lanePosition?: number;
  readonly parking?: boolean;
  readonly roads?: readonly string[];
}

/** What a federate of your own sees of a run, and may do in it. */
export interface World {
  /** Nanoseconds of simulated time. */
  readonly now: number;
  /** Seeded, in [0, 1). */
  random(): number;
  /** Writes to `logs/<id>.log` in the results. */
  log(...parts: unknown[]): void;
  /** Adds a value to the summary's `metrics`, as `<id>.<metric>`. */
  record(metric: string, value: number): void;
  units(): UnitState[];

  after(delay: Duration, action: () => void): Cancel;
  /** It first fires one period from now. */
  every(period: Duration, action: () => void): Cancel;
  /** After each traffic step. */
  onUpdate(handler: () => void): Cancel;
  /** When the run ends. */
  onStop(handler: () => void): Cancel;

  /** Each message of any unit, as it is sent. */
  onSend(handler: (message: Message, via: Reception["via"]) => void): Cancel;
  onReceive(handler: (message: Message, receiver: string, via: Reception["via"]) => void): Cancel;
  /** What apps pass to `unit.emit`. */
  onEvent(handler: (unit: string, name: string, data: unknown) => void): Cancel;
  /** Reaches `unit.onEvent` of that unit's apps, at the present time. Nothing happens if the unit has gone. */
  emit(unit: string, name: string, data?: unknown): void;

  /** For the source of traffic: gives all vehicles on the road, at the start and after each `trafficStep`. */
  onStep(handler: () => Iterable<VehicleState>): void;
  /** For the source of traffic: what apps ask of their vehicles. */
  onCommand(handler: (command: VehicleCommand) => void): Cancel;
}

export interface CustomFederate<Params = Record<string, unknown>> {
  /** The defaults. `params` in `federate.json` overrides them. */
  readonly params?: Params;
  /** Makes it the source of traffic. */
  readonly trafficStep?: Duration;
  /** Called once, before any unit exists. */
  start(world: World, params: Readonly<Params>): void;
}

/** Gives a federate its types. The result is the default export of `federate.ts`, or goes into `RunOptions.federates`. */
export function defineFederate<Params extends object = Record<string, never>>(
  federate: CustomFederate<Params>,
): CustomFederate<Params> {
  return federate;
}
