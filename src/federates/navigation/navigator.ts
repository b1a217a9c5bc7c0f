import type { Point } from "../../geo/shapes.ts";
import type { FoundRoute, PlaceOnRoad, RoadDetails, RouteQuestion, Waypoint } from "../../interactions/navigation.ts";
import { NONE, type RoadNetwork } from "../../roads/network.ts";
import { classMask, PASSENGER } from "../../roads/permissions.ts";
import { graphOf, type RoadGraph } from "../../roads/routing/graph.ts";
import { RoadIndex } from "../../roads/routing/road-index.ts";
import { type RoadPlace, type RouteOptions, Router } from "../../roads/routing/router.ts";

interface VehiclePlace {
  /** Beyond the end of its road while it is in the junction. */
  readonly positionM: number;
  readonly speedMps: number;
  readonly roadsAhead: readonly string[];
}

/** A driver turns around only where that saves this much. */
const U_TURN_COST = { fastest: 30, shortest: 100 };
/** A vehicle can take a new turn only if it could still stop before the junction, with SUMO's default driver. */
const REACTION_SECONDS = 1;
const BRAKING_MPS2 = 4.5;
/** Closer than this to its lane's end, a vehicle is taken to be in the junction. */
const LANE_END_M = 0.05;

/** Route search in the terms of interactions: roads by id, and places as points. */
export class Navigator {
  private readonly network: RoadNetwork;
  private readonly graph: RoadGraph;
  private readonly router: Router;
  private readonly details: RoadDetails[] = [];
  private builtIndex: RoadIndex | undefined;

  constructor(network: RoadNetwork, bannedTurns?: ReadonlyMap<number, ReadonlySet<number>>) {
    this.network = network;
    this.graph = graphOf(network, bannedTurns);
    this.router = new Router(this.graph);
  }

  private get index(): RoadIndex {
    this.builtIndex ??= new RoadIndex(this.network);
    return this.builtIndex;
  }

  road(id: string): RoadDetails | null {
    const road = this.network.edgeById.get(id) ?? NONE;
    return this.network.edges[road]?.kind === "normal" ? this.detailsOf(road) : null;
  }

  nearest(point: Point, sumoClass: string | undefined): PlaceOnRoad | null {
    const nearest = this.index.nearest(point, maskOf(sumoClass));
    return nearest === undefined ? null : { ...nearest, road: this.detailsOf(nearest.road) };
  }

  routesBetween(from: Waypoint, to: Waypoint, question: RouteQuestion): FoundRoute[] {
    return this.search(this.placesOf(from, question, false), this.placesOf(to, question, true), question, []);
  }

  routesOf(vehicle: VehiclePlace, question: RouteQuestion): FoundRoute[] {
    const { roadsAhead, speedMps } = vehicle;
    const goals = this.placesOf(question.to ?? { kind: "road", id: roadsAhead.at(-1)! }, question, true);
    const start = { road: this.roadOf(roadsAhead[0]!), positionM: vehicle.positionM };
    const kept = [start];
    let freeM = Math.max(0, this.graph.lengthM[start.road]! - start.positionM);
    const neededM = LANE_END_M + speedMps * REACTION_SECONDS + (speedMps * speedMps) / (2 * BRAKING_MPS2);
    const isGoal = ({ road, positionM }: RoadPlace): boolean =>
      goals.some((goal) => goal.road === road && goal.positionM >= positionM);
    while (freeM < neededM && kept.length < roadsAhead.length && !isGoal(kept.at(-1)!)) {
      const road = this.roadOf(roadsAhead[kept.length]!);
      kept.push({ road, positionM: 0 });
      freeM += this.graph.lengthM[road]!;
    }
    return this.search(kept.slice(-1), goals, question, kept);
  }

  /** `kept` leads up to the start, and ends with it. */
  private search(
    starts: RoadPlace[],
    goals: RoadPlace[],
    question: RouteQuestion,
    kept: readonly RoadPlace[],
  ): FoundRoute[] {
    const options = this.optionsOf(question);
    const before = kept.map(({ road }) => road);
    const lead = this.router.measure(
      { roads: before, fromM: kept[0]?.positionM ?? 0, toM: kept.at(-1)?.positionM ?? 0 },
      options,
    );
    return this.router.routes(starts, goals, options, question.count ?? 1).map(({ roads, lengthM, seconds }) => ({
      roads: [...before.slice(0, -1), ...roads].map((road) => this.network.edges[road]!.id),
      lengthM: lead.lengthM + lengthM,
      seconds: lead.seconds + seconds,
    }));
  }

  private optionsOf({ metric = "fastest", sumoClass, maxSpeedMps, speedsMps, costOf }: RouteQuestion): RouteOptions {
    const checked = (what: string, id: string, value: number): number => {
      if (typeof value === "number" && value >= 0) return value;
      throw new RangeError(`The ${what} of road "${id}" is ${value}; expected a number that is 0 or more.`);
    };
    const speeds = new Map([...(speedsMps ?? [])].map(([id, speed]) => [this.roadOf(id), checked("speed", id, speed)]));
    return {
      metric,
      vehicleClass: maskOf(sumoClass),
      maxSpeedMps,
      uTurnCost: U_TURN_COST[metric],
      speedOf: speeds.size === 0 ? undefined : (road, limitMps) => speeds.get(road) ?? limitMps,
      costOf:
        costOf && ((road, usual) => checked("cost", this.detailsOf(road).id, costOf(this.detailsOf(road), usual))),
    };
  }

  private placesOf(waypoint: Waypoint, { sumoClass }: RouteQuestion, isGoal: boolean): RoadPlace[] {
    if (waypoint.kind === "point") return this.index.placesNear(waypoint.point, maskOf(sumoClass));
    const road = this.roadOf(waypoint.id);
    return [{ road, positionM: isGoal ? this.graph.lengthM[road]! : 0 }];
  }

  private roadOf(id: string): number {
    const road = this.network.edgeById.get(id);
    if (road === undefined) throw new RangeError(`The network has no road "${id}".`);
    return road;
  }

  private detailsOf(road: number): RoadDetails {
    const { id, name, type, laneCount } = this.network.edges[road]!;
    const { lengthM, speedMps } = this.graph;
    this.details[road] ??= Object.freeze({
      id,
      name,
      type,
      lengthM: lengthM[road]!,
      speedLimitMps: speedMps[road]!,
      laneCount,
    });
    return this.details[road];
  }
}

function maskOf(sumoClass: string | undefined): number {
  return classMask(sumoClass ?? "passenger") ?? PASSENGER;
}
