import type { UnitHandle } from "../../../core/units.ts";
import type { VehicleBody } from "../../../interactions/vehicles.ts";
import { vehicleClassOf } from "../../../scenario/model/sumo-vehicle-type.ts";
import type { StepPublisher } from "../step-publisher.ts";
import type { Departures } from "./departures.ts";
import type { SumoSession } from "./session.ts";
import type { StepEvents } from "./step-events.ts";
import { readDouble, readString, readStrings, TraciBatch } from "./traci-batch.ts";
import { Command, ID_LIST, SimulationVariable, VehicleVariable } from "./traci-codes.ts";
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
  vehicles: SumoVehicle[] = [];
  readonly poll = new VehiclePoll();
  private readonly session: SumoSession;
  private readonly publisher: StepPublisher;
  private readonly departures: Departures;
  private readonly byId = new Map<string, SumoVehicle>();
  private readonly byUnit: (SumoVehicle | undefined)[] = [];
  /** Changes that the next step's events will not name. */
  private unreported: { departed: string[]; arrived: string[] } = { departed: [], arrived: [] };

  constructor(session: SumoSession, publisher: StepPublisher, departures: Departures) {
    this.session = session;
    this.publisher = publisher;
    this.departures = departures;
  }

  /** It finds one that is leaving, too. */
  find(unit: UnitHandle): SumoVehicle | undefined {
    return this.byUnit[unit];
  }

  /** Those of a saved state. */
  askForLoadedVehicles(batch: TraciBatch): void {
    batch.get(Command.getVehicle, ID_LIST, "", (reply) => {
      this.unreported.departed = reply.typedStrings();
    });
  }

  /** A raw command can add or remove a vehicle at once, and the next step forgets that. */
  askForChangesSinceStep(batch: TraciBatch): void {
    const lists = {
      departed: [SimulationVariable.departedIds, readStrings],
      arrived: [SimulationVariable.arrivedIds, readStrings],
    } as const;
    batch.getAll(Command.getSimulation, "", lists, (changes) => {
      this.unreported = changes;
    });
  }

  /** Brings `core.units` up to date after a step. Gives the vehicles that left, for `forget`. */
  async update(events: StepEvents, followUp: TraciBatch): Promise<SumoVehicle[]> {
    const arrived = new Set([...this.unreported.arrived, ...events.arrived]);
    const departed = [...new Set([...this.unreported.departed, ...events.departed])].filter((id) => !this.byId.has(id));
    this.unreported = { departed: [], arrived: [] };
    const left = this.remove([...arrived]);
    // SUMO can take a vehicle off again in the step of its insertion, as after a collision.
    for (const id of departed) if (arrived.has(id)) this.departures.claim(id);
    if (departed.length > 0) await this.admit(departed.filter((id) => !arrived.has(id)));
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
      this.publisher.leave(vehicle.unit);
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
    const registration = this.departures.claim(id) ?? this.publisher.discover(id, typeName);
    // Several of the mapping's classes share one of SUMO's.
    const vehicleClass = registration.departure?.type.vehicleClass ?? body.vehicleClass;
    const vehicle = new SumoVehicle(id, this.publisher.enter(registration, { ...body, vehicleClass }));
    this.vehicles.push(vehicle);
    this.byId.set(id, vehicle);
    this.byUnit[vehicle.unit] = vehicle;
  }
}
