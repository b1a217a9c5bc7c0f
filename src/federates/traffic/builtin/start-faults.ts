import type { StopDefinition } from "../../../roads/demand/demand.ts";
import { permits } from "../../../roads/permissions.ts";
import type { Journey } from "./fleet.ts";
import type { Routes } from "./routes.ts";

/** Why the vehicle could never start on its way, if it could not. */
export function faultOfStart(
  routes: Routes,
  { roads, lane, model, stops, speedMps }: Pick<Journey, "roads" | "lane" | "model" | "stops" | "speedMps">,
): string | undefined {
  const lanes = routes.lanesOf(roads[0]!);
  const road = `'${routes.idOf(roads[0]!)}'`;
  if (lane >= lanes.length) return `The road ${road} has ${lanes.length} lanes, so none with index ${lane}.`;
  if (!lanes.some(({ index, permissions }) => (lane < 0 || index === lane) && permits(permissions, model.classMask))) {
    return `The class ${model.vClass} is not allowed on ${lane < 0 ? "any lane" : `lane ${lane}`} of ${road}.`;
  }
  if (speedMps > model.driver.maxSpeedMps + 0.01)
    return `The departure speed of ${speedMps} m/s is above the type's maximum of ${model.driver.maxSpeedMps}.`;
  const missed = stops[legsOfStops(routes, roads, stops).indexOf(-1)];
  if (missed !== undefined)
    return `Its stop on '${routes.idOf(routes.network.lanes[missed.lane]!.edge)}' is not on its route, or out of order.`;
  const closed = stops.find((stop) => !permits(routes.network.lanes[stop.lane]!.permissions, model.classMask));
  return (
    closed &&
    `The class ${model.vClass} is not allowed on the lane of its stop on '${routes.idOf(routes.network.lanes[closed.lane]!.edge)}'.`
  );
}

/** Each stop's place in the route, or -1. */
export function legsOfStops({ network }: Routes, roads: readonly number[], stops: readonly StopDefinition[]): number[] {
  let leg = 0;
  let passedM = 0;
  return stops.map(({ lane, endM }) => {
    const road = network.lanes[lane]!.edge;
    leg = roads.indexOf(road, endM < passedM && roads[leg] === road ? leg + 1 : leg);
    passedM = endM;
    return leg;
  });
}
