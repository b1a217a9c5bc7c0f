import type { LaneChangeMode, SpeedMode, VehiclePhysics } from "../../../interactions/vehicle-type.ts";
import type { Departure, VehicleRegistration } from "../../../interactions/vehicles.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { drawnValues } from "../../../scenario/model/sumo-vehicle-type.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { describeProblem, InputError } from "../../../support/errors.ts";
import type { InputFiles } from "./input-files.ts";
import type { TraciBatch } from "./traci-batch.ts";
import { Command, RouteVariable, VehicleVariable } from "./traci-codes.ts";
import type { TraciWriter } from "./traci-writer.ts";

/** Begins the ids of routes that have no name of the user's, as it does SUMO's own. */
export const UNNAMED_ROUTE_PREFIX = "!";

/**
 * MOSAIC's choice of SUMO's bits. Pairs from the lowest: changes to follow the route, to help others, to gain speed
 * and to keep right (1: unless commanded otherwise, 2: always); care for others; changes within the lane.
 */
const LANE_CHANGE_BITS: Readonly<Record<LaneChangeMode, number | undefined>> = {
  DEFAULT: undefined,
  OFF: 0b00_10_00_00_00_00,
  FOLLOW_ROUTE: 0b00_10_00_00_00_10,
  CAUTIOUS: 0b01_11_01_01_01_10,
  COOPERATIVE: 0b01_10_01_01_01_10,
  PASSIVE: 0b01_10_01_01_01_10,
  AGGRESSIVE: 0b01_00_00_01_00_10,
};

/** From the lowest bit, it heeds: the safe speed, its acceleration, its deceleration, right of way, red lights. */
const SPEED_BITS: Readonly<Record<SpeedMode, number | undefined>> = {
  DEFAULT: undefined,
  CAUTIOUS: 0b11111,
  NORMAL: 0b01111,
  SPEEDER: 0b01110,
  AGGRESSIVE: 0b00110,
};

const PHYSICS_VARIABLES: Readonly<Record<keyof VehiclePhysics, number>> = {
  lengthM: VehicleVariable.length,
  widthM: VehicleVariable.width,
  heightM: VehicleVariable.height,
  minGapM: VehicleVariable.minGap,
  maxSpeedMps: VehicleVariable.maxSpeed,
  speedFactor: VehicleVariable.speedFactor,
  accelMps2: VehicleVariable.accel,
  decelMps2: VehicleVariable.decel,
  emergencyDecelMps2: VehicleVariable.emergencyDecel,
  sigma: VehicleVariable.imperfection,
  tauSeconds: VehicleVariable.tau,
};

/** Hands the mapping's vehicles, and the routes that they need, to SUMO. */
export class Departures {
  private readonly context: FederateContext;
  private readonly settings: TrafficSettings;
  private readonly files: InputFiles;
  private readonly queue: { readonly timeNs: number; readonly registration: VehicleRegistration }[] = [];
  /** By SUMO's id: those that SUMO has, and has not yet found room for. */
  private readonly waiting = new Map<string, VehicleRegistration>();
  private readonly addedRoutes = new Set<string>();
  private readonly unnamedRoutes = new Map<string, string>();

  constructor(context: FederateContext, settings: TrafficSettings, files: InputFiles) {
    this.context = context;
    this.settings = settings;
    this.files = files;
  }

  get hasQueued(): boolean {
    return this.queue.length > 0;
  }

  register(registration: VehicleRegistration): void {
    if (registration.departure !== undefined) this.queue.push({ timeNs: this.context.clock.nowNs, registration });
  }

  /** Adds those that were registered by the time at which the next step begins. */
  write(batch: TraciBatch, stepBeginNs: number, typeIds: ReadonlyMap<string, string>): void {
    const due = this.queue.findLastIndex(({ timeNs }) => timeNs <= stepBeginNs) + 1;
    for (const { registration } of this.queue.splice(0, due)) this.add(batch, registration, typeIds);
  }

  /** The registration of a vehicle that has entered the road. Undefined if it is from SUMO's own files. */
  claim(sumoId: string): VehicleRegistration | undefined {
    const registration = this.waiting.get(sumoId);
    this.waiting.delete(sumoId);
    return registration;
  }

  private add(batch: TraciBatch, registration: VehicleRegistration, typeIds: ReadonlyMap<string, string>): void {
    const departure = registration.departure!;
    let id = registration.name;
    while (this.files.usesVehicleId(id)) id = `mapping.${id}`;
    this.waiting.set(id, registration);
    const refused = (reason: string): void => {
      if (!this.waiting.delete(id)) return;
      // Without the vehicle's name, a spawner's fault is reported once.
      const message = `SUMO cannot insert a vehicle: ${reason.replaceAll(` '${id}'`, "")}`;
      const problem = { ...departure.origin, message };
      if (this.settings.failOnInsertionError) throw new InputError(problem);
      this.context.warn(describeProblem(problem));
    };
    const route = this.routeFor(batch, departure, refused);
    if (route === undefined) return;

    const type = typeIds.get(departure.type.id) ?? departure.type.id;
    const from = [departure.lane, departure.positionM, departure.speed].map(String);
    const write = (content: TraciWriter): void => {
      content.compound(14);
      // Then the arrival's lane, position and speed, two districts, a line, and two counts of persons.
      for (const text of [route, type, "now", ...from, "current", "max", "current", "", "", ""])
        content.typedString(text);
      content.typedInteger(0).typedInteger(0);
    };
    batch.set(Command.setVehicle, VehicleVariable.add, id, write, refused);
    this.individualize(batch, id, departure);
  }

  private individualize(batch: TraciBatch, id: string, { type, physics }: Departure): void {
    const set = (variable: number, write: (content: TraciWriter) => void): void =>
      batch.set(Command.setVehicle, variable, id, write, (reason) => {
        if (this.waiting.has(id)) this.context.warn(`SUMO refused a value of the type "${type.name}": ${reason}`);
      });
    for (const [field, value] of drawnValues(physics, this.settings))
      set(PHYSICS_VARIABLES[field], (content) => content.typedDouble(value));
    const laneChangeBits = LANE_CHANGE_BITS[type.laneChangeMode];
    if (laneChangeBits !== undefined)
      set(VehicleVariable.laneChangeMode, (content) => content.typedInteger(laneChangeBits));
    const speedBits = SPEED_BITS[type.speedMode];
    if (speedBits !== undefined) set(VehicleVariable.speedMode, (content) => content.typedInteger(speedBits));
  }

  /** A route is added when it is first used, so that a stale one in the database does no harm. */
  private routeFor(batch: TraciBatch, departure: Departure, refused: (reason: string) => void): string | undefined {
    const { route, roadIndex } = departure;
    const named = typeof route === "string";
    if (named && roadIndex === 0 && (this.files.routes.has(route) || !this.settings.routes.has(route))) return route;
    const allRoads = named ? (this.settings.routes.get(route) ?? this.files.routes.get(route)) : route;
    if (allRoads === undefined || roadIndex >= allRoads.length) {
      const name = named ? `The route '${route}'` : "Its route";
      refused(
        allRoads ? `${name} has ${allRoads.length} roads, so none with index ${roadIndex}.` : `${name} is not known.`,
      );
      return undefined;
    }
    const roads = allRoads.slice(roadIndex);
    const id = named && roadIndex === 0 ? route : this.unnamedRouteId(roads);
    if (!this.addedRoutes.has(id)) {
      this.addedRoutes.add(id);
      const forget = (reason: string): void => {
        this.addedRoutes.delete(id);
        refused(reason);
      };
      batch.set(Command.setRoute, RouteVariable.add, id, (content) => content.typedStrings(roads), forget);
    }
    return id;
  }

  private unnamedRouteId(roads: readonly string[]): string {
    const key = roads.join(" ");
    const id = this.unnamedRoutes.get(key) ?? `${UNNAMED_ROUTE_PREFIX}mapping#${this.unnamedRoutes.size}`;
    this.unnamedRoutes.set(key, id);
    return id;
  }
}
