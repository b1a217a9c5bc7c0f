import type { StopDefinition } from "../../../roads/demand/demand.ts";
import type { VehicleModel } from "../../../roads/demand/vehicle-types.ts";
import { permits } from "../../../roads/permissions.ts";
import type { Routes } from "./routes.ts";

/** A stop in its place on one vehicle's route. */
export interface PlannedStop {
  readonly stop: StopDefinition;
  readonly leg: number;
  readonly lane: number;
}

export interface StopPlan {
  readonly stops: PlannedStop[];
  /** Why the first of those that are left out cannot be made. */
  readonly fault: string | undefined;
}

/** Each stop goes to the first place after the stop before it. `startM` is where the vehicle enters the first road. */
export function planStops(
  routes: Routes,
  roads: readonly number[],
  wanted: readonly StopDefinition[],
  { classMask, vClass }: VehicleModel,
  startM: number,
): StopPlan {
  const stops: PlannedStop[] = [];
  let fault: string | undefined;
  for (const stop of wanted) {
    const place = placeAmong(stops, stop, roads);
    const before = stops[place - 1];
    const [fromLeg, fromM] = before === undefined ? [0, startM] : [before.leg, before.stop.endM];
    const isBehind = stop.endM < fromM || (stop.endM === fromM && stop.index === "nextLap");
    let leg = roads.indexOf(stop.road, isBehind ? fromLeg + 1 : fromLeg);
    const skips = typeof stop.index === "number" ? stop.index - stops.length : 0;
    for (let skipped = 0; skipped < skips && leg >= 0 && roads.includes(stop.road, leg + 1); skipped++)
      leg = roads.indexOf(stop.road, leg + 1);
    const lane = typeof stop.lane === "number" ? stop.lane : routes.permittedLanes(stop.road, classMask)[0];
    if (leg < 0) fault ??= `Its stop on '${routes.idOf(stop.road)}' is not on its route, or out of order.`;
    else if (lane === undefined || !permits(routes.network.lanes[lane]!.permissions, classMask))
      fault ??= `The class ${vClass} is not allowed on the lane of its stop on '${routes.idOf(stop.road)}'.`;
    else stops.splice(place, 0, { stop, leg, lane });
  }
  // An index may have put a stop before one that the vehicle reaches earlier.
  return { stops: stops.sort((a, b) => a.leg - b.leg || a.stop.endM - b.stop.endM), fault };
}

function placeAmong(planned: readonly PlannedStop[], stop: StopDefinition, roads: readonly number[]): number {
  if (typeof stop.index === "number") return Math.min(stop.index, planned.length);
  if (stop.index !== "fit") return planned.length;
  const own = roads.indexOf(stop.road);
  return planned.filter(({ leg, stop: { endM } }) => leg < own || (leg === own && endM < stop.endM)).length;
}
