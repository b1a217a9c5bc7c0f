import type { UnitHandle } from "../../../core/units.ts";
import { type VehicleRegistration, vehicleRerouted, vehicleUpdates } from "../../../interactions/vehicles.ts";
import { csvField } from "../../../results/escape.ts";
import { RESULT_FILES } from "../../../results/names.ts";
import type { Summary } from "../../../results/summary.ts";
import { TextFile } from "../../../results/text-file.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import { formatSeconds, NS_PER_SECOND } from "../../../support/time.ts";

interface Trip {
  readonly vehicle: VehicleRegistration;
  readonly departNs: number;
  reroutes: number;
}

/** Writes `trips.csv`, a row as each vehicle arrives, and gives the summary its figures on vehicles. */
export class TripRecorder implements Federate {
  private readonly context: FederateContext;
  private readonly file: TextFile;
  private readonly driving = new Map<UnitHandle, Trip>();
  private readonly totals = { departed: 0, equipped: 0, arrived: 0, rerouted: 0, tripNs: 0, tripM: 0 };
  private readonly equippedTotals = { arrived: 0, tripNs: 0 };

  constructor(context: FederateContext) {
    this.context = context;
    this.file = new TextFile(context.results, RESULT_FILES.trips);
    this.file.write("vehicle,type,equipped,depart_s,arrive_s,distance_m,reroutes\n");
    context.subscribe(vehicleUpdates, ({ added, removed }) => {
      for (const { unit, registration } of added) this.depart(unit, registration);
      for (const unit of removed) this.arrive(unit);
    });
    context.subscribe(vehicleRerouted, (unit) => {
      const trip = this.driving.get(unit);
      if (trip !== undefined && trip.reroutes++ === 0) this.totals.rerouted++;
    });
  }

  close(): void {
    for (const [unit, trip] of this.driving) this.writeRow(unit, trip, "");
    this.file.flush();
  }

  summarize(summary: Summary): void {
    const { departed, equipped, arrived, rerouted, tripNs, tripM } = this.totals;
    const bare = { arrived: arrived - this.equippedTotals.arrived, tripNs: tripNs - this.equippedTotals.tripNs };
    const meanSeconds = (group: typeof bare): number => group.tripNs / NS_PER_SECOND / group.arrived;
    if (departed === 0 && summary.traffic === undefined) return;
    summary.vehicles = {
      departed,
      arrived,
      equipped,
      rerouted,
      ...summary.vehicles,
      ...(departed > 0 && { meanSpeed: this.context.core.ledger.meanSpeedMps() }),
      ...(arrived > 0 && { meanTripSeconds: meanSeconds(this.totals), meanTripMeters: tripM / arrived }),
      ...(bare.arrived > 0 &&
        bare.arrived < arrived && {
          meanTripSecondsEquipped: meanSeconds(this.equippedTotals),
          meanTripSecondsUnequipped: meanSeconds(bare),
        }),
    };
  }

  private depart(unit: UnitHandle, vehicle: VehicleRegistration): void {
    this.driving.set(unit, { vehicle, departNs: this.context.clock.nowNs, reroutes: 0 });
    this.totals.departed++;
    if (vehicle.applications.length > 0) this.totals.equipped++;
  }

  private arrive(unit: UnitHandle): void {
    const { clock, core } = this.context;
    const trip = this.driving.get(unit)!;
    this.driving.delete(unit);
    this.totals.arrived++;
    this.totals.tripNs += clock.nowNs - trip.departNs;
    this.totals.tripM += core.units.distanceM[unit]!;
    if (trip.vehicle.applications.length > 0) {
      this.equippedTotals.arrived++;
      this.equippedTotals.tripNs += clock.nowNs - trip.departNs;
    }
    this.writeRow(unit, trip, formatSeconds(clock.nowNs));
  }

  private writeRow(unit: UnitHandle, { vehicle, departNs, reroutes }: Trip, arriveSeconds: string): void {
    const who = `${csvField(vehicle.name)},${csvField(vehicle.typeName)},${vehicle.applications.length > 0}`;
    const distanceM = this.context.core.units.distanceM[unit]!.toFixed(2);
    this.file.write(`${who},${formatSeconds(departNs)},${arriveSeconds},${distanceM},${reroutes}\n`);
  }
}
