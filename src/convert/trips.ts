import type { RandomStream } from "../core/random.ts";
import { PASSENGER, permits } from "../roads/permissions.ts";
import type { RoadGraph } from "../roads/routing/graph.ts";
import { type Route, type RouteOptions, Router } from "../roads/routing/router.ts";

/** A trip ends on one of the roads nearest in time to its start. That bounds the work, however large the map is. */
const ROADS_IN_REACH = 10_000;
const ATTEMPTS = 20;
const WANTED_LENGTH_M = 500;
const OPTIONS: RouteOptions = { uTurnCost: Number.POSITIVE_INFINITY };

/** Draws roads, each as likely as its weight. */
function drawer(
  roads: ArrayLike<number>,
  weightOf: (road: number) => number,
  random: RandomStream,
): () => number | undefined {
  let total = 0;
  const sums = new Float64Array(roads.length);
  for (let at = 0; at < roads.length; at++) {
    total += weightOf(roads[at]!);
    sums[at] = total;
  }
  return () => {
    if (total === 0) return undefined;
    const target = random.uniform() * total;
    let low = 0;
    for (let high = sums.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sums[middle]! <= target) low = middle + 1;
      else high = middle;
    }
    return roads[low];
  };
}

/** Fastest routes for cars between random roads; long and fast roads are likelier ends. None if cars have no road. */
export function randomTrips(graph: RoadGraph, count: number, random: RandomStream): Route[] {
  const router = new Router(graph);
  const weightOf = (road: number): number =>
    permits(graph.permissions[road]!, PASSENGER) ? graph.lengthM[road]! * graph.speedMps[road]! : 0;
  const drawStart = drawer(
    new Int32Array(graph.lengthM.length).map((_, road) => road),
    weightOf,
    random,
  );
  const trips: Route[] = [];
  while (trips.length < count) {
    let longest: Route | undefined;
    for (let attempt = 0; attempt < ATTEMPTS && (longest?.lengthM ?? 0) < WANTED_LENGTH_M; attempt++) {
      const start = drawStart();
      if (start === undefined) return [];
      const goal = drawer(router.reachable(start, OPTIONS, ROADS_IN_REACH), weightOf, random)() ?? start;
      const route = router.between(start, goal, OPTIONS);
      if (route !== undefined && route.lengthM >= (longest?.lengthM ?? 0)) longest = route;
    }
    if (longest === undefined) return [];
    trips.push(longest);
  }
  return trips;
}
