import type { UnitHandle } from "../../core/units.ts";
import { MAX_LANE_INDEX, type VehicleAction } from "../../interactions/vehicles.ts";
import type { FederateContext } from "../../rti/federate.ts";

/** More refusals of one kind of command go to the log only. */
const WARNINGS_PER_KIND = 10;

/** Tells the user of the commands that vehicles cannot carry out. */
export class CommandRefusals {
  private readonly context: FederateContext;
  private readonly counts = new Map<string, number>();

  constructor(context: FederateContext) {
    this.context = context;
  }

  report(unit: UnitHandle, { kind }: VehicleAction, reason: string): void {
    const text = `${this.context.core.units.nameOf(unit)} cannot carry out "${kind}": ${reason}`;
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    this.context.log.write("warn", text);
    if (count <= WARNINGS_PER_KIND) this.context.warn(text);
    else this.context.warn(`More vehicles cannot carry out "${kind}". The traffic log lists them all.`);
  }
}

/** What no traffic model can make sense of. */
export function faultOf(action: VehicleAction): string | undefined {
  if ("speedMps" in action && !(Number.isFinite(action.speedMps) && action.speedMps >= 0)) {
    return `The speed is ${action.speedMps}, but must be 0 or more.`;
  }
  if ("durationNs" in action && !(action.durationNs >= 0)) {
    return `The duration is ${action.durationNs} ns, but must be 0 or more.`;
  }
  if ("lane" in action && !(Number.isInteger(action.lane) && action.lane >= 0 && action.lane <= MAX_LANE_INDEX)) {
    return `There is no lane ${action.lane}.`;
  }
  if ("positionM" in action && !Number.isFinite(action.positionM)) return `There is no position ${action.positionM}.`;
  if ("roads" in action && action.roads.length === 0) return "The route has no roads.";
  return undefined;
}
