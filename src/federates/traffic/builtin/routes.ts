import type { TrafficCore } from "../../../core/traffic/traffic-core.ts";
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
    waypoints: readonly number[],
    { classMask, vClass, driver }: VehicleModel,
    traffic: "present" | "recent",
  ): number[] | string {
    this.router ??= new Router(graphOf(this.network));
    const speedOf = (road: number, limitMps: number): number =>
      this.core.calls["trafficRoadSpeedMps(road, limitMps, isAtPresent)"](road, limitMps, traffic === "present");
    const options = { vehicleClass: classMask, maxSpeedMps: driver.maxSpeedMps, speedOf };
    const roads = [waypoints[0]!];
    for (const to of waypoints.slice(1)) {
      const from = roads.at(-1)!;
      const route = this.router.between(from, to, options);
      if (route === undefined)
        return `There is no route from '${this.idOf(from)}' to '${this.idOf(to)}' for the class ${vClass}.`;
      for (const road of route.roads.slice(1)) roads.push(road);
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
