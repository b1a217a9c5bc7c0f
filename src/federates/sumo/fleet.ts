import type { UnitHandle } from "../../core/units.ts";
import type { VehicleBody } from "../../interactions/vehicles.ts";
import { vehicleClassOf } from "../shared/sumo-vehicle-type.ts";
import type { VehicleRoster } from "../shared/vehicle-roster.ts";
import type { Departures } from "./departures.ts";
import type { SumoSession } from "./session.ts";
import type { StepEvents } from "./step-events.ts";
import { readDouble, readString, TraciBatch } from "./traci-batch.ts";
import { Command, VehicleVariable } from "./traci-codes.ts";
import type { TraciReader } from "./traci-reader.ts";
import { SumoVehicle } from "./vehicle.ts";
import { VehiclePoll } from "./vehicle-poll.ts";

const ON_ENTRY = {
  typeName: [VehicleVariable.type, readString],
  lengthM: [VehicleVariable.length, readDouble],
  widthM: [VehicleVariable.width, readDouble],
  vehicleClass: [VehicleVariable.vehicleClass, (reply: TraciReader) => vehicleClassOf(reply.typedString())],
} as const;

/** The vehicles that are on SUMO's roads. */
export class Fleet {
  readonly poll = new VehiclePoll();
  private readonly session: SumoSession;
  private readonly roster: VehicleRoster;
  private readonly departures: Departures;
  private readonly byId = new Map<string, SumoVehicle>();
  private readonly byUnit: (SumoVehicle | undefined)[] = [];
  private vehicles: SumoVehicle[] = [];

  constructor(session: SumoSession, roster: VehicleRoster, departures: Departures) {
    this.session = session;
    this.roster = roster;
    this.departures = departures;
  }

  /** It finds one that is leaving, too. */
  find(unit: UnitHandle): SumoVehicle | undefined {
    return this.byUnit[unit];
  }

  /** Brings `core.units` up to date after a step. Gives the vehicles that left, for `forget`. */
  async update(events: StepEvents, followUp: TraciBatch): Promise<SumoVehicle[]> {
    // SUMO can take a vehicle off again in the step of its insertion, as after a collision.
    const stillborn = new Set(events.arrived.filter((id) => !this.byId.has(id)));
    for (const id of stillborn) this.departures.claim(id);
    const left = this.remove(events.arrived);
    if (events.departed.length > 0) await this.admit(events.departed.filter((id) => !stillborn.has(id)));
    for (const id of events.teleportEnded) {
      const vehicle = this.byId.get(id);
      if (vehicle !== undefined) vehicle.wasPlaced = true;
    }
    if (this.vehicles.length > 0) {
      this.poll.read(await this.session.exchange(this.poll.message(this.vehicles)), this.vehicles, followUp);
    }
    return left;
  }

  forget(left: readonly SumoVehicle[]): void {
    for (const { unit } of left) this.byUnit[unit] = undefined;
  }

  private remove(ids: readonly string[]): SumoVehicle[] {
    const left = ids.flatMap((id) => this.byId.get(id) ?? []);
    for (const vehicle of left) {
      vehicle.isGone = true;
      this.byId.delete(vehicle.id);
      this.roster.leave(vehicle.unit);
    }
    if (left.length > 0) {
      this.vehicles = this.vehicles.filter(({ isGone }) => !isGone);
      this.poll.invalidate();
    }
    return left;
  }

  private async admit(ids: readonly string[]): Promise<void> {
    const batch = new TraciBatch();
    for (const id of ids) {
      batch.getAll(Command.getVehicle, id, ON_ENTRY, ({ typeName, ...body }) => this.enter(id, typeName, body));
    }
    await this.session.send(batch);
  }

  private enter(id: string, typeName: string, body: VehicleBody): void {
    const registration = this.departures.claim(id) ?? this.roster.discover(id, typeName);
    // Several of the mapping's classes share one of SUMO's.
    const vehicleClass = registration.departure?.type.vehicleClass ?? body.vehicleClass;
    const vehicle = new SumoVehicle(id, this.roster.enter(registration, { ...body, vehicleClass }));
    this.vehicles.push(vehicle);
    this.byId.set(id, vehicle);
    this.byUnit[vehicle.unit] = vehicle;
  }
}
