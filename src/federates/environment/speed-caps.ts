import { UnitFlag, type UnitHandle } from "../../core/units.ts";
import { type VehicleAction, vehicleCommand } from "../../interactions/vehicles.ts";
import type { FederateContext } from "../../rti/federate.ts";
import { secondsToNs } from "../../support/time.ts";
import type { EventField } from "./event-field.ts";

/** Firm braking, but no emergency. */
const BRAKING_MPS2 = 3;

/** Slows every driver in an event that has a `maxSpeed`. An app may go slower there, but not faster. */
export class SpeedCaps {
  private readonly context: FederateContext;
  private readonly field: EventField;
  private readonly capsMps = new Map<UnitHandle, number>();
  /** The speeds that apps hold, which return when the cap ends. */
  private readonly wishesMps = new Map<UnitHandle, number>();
  /** A `slowDown` below the cap ends in free driving, so the cap is set anew after it. */
  private readonly slowDownEndsNs = new Map<UnitHandle, number>();
  private isCommanding = false;

  constructor(context: FederateContext, field: EventField) {
    this.context = context;
    this.field = field;
    context.subscribe(vehicleCommand, ({ unit, action }) => {
      if (!this.isCommanding) this.followApp(unit, action);
    });
  }

  followTraffic(removed: readonly UnitHandle[]): void {
    const { units } = this.context.core;
    for (const unit of removed) {
      this.capsMps.delete(unit);
      this.wishesMps.delete(unit);
      this.slowDownEndsNs.delete(unit);
    }
    for (const [unit, endNs] of this.slowDownEndsNs) {
      if (endNs <= this.context.clock.nowNs) this.enforce(unit);
    }
    const events = this.field.activeAt(this.context.clock.nowNs).filter(({ maxSpeedMps }) => maxSpeedMps !== undefined);
    if (events.length === 0 && this.capsMps.size === 0) return;
    for (const unit of units.present(UnitFlag.vehicle)) {
      let capMps: number | undefined;
      for (const event of events) {
        if (this.field.covers(event, unit)) capMps = Math.min(event.maxSpeedMps!, capMps ?? event.maxSpeedMps!);
      }
      if (capMps === this.capsMps.get(unit)) continue;
      if (capMps === undefined) this.capsMps.delete(unit);
      else this.capsMps.set(unit, capMps);
      this.enforce(unit);
    }
  }

  private followApp(unit: UnitHandle, action: VehicleAction): void {
    if (action.kind === "changeSpeed") this.wishesMps.set(unit, action.speedMps);
    else if (action.kind === "releaseSpeed" || action.kind === "slowDown") this.wishesMps.delete(unit);
    else return;
    this.slowDownEndsNs.delete(unit);
    const capMps = this.capsMps.get(unit);
    if (capMps === undefined) return;
    if (action.kind === "releaseSpeed" || action.speedMps > capMps) this.enforce(unit);
    else if (action.kind === "slowDown") this.slowDownEndsNs.set(unit, this.context.clock.nowNs + action.durationNs);
  }

  private enforce(unit: UnitHandle): void {
    this.slowDownEndsNs.delete(unit);
    const speedMps = Math.min(
      this.capsMps.get(unit) ?? Number.POSITIVE_INFINITY,
      this.wishesMps.get(unit) ?? Number.POSITIVE_INFINITY,
    );
    const changeMps = Math.abs(this.context.core.units.speedMps[unit]! - speedMps);
    const action: VehicleAction = Number.isFinite(speedMps)
      ? { kind: "changeSpeed", speedMps, durationNs: secondsToNs(changeMps / BRAKING_MPS2) }
      : { kind: "releaseSpeed" };
    this.isCommanding = true;
    this.context.publish(vehicleCommand, { unit, action });
    this.isCommanding = false;
  }
}
