import type { UnitHandle } from "../../core/units.ts";
import { distanceM, type Point } from "../../geo/shapes.ts";
import { DEFAULT_PHYSICS } from "../../interactions/vehicle-type.ts";
import type { FederateContext } from "../../rti/federate.ts";
import { NS_PER_SECOND } from "../../support/time.ts";
import { StepPublisher } from "./step-publisher.ts";

/** What is undefined is taken from the way since the last step, or from the default car. */
export interface PlacedVehicle extends Point {
  readonly id: string;
  readonly type: string;
  readonly speedMps: number | undefined;
  readonly headingDeg: number | undefined;
  readonly lengthM: number | undefined;
  readonly widthM: number | undefined;
}

/** Undefined if the points are the same. It is rounded, as runtimes differ in the last bit of `atan2`. */
export function headingBetween(from: Point, to: Point): number | undefined {
  if (from.x === to.x && from.y === to.y) return undefined;
  return Math.round((Math.atan2(to.x - from.x, to.y - from.y) * 180e4) / Math.PI) / 1e4;
}

/** Traffic that is given as the list of the vehicles on the road: a new id enters, and one that is missing leaves. */
export class PlacedFleet {
  private readonly context: FederateContext;
  private readonly publisher: StepPublisher;
  private readonly stepNs: number;
  private onRoad = new Map<string, UnitHandle>();

  constructor(context: FederateContext, stepNs: number) {
    this.context = context;
    this.publisher = new StepPublisher(context);
    this.stepNs = stepNs;
  }

  has(id: string): boolean {
    return this.onRoad.has(id);
  }

  /** The ids must differ. */
  publishStep(vehicles: readonly PlacedVehicle[]): void {
    const before = this.onRoad;
    this.onRoad = new Map();
    for (const vehicle of vehicles) {
      const known = before.get(vehicle.id);
      const unit = known ?? this.enter(vehicle);
      before.delete(vehicle.id);
      this.onRoad.set(vehicle.id, unit);
      this.move(unit, vehicle, known === undefined);
    }
    for (const unit of before.values()) this.publisher.leave(unit);
    this.publisher.publishStep(this.context.clock.nowNs + this.stepNs);
  }

  private enter({
    id,
    type,
    lengthM = DEFAULT_PHYSICS.lengthM,
    widthM = DEFAULT_PHYSICS.widthM,
  }: PlacedVehicle): number {
    return this.publisher.enter(this.publisher.discover(id, type), { lengthM, widthM, vehicleClass: "Car" });
  }

  private move(unit: UnitHandle, vehicle: PlacedVehicle, isNew: boolean): void {
    const { units } = this.context.core;
    const stepSeconds = this.stepNs / NS_PER_SECOND;
    const from = isNew ? vehicle : { x: units.x[unit]!, y: units.y[unit]! };
    const wayM = distanceM(from, vehicle);
    const speedMps = vehicle.speedMps ?? wayM / stepSeconds;
    const headingDeg = vehicle.headingDeg ?? headingBetween(from, vehicle) ?? units.headingDeg[unit]!;
    units.accelerationMps2[unit] = isNew ? 0 : (speedMps - units.speedMps[unit]!) / stepSeconds;
    units.speedMps[unit] = speedMps;
    units.headingDeg[unit] = headingDeg >= 0 && headingDeg < 360 ? headingDeg : ((headingDeg % 360) + 360) % 360;
    units.distanceM[unit]! += wayM;
    units.x[unit] = vehicle.x;
    units.y[unit] = vehicle.y;
  }
}
