import type { TrafficCore } from "../../core/traffic/traffic-core.ts";
import type { UnitHandle } from "../../core/units.ts";
import type { Pointer } from "../../core/wasm.ts";
import type { VehicleBody, VehicleRegistration } from "../../interactions/vehicles.ts";
import type { StopDefinition } from "../../roads/demand/demand.ts";
import type { VehicleModel } from "../../roads/demand/vehicle-types.ts";
import { permits } from "../../roads/permissions.ts";
import { vehicleClassOf } from "../shared/sumo-vehicle-type.ts";
import type { VehicleRoster } from "../shared/vehicle-roster.ts";
import type { Routes } from "./routes.ts";

/** A vehicle that is due to depart. Lane, position and speed are values, or codes of core/traffic/layout.ts. */
export interface Journey {
  /** A vehicle of a route file is registered when it enters. */
  readonly identity: VehicleRegistration | { readonly id: string; readonly typeId: string };
  readonly model: VehicleModel;
  /** The model is this vehicle's alone. */
  readonly isIndividual: boolean;
  readonly speedFactor: number;
  readonly routeId: string | undefined;
  readonly roads: readonly number[];
  readonly stops: readonly StopDefinition[];
  readonly departNs: number;
  readonly lane: number;
  readonly positionM: number;
  readonly speedMps: number;
  readonly arrivalM: number;
}

export interface Vehicle {
  readonly pointer: Pointer;
  readonly identity: Journey["identity"];
  readonly model: VehicleModel;
  readonly ownType: Pointer | undefined;
  routeId: string | undefined;
  unit: UnitHandle | undefined;
}

const SERIALS = 2 ** 31;

/** The vehicles that the core has, waiting or on the road, and their units. */
export class Fleet {
  /** How many gave up waiting for room to enter. */
  abandoned = 0;
  private readonly core: TrafficCore;
  private readonly roster: VehicleRoster;
  private readonly routes: Routes;
  private readonly bySerial = new Map<number, Vehicle>();
  private readonly byUnit: (Vehicle | undefined)[] = [];
  private readonly types = new Map<VehicleModel, Pointer>();
  /** Every CAM reads its sender's, so vehicles of one type share it. */
  private readonly bodies = new WeakMap<VehicleModel, VehicleBody>();
  private nextSerial = 0;

  constructor(core: TrafficCore, roster: VehicleRoster, routes: Routes) {
    this.core = core;
    this.roster = roster;
    this.routes = routes;
  }

  get isEmpty(): boolean {
    return this.bySerial.size === 0;
  }

  /** Undefined for a vehicle that is leaving. */
  find(unit: UnitHandle): Vehicle | undefined {
    return this.byUnit[unit];
  }

  /** Why the vehicle could never start on its way, if it could not. */
  faultOf({
    roads,
    lane,
    model,
    stops,
    speedMps,
  }: Pick<Journey, "roads" | "lane" | "model" | "stops" | "speedMps">): string | undefined {
    const { routes } = this;
    const lanes = routes.lanesOf(roads[0]!);
    const road = `'${routes.idOf(roads[0]!)}'`;
    if (lane >= lanes.length) return `The road ${road} has ${lanes.length} lanes, so none with index ${lane}.`;
    if (
      !lanes.some(({ index, permissions }) => (lane < 0 || index === lane) && permits(permissions, model.classMask))
    ) {
      return `The class ${model.vClass} is not allowed on ${lane < 0 ? "any lane" : `lane ${lane}`} of ${road}.`;
    }
    if (speedMps > model.driver.maxSpeedMps + 0.01)
      return `The departure speed of ${speedMps} m/s is above the type's maximum of ${model.driver.maxSpeedMps}.`;
    const missed = stops[this.legsOfStops(roads, stops).indexOf(-1)];
    if (missed !== undefined)
      return `Its stop on '${routes.idOf(routes.network.lanes[missed.lane]!.edge)}' is not on its route, or out of order.`;
    const closed = stops.find((stop) => !permits(routes.network.lanes[stop.lane]!.permissions, model.classMask));
    return (
      closed &&
      `The class ${model.vClass} is not allowed on the lane of its stop on '${routes.idOf(routes.network.lanes[closed.lane]!.edge)}'.`
    );
  }

  /** Queues a vehicle that has no fault for insertion. */
  depart(journey: Journey): void {
    const { core } = this;
    const { identity, model, roads, stops, routeId } = journey;
    const ownType = journey.isIndividual ? core.createType(model.driver, model.classMask) : undefined;
    const type = ownType ?? this.typeOf(model);
    const serial = this.nextSerial++ % SERIALS;
    const pointer = core.calls.trafficCreateVehicle(
      serial,
      type,
      journey.speedFactor,
      core.lend(roads),
      roads.length,
      journey.arrivalM,
    );
    this.legsOfStops(roads, stops).forEach((leg, index) => {
      const { lane, startM, endM, durationNs, untilNs, parking } = stops[index]!;
      core.calls.trafficAddStop(pointer, leg, lane, startM, endM, durationNs, untilNs, parking);
    });
    core.calls.trafficDepart(pointer, journey.departNs, journey.lane, journey.positionM, journey.speedMps);
    this.bySerial.set(serial, { pointer, identity, model, ownType, routeId, unit: undefined });
  }

  /** Takes in who entered and left during the step, and has the core write all states. */
  update(): void {
    const { calls } = this.core;
    for (let index = 0; calls.trafficEntered(index) >= 0; index++)
      this.enter(this.bySerial.get(calls.trafficEntered(index))!);
    for (let index = 0; calls.trafficLeft(index) >= 0; index++) this.leave(calls.trafficLeft(index));
    calls.trafficPublish();
  }

  private enter(vehicle: Vehicle): void {
    const { identity, model } = vehicle;
    const registration = "name" in identity ? identity : this.roster.discover(identity.id, identity.typeId);
    const vehicleClass = registration.departure?.type.vehicleClass ?? vehicleClassOf(model.vClass);
    let body = this.bodies.get(model);
    if (body?.vehicleClass !== vehicleClass) {
      body = { lengthM: model.driver.lengthM, widthM: model.widthM, vehicleClass };
      this.bodies.set(model, body);
    }
    vehicle.unit = this.roster.enter(registration, body);
    this.byUnit[vehicle.unit] = vehicle;
    this.core.calls.trafficSetUnit(vehicle.pointer, vehicle.unit);
  }

  private leave(serial: number): void {
    const { unit, ownType } = this.bySerial.get(serial)!;
    this.bySerial.delete(serial);
    if (ownType !== undefined) this.core.wasm.release(ownType);
    if (unit === undefined) this.abandoned++;
    else {
      this.byUnit[unit] = undefined;
      this.roster.leave(unit);
    }
  }

  private typeOf(model: VehicleModel): Pointer {
    const type = this.types.get(model) ?? this.core.createType(model.driver, model.classMask);
    this.types.set(model, type);
    return type;
  }

  /** Each stop's place in the route, or -1. */
  private legsOfStops(roads: readonly number[], stops: readonly StopDefinition[]): number[] {
    let leg = 0;
    let passedM = 0;
    return stops.map(({ lane, endM }) => {
      const road = this.routes.network.lanes[lane]!.edge;
      leg = roads.indexOf(road, endM < passedM && roads[leg] === road ? leg + 1 : leg);
      passedM = endM;
      return leg;
    });
  }
}
