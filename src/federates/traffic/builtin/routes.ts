import type { TrafficCore } from "../../../core/traffic/traffic-core.ts";
import type { Waypoint } from "../../../roads/demand/demand.ts";
import type { VehicleModel } from "../../../roads/demand/vehicle-types.ts";
import type { Lane, RoadNetwork } from "../../../roads/network.ts";
import { permits } from "../../../roads/permissions.ts";
import { graphOf } from "../../../roads/routing/graph.ts";
import { Router } from "../../../roads/routing/router.ts";
import { didYouMean } from "../../../support/nearest-name.ts";
import { isRoad } from "./load-network.ts";

/** Checks and finds routes. A string in place of roads is the reason why there are none. */
export class Routes {
  readonly network: RoadNetwork;
  private readonly core: TrafficCore;
  private router: Router | undefined;
  /** The classes that a list of roads was found to be good for. */
  private readonly checked = new WeakMap<readonly number[], number>();

  constructor(core: TrafficCore, network: RoadNetwork) {
    this.core = core;
    this.network = network;
  }

  idOf(road: number): string {
    return this.network.edges[road]!.id;
  }

  lanesOf(road: number): Lane[] {
    const { firstLane, laneCount } = this.network.edges[road]!;
    return this.network.lanes.slice(firstLane, firstLane + laneCount);
  }

  lengthM(road: number): number {
    return this.network.lanes[this.network.edges[road]!.firstLane]!.lengthM;
  }

  /** A negative position counts from the road's end, and one off the road is moved onto it. */
  positionOn(road: number, positionM: number): number {
    const lengthM = this.lengthM(road);
    return Math.min(Math.max(positionM < 0 ? positionM + lengthM : positionM, 0), lengthM);
  }

  /** As in SUMO, a vehicle that is to depart off the road, on either side, starts at its end. */
  departureOn(road: number, positionM: number): number {
    return positionM < -this.lengthM(road) ? this.lengthM(road) : this.positionOn(road, positionM);
  }

  /** As indices into the network's lanes, the outermost first. */
  permittedLanes(road: number, classMask: number): number[] {
    const { firstLane } = this.network.edges[road]!;
    return this.lanesOf(road).flatMap(({ index, permissions }) =>
      permits(permissions, classMask) ? [firstLane + index] : [],
    );
  }

  fromIds(ids: readonly string[]): number[] | string {
    const { edgeById, edges } = this.network;
    const roads = ids.map((id) => edgeById.get(id) ?? -1);
    const unknown = ids[roads.findIndex((road) => road < 0 || !isRoad(edges[road]!))];
    return unknown === undefined ? roads : `The road '${unknown}' is not known.${didYouMean(unknown, edgeById.keys())}`;
  }

  /** Why a vehicle cannot drive along the roads, if it cannot. */
  faultOf(roads: readonly number[], { classMask, vClass }: VehicleModel): string | undefined {
    const good = this.checked.get(roads);
    if (good !== undefined && permits(good, classMask)) return undefined;
    for (let index = 1; index < roads.length; index++) {
      const [from, to] = [roads[index - 1]!, roads[index]!];
      if (!this.connects(from, to, classMask))
        return `There is no connection from '${this.idOf(from)}' to '${this.idOf(to)}' for the class ${vClass}.`;
    }
    this.checked.set(roads, (good ?? 0) | classMask);
    return undefined;
  }

  /** The fastest way over the waypoints, at the speeds of the present traffic or of the last minutes'. */
  search(
    waypoints: readonly Waypoint[],
    { classMask, vClass, driver }: VehicleModel,
    traffic: "present" | "recent",
  ): number[] | string {
    this.router ??= new Router(graphOf(this.network));
    const speedOf = (road: number, limitMps: number): number =>
      this.core.calls["trafficRoadSpeedMps(road, limitMps, isAtPresent)"](road, limitMps, traffic === "present");
    const options = { vehicleClass: classMask, maxSpeedMps: driver.maxSpeedMps, speedOf };
    const [first, ...later] = waypoints as [Waypoint, ...Waypoint[]];
    let starts = first.roads.map((road) => ({ road, positionM: first.positionM ?? 0 }));
    const roads = later.length === 0 ? first.roads.slice(0, 1) : [];
    for (const { roads: ends, positionM } of later) {
      const goals = ends.map((road) => ({ road, positionM: positionM ?? this.lengthM(road) }));
      const [route] = this.router.routes(starts, goals, options);
      if (route === undefined)
        return `There is no route from '${this.idOf(starts[0]!.road)}' to '${this.idOf(ends[0]!)}' for the class ${vClass}.`;
      for (const road of route.roads.slice(roads.length === 0 ? 0 : 1)) roads.push(road);
      const passedM = route.roads.length === 1 ? starts[0]!.positionM : 0;
      starts = [{ road: roads.at(-1)!, positionM: positionM ?? passedM }];
    }
    return roads;
  }

  private connects(from: number, to: number, classMask: number): boolean {
    const { edges, lanes, connections } = this.network;
    const { firstLane, laneCount } = edges[from]!;
    for (let lane = firstLane; lane < firstLane + laneCount; lane++) {
      for (const index of lanes[lane]!.outgoing) {
        const { toLane, via } = connections[index]!;
        const permissions = lanes[lane]!.permissions & lanes[toLane]!.permissions & (lanes[via]?.permissions ?? -1);
        if (lanes[toLane]!.edge === to && permits(permissions, classMask)) return true;
      }
    }
    return false;
  }
}
