import { UnitFlag, type UnitHandle } from "../../core/units.ts";
import {
  type AddedVehicle,
  expectsMoreVehicles,
  registerDiscoveredVehicle,
  type VehicleBody,
  type VehicleRegistration,
  vehicleUpdates,
} from "../../interactions/vehicles.ts";
import { type FederateContext, Phase } from "../../rti/federate.ts";

/** The bookkeeping that every source of traffic shares: who entered and left during a step, and publishing it. */
export class StepPublisher {
  private readonly context: FederateContext;
  private added: AddedVehicle[] = [];
  private removed: UnitHandle[] = [];

  constructor(context: FederateContext) {
    this.context = context;
  }

  /** Has the mapping name and equip a vehicle from the traffic source's own files. Call it as the vehicle enters. */
  discover(trafficId: string, typeName: string): VehicleRegistration {
    const registration = this.context.ask(registerDiscoveredVehicle, { trafficId, typeName });
    return registration ?? { name: trafficId, typeName, applications: [], group: undefined, departure: undefined };
  }

  /** Gives the vehicle its row in `core.units`, which the caller fills before `publishStep`. */
  enter(registration: VehicleRegistration, body: VehicleBody): UnitHandle {
    const unit = this.context.core.units.add("vehicle", registration.name);
    this.added.push({ unit, registration, body });
    return unit;
  }

  leave(unit: UnitHandle): void {
    this.context.core.units.setFlag(unit, UnitFlag.leaving, true);
    this.removed.push(unit);
  }

  /** Publishes the step that ends now, frees the rows of those who left, and asks for the next step. */
  publishStep(nextStepNs: number): void {
    const { core, clock } = this.context;
    const { added, removed } = this;
    this.added = [];
    this.removed = [];
    core.ledger.noteMovements(clock.nowNs);
    this.context.publish(vehicleUpdates, { added, removed, nextStepNs });
    for (const unit of removed) core.units.remove(unit);
    this.context.requestAdvance(nextStepNs, Phase.trafficStep);
  }

  /** Call after a step that leaves no vehicle on the road, waiting or still to come from the source's own files. */
  noteRoadEmpty(): void {
    const runsUntilEmpty = this.context.clock.endNs === Number.POSITIVE_INFINITY;
    if (runsUntilEmpty && this.context.ask(expectsMoreVehicles, undefined) !== true) this.context.finishRun();
  }
}
