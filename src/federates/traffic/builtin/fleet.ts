import type { Handle, TrafficCore } from "../../../core/traffic/traffic-core.ts";
import type { UnitHandle } from "../../../core/units.ts";
import type { VehicleBody, VehicleRegistration } from "../../../interactions/vehicles.ts";
import type { VehicleModel } from "../../../roads/demand/vehicle-types.ts";
import { vehicleClassOf } from "../../../scenario/model/sumo-vehicle-type.ts";
import { RunError } from "../../../support/errors.ts";
import type { StepPublisher } from "../step-publisher.ts";
import type { Routes } from "./routes.ts";
import type { PlannedStop } from "./stop-plan.ts";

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
  readonly stops: readonly PlannedStop[];
  readonly departNs: number;
  readonly lane: number;
  readonly positionM: number;
  readonly speedMps: number;
  readonly skippedChecks: number;
  readonly arrivalM: number;
}

export interface Vehicle {
  readonly handle: Handle<"Vehicle">;
  readonly identity: Journey["identity"];
  readonly model: VehicleModel;
  readonly ownType: Handle<"VehicleType"> | undefined;
  routeId: string | undefined;
  unit: UnitHandle | undefined;
}

const SERIALS = 2 ** 31;
/** So many that wait to enter take about 2 GB, and are a slip in the demand. */
const MOST_WAITING = 2_000_000;

/** The vehicles that the core has, waiting or on the road, and their units. */
export class Fleet {
  /** How many gave up waiting for room to enter. */
  abandoned = 0;
  private readonly core: TrafficCore;
  private readonly publisher: StepPublisher;
  private readonly routes: Routes;
  private readonly bySerial = new Map<number, Vehicle>();
  private readonly byUnit: (Vehicle | undefined)[] = [];
  private readonly types = new Map<VehicleModel, Handle<"VehicleType">>();
  /** Every CAM reads its sender's, so vehicles of one type share it. */
  private readonly bodies = new WeakMap<VehicleModel, VehicleBody>();
  private nextSerial = 0;
  private waiting = 0;

  constructor(core: TrafficCore, publisher: StepPublisher, routes: Routes) {
    this.core = core;
    this.publisher = publisher;
    this.routes = routes;
  }

  get isEmpty(): boolean {
    return this.bySerial.size === 0;
  }

  /** Undefined for a vehicle that is leaving. */
  find(unit: UnitHandle): Vehicle | undefined {
    return this.byUnit[unit];
  }

  /** Queues a vehicle that has no fault for insertion. */
  depart(journey: Journey): void {
    const { core } = this;
    const { identity, model, roads, stops, routeId } = journey;
    if (++this.waiting > MOST_WAITING) {
      const road = this.routes.idOf(roads[0]!);
      throw new RunError(
        `Over ${MOST_WAITING} vehicles wait for room to enter, the last on '${road}'. Lower the demand, or set --max-depart-delay.`,
      );
    }
    const ownType = journey.isIndividual ? core.calls.trafficCreateType(model.driver, model.classMask) : undefined;
    const type = ownType ?? this.typeOf(model);
    const serial = this.nextSerial++ % SERIALS;
    const { speedFactor, arrivalM, departNs, lane, positionM, speedMps, skippedChecks } = journey;
    const handle = core.calls.trafficCreateVehicle({ serial, type, speedFactor, roads, count: roads.length, arrivalM });
    for (const { stop, leg, lane } of stops.toReversed()) {
      const untilNs = stop.untilNs === undefined ? 0 : stop.untilNs + (stop.isUntilRelative ? departNs : 0);
      const startM = stop.startM + (stop.isAtPlatform ? model.driver.lengthM / 2 : 0);
      core.calls.trafficAddStop({
        ...stop,
        vehicle: handle,
        leg,
        lane,
        startM,
        untilNs,
        isOnAnyLane: stop.lane === "any",
      });
    }
    core.calls.trafficDepart({ vehicle: handle, departNs, lane, positionM, speedMps, skippedChecks });
    this.bySerial.set(serial, { handle, identity, model, ownType, routeId, unit: undefined });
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
    const registration = "name" in identity ? identity : this.publisher.discover(identity.id, identity.typeId);
    const vehicleClass = registration.departure?.type.vehicleClass ?? vehicleClassOf(model.vClass);
    let body = this.bodies.get(model);
    if (body?.vehicleClass !== vehicleClass) {
      body = { lengthM: model.driver.lengthM, widthM: model.widthM, vehicleClass };
      this.bodies.set(model, body);
    }
    this.waiting--;
    vehicle.unit = this.publisher.enter(registration, body);
    this.byUnit[vehicle.unit] = vehicle;
    this.core.calls.trafficSetUnit(vehicle.handle, vehicle.unit);
  }

  private leave(serial: number): void {
    const { unit, ownType } = this.bySerial.get(serial)!;
    this.bySerial.delete(serial);
    if (ownType !== undefined) this.core.calls.trafficReleaseType(ownType);
    if (unit === undefined) {
      this.waiting--;
      this.abandoned++;
    } else {
      this.byUnit[unit] = undefined;
      this.publisher.leave(unit);
    }
  }

  private typeOf(model: VehicleModel): Handle<"VehicleType"> {
    const type = this.types.get(model) ?? this.core.calls.trafficCreateType(model.driver, model.classMask);
    this.types.set(model, type);
    return type;
  }
}
