import { createProjection } from "../geo/projection.ts";
import { PASSENGER, permits } from "../roads/permissions.ts";
import { lengthOf, nearestOn } from "../roads/polyline.ts";
import { type RoadPlace, type Route, Router } from "../roads/routing/router.ts";
import { InputError } from "../support/errors.ts";
import type { RouteEnd, RouteSearch } from "./request.ts";
import type { Source } from "./source.ts";

/** A place farther from every road is a mistake, such as latitude and longitude swapped. */
const MAX_DISTANCE_M = 2000;
/** Both directions of a road, and all roads at a junction, are as near as each other. */
const TIE_M = 0.01;
const U_TURN_SECONDS = 30;

/** The fastest route between two places or nodes, and its alternatives. */
export function searchRoutes(source: Source, { from, to, count }: RouteSearch, warn: (text: string) => void): Route[] {
  const [starts, goals] = [placesOf(source, from, "--route-begin", false), placesOf(source, to, "--route-end", true)];
  const routes = new Router(source.graph).routes(starts, goals, { uTurnCost: U_TURN_SECONDS }, count);
  if (routes.length === 0)
    throw new InputError({ file: source.file, message: "has no route for cars from the begin to the end" });
  if (routes.length < count)
    warn(`Found ${routes.length} of ${count} routes; any other is much longer, or nearly the same.`);
  return routes;
}

function placesOf(source: Source, end: RouteEnd, option: string, isGoal: boolean): RoadPlace[] {
  const { file, map, frame, graph } = source;
  const place = typeof end === "string" ? map.nodes.find(({ id }) => id === end) : end;
  if (place === undefined)
    throw new InputError({ file, key: `${option}-node-id`, message: `found "${end}", expected a node of a road` });
  const point = createProjection(frame.location.projection!, frame.location.offset).toLocal(place);
  let nearestM = MAX_DISTANCE_M;
  const found: (RoadPlace & { distanceM: number; isUsed: boolean })[] = [];
  map.roads.forEach(({ nodes }, mapRoad) => {
    const shape = nodes.flatMap((node) => [frame.points[2 * node]!, frame.points[2 * node + 1]!]);
    const { positionM, distanceM } = nearestOn(shape, point);
    const road = source.graphRoadOf(mapRoad);
    if (!(distanceM <= nearestM + TIE_M) || !permits(graph.permissions[road]!, PASSENGER)) return;
    nearestM = Math.min(nearestM, distanceM);
    const lengthM = lengthOf(shape);
    const isUsed = (isGoal ? positionM : lengthM - positionM) > TIE_M;
    found.push({ road, positionM: (graph.lengthM[road]! * positionM) / (lengthM || 1), distanceM, isUsed });
  });
  const nearest = found.filter(({ distanceM }) => distanceM <= nearestM + TIE_M);
  if (nearest.length === 0) {
    const message = `found ${place.lat}, ${place.lon}, expected a latitude and longitude within ${MAX_DISTANCE_M} m of a road`;
    throw new InputError({ file, key: option, message });
  }
  // From a junction a route begins with a road that leaves it, and not with one that ends there.
  return nearest.some(({ isUsed }) => isUsed) ? nearest.filter(({ isUsed }) => isUsed) : nearest;
}
