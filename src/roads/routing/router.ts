import { NONE } from "../network.ts";
import { ALL_CLASSES, PASSENGER, permits } from "../permissions.ts";
import { CostHeap } from "./cost-heap.ts";
import type { RoadGraph } from "./graph.ts";

export interface RoadPlace {
  readonly road: number;
  readonly positionM: number;
}

export interface RouteOptions {
  /** Costs are seconds for `fastest`, which is the default, and metres for `shortest`. */
  readonly metric?: "fastest" | "shortest" | undefined;
  /** A mask of permissions.ts; the default is a car. */
  readonly vehicleClass?: number | undefined;
  readonly maxSpeedMps?: number | undefined;
  /** Added for each U-turn. Infinity bans them. */
  readonly uTurnCost?: number | undefined;
  /** The speed to expect on a road, in place of its limit. 0 closes it. */
  readonly speedOf?: ((road: number, limitMps: number) => number) | undefined;
  /** The cost of a whole road, 0 or more, in place of the usual one. Infinity closes it. */
  readonly costOf?: ((road: number, usualCost: number) => number) | undefined;
}

export interface Route {
  readonly roads: number[];
  /** From the start's position to the goal's, with the ways across junctions. */
  readonly lengthM: number;
  readonly seconds: number;
  readonly cost: number;
}

/** A path, and the places at its ends. */
export interface Path {
  readonly roads: number[];
  readonly fromM: number;
  readonly toM: number;
}

/** Each search for an alternative makes the roads of the last one this much dearer. */
const PENALTY_FACTOR = 1.25;
const SEARCHES_PER_ALTERNATIVE = 6;
/** An alternative may cost this many times the best route, and share this much of its length with a better one. */
const MAX_STRETCH = 2;
const MAX_SHARED = 0.85;

/** Dijkstra's search from road to road, so that it obeys what is allowed at each turn. */
export class Router {
  private readonly graph: RoadGraph;
  private readonly heap = new CostHeap();
  /** The cost of reaching each road's start. It holds only if the road's stamp is this search's, which saves clearing. */
  private readonly costs: Float64Array;
  private readonly stamps: Int32Array;
  /** The road before, or for one that follows a start, the complement of that start's number. */
  private readonly previous: Int32Array;
  private stamp = 0;

  constructor(graph: RoadGraph) {
    this.graph = graph;
    this.costs = new Float64Array(graph.lengthM.length);
    this.stamps = new Int32Array(graph.lengthM.length);
    this.previous = new Int32Array(graph.lengthM.length);
  }

  /** From the start of one road to the end of another; undefined if there is no way. */
  between(from: number, to: number, options: RouteOptions = {}): Route | undefined {
    return this.routes([{ road: from, positionM: 0 }], [{ road: to, positionM: this.graph.lengthM[to]! }], options)[0];
  }

  /** The best route from any start to any goal, then up to `count - 1` that differ clearly from it, the cheapest first. */
  routes(starts: readonly RoadPlace[], goals: readonly RoadPlace[], options: RouteOptions = {}, count = 1): Route[] {
    const routes: Route[] = [];
    const penalties = new Map<number, number>();
    const costOf = (road: number, usual: number): number =>
      (options.costOf?.(road, usual) ?? usual) * (penalties.get(road) ?? 1);
    for (let search = 0; routes.length < count && search <= SEARCHES_PER_ALTERNATIVE * (count - 1); search++) {
      const path = this.search(starts, goals, search === 0 ? options : { ...options, costOf });
      if (path === undefined) break;
      const route = this.measure(path, options);
      const isFair = route.cost <= MAX_STRETCH * (routes[0] ?? route).cost;
      if (isFair && routes.every((other) => this.sharedPart(route, other) <= MAX_SHARED)) routes.push(route);
      if (count > 1) for (const road of path.roads) penalties.set(road, (penalties.get(road) ?? 1) * PENALTY_FACTOR);
    }
    return routes.sort((a, b) => a.cost - b.cost);
  }

  /** The roads that can follow one, the cheapest to reach first, up to a number. */
  reachable(from: number, options: RouteOptions, limit: number): number[] {
    const { heap, costs } = this;
    const roads: number[] = [];
    heap.clear();
    this.stamp++;
    this.relax(from, ~0, 0, options);
    while (roads.length < limit && heap.topCost < Number.POSITIVE_INFINITY) {
      const cost = heap.topCost;
      const road = heap.pop();
      if (cost > costs[road]!) continue;
      roads.push(road);
      this.relax(road, road, cost + this.roadCost(road, options), options);
    }
    return roads;
  }

  private search(starts: readonly RoadPlace[], goals: readonly RoadPlace[], options: RouteOptions): Path | undefined {
    const { heap, costs, previous } = this;
    heap.clear();
    this.stamp++;
    let best = { cost: Number.POSITIVE_INFINITY, last: NONE, goal: goals[0]! };
    starts.forEach(({ road, positionM }, number) => {
      if (!permits(this.graph.permissions[road]!, options.vehicleClass ?? PASSENGER)) return;
      for (const goal of goals) {
        if (goal.road !== road || goal.positionM < positionM) continue;
        const cost = this.leavingCost(road, goal.positionM - positionM, options);
        if (cost < best.cost) best = { cost, last: ~number, goal };
      }
      this.relax(road, ~number, this.leavingCost(road, this.graph.lengthM[road]! - positionM, options), options);
    });
    while (heap.topCost < best.cost) {
      const cost = heap.topCost;
      const road = heap.pop();
      if (cost > costs[road]!) continue;
      const roadCost = this.roadCost(road, options);
      for (const goal of goals) {
        if (goal.road !== road) continue;
        const total = cost + roadCost * this.shareOf(road, goal.positionM);
        if (total < best.cost) best = { cost: total, last: road, goal };
      }
      this.relax(road, road, cost + roadCost, options);
    }
    if (best.cost === Number.POSITIVE_INFINITY) return undefined;
    const roads: number[] = [];
    let at = best.last;
    for (; at >= 0; at = previous[at]!) roads.push(at);
    roads.push(starts[~at]!.road);
    return { roads: roads.reverse(), fromM: starts[~at]!.positionM, toM: best.goal.positionM };
  }

  private relax(road: number, label: number, costAtEnd: number, options: RouteOptions): void {
    const { graph, costs, stamps } = this;
    const vehicleClass = options.vehicleClass ?? PASSENGER;
    for (let turn = graph.firstTurn[road]!; turn < graph.firstTurn[road + 1]!; turn++) {
      const next = graph.turnTo[turn]!;
      const cost = costAtEnd + this.turnCost(turn, options);
      const known = stamps[next] === this.stamp ? costs[next]! : Number.POSITIVE_INFINITY;
      if (!(cost < known) || !permits(graph.crossings?.permissions[turn] ?? ALL_CLASSES, vehicleClass)) continue;
      stamps[next] = this.stamp;
      costs[next] = cost;
      this.previous[next] = label;
      this.heap.push(cost, next);
    }
  }

  private turnCost(turn: number, { metric, uTurnCost }: RouteOptions): number {
    const { crossings, isUTurn } = this.graph;
    const costs = metric === "shortest" ? crossings?.lengthM : crossings?.seconds;
    return (costs?.[turn] ?? 0) + (isUTurn[turn] ? (uTurnCost ?? 0) : 0);
  }

  private roadSeconds(road: number, { speedOf, maxSpeedMps }: RouteOptions): number {
    const limitMps = this.graph.speedMps[road]!;
    const speedMps = Math.min(speedOf?.(road, limitMps) ?? limitMps, maxSpeedMps ?? Number.POSITIVE_INFINITY);
    return speedMps > 0 ? this.graph.lengthM[road]! / speedMps : Number.POSITIVE_INFINITY;
  }

  private roadCost(road: number, options: RouteOptions): number {
    const seconds = this.roadSeconds(road, options);
    const usual = options.metric === "shortest" && Number.isFinite(seconds) ? this.graph.lengthM[road]! : seconds;
    return options.costOf?.(road, usual) ?? usual;
  }

  private shareOf(road: number, metres: number): number {
    return Math.max(0, Math.min(1, metres / this.graph.lengthM[road]! || 0));
  }

  /** A vehicle that is on a closed road may still leave it. */
  private leavingCost(road: number, metres: number, options: RouteOptions): number {
    return finiteOrZero(this.roadCost(road, options)) * this.shareOf(road, metres);
  }

  measure({ roads, fromM, toM }: Path, options: RouteOptions): Route {
    const { graph } = this;
    const route = { roads, lengthM: 0, seconds: 0, cost: 0 };
    roads.forEach((road, index) => {
      const next = roads[index + 1];
      const metres = (next === undefined ? toM : graph.lengthM[road]!) - (index === 0 ? fromM : 0);
      route.lengthM += graph.lengthM[road]! * this.shareOf(road, metres);
      route.seconds += finiteOrZero(this.roadSeconds(road, options)) * this.shareOf(road, metres);
      route.cost += this.leavingCost(road, metres, options);
      if (next === undefined) return;
      const turn = graph.turnTo.indexOf(next, graph.firstTurn[road]);
      // A route from a file may take a turn that the database bans.
      if (turn === -1 || turn >= graph.firstTurn[road + 1]!) return;
      route.lengthM += graph.crossings?.lengthM[turn] ?? 0;
      route.seconds += graph.crossings?.seconds[turn] ?? 0;
      route.cost += this.turnCost(turn, options);
    });
    return route;
  }

  private sharedPart(route: Route, other: Route): number {
    const lengthOf = (roads: readonly number[]): number =>
      roads.reduce((sum, road) => sum + this.graph.lengthM[road]!, 0);
    const others = new Set(other.roads);
    return lengthOf(route.roads.filter((road) => others.has(road))) / lengthOf(route.roads);
  }
}

function finiteOrZero(value: number): number {
  return Number.isFinite(value) ? value : 0;
}
