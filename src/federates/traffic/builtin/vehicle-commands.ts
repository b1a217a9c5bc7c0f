import { NoLeg } from "../../../core/traffic/layout.ts";
import type { TrafficCore } from "../../../core/traffic/traffic-core.ts";
import type { UnitHandle } from "../../../core/units.ts";
import { type VehicleAction, vehicleRerouted } from "../../../interactions/vehicles.ts";
import { permits } from "../../../roads/permissions.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { CommandRefusals, faultOf } from "../command-refusals.ts";
import type { Fleet, Vehicle } from "./fleet.ts";
import type { Routes } from "./routes.ts";

/** Carries out `VehicleAction`s just before the next step. The private methods give the reason if they cannot. */
export class VehicleCommands {
  private readonly context: FederateContext;
  private readonly core: TrafficCore;
  private readonly fleet: Fleet;
  private readonly routes: Routes;
  private readonly refusals: CommandRefusals;
  private readonly stepNs: number;
  private readonly pending: { readonly vehicle: Vehicle; readonly action: VehicleAction }[] = [];
  private readonly rerouted: UnitHandle[] = [];

  constructor(context: FederateContext, stepNs: number, core: TrafficCore, fleet: Fleet, routes: Routes) {
    this.context = context;
    this.stepNs = stepNs;
    this.core = core;
    this.fleet = fleet;
    this.routes = routes;
    this.refusals = new CommandRefusals(context);
  }

  add(unit: UnitHandle, action: VehicleAction): void {
    const vehicle = this.fleet.find(unit);
    if (vehicle !== undefined) this.pending.push({ vehicle, action });
  }

  carryOutAll(): void {
    for (const { vehicle, action } of this.pending.splice(0)) {
      const fault = faultOf(action) ?? this.carryOut(vehicle, action);
      if (fault !== undefined) this.refusals.report(vehicle.unit!, action, fault);
    }
  }

  publishRerouted(): void {
    for (const unit of this.rerouted.splice(0)) this.context.publish(vehicleRerouted, unit);
  }

  private carryOut(vehicle: Vehicle, action: VehicleAction): string | undefined {
    const { calls } = this.core;
    const { handle } = vehicle;
    switch (action.kind) {
      case "setMaxSpeed":
        calls.trafficSetMaxSpeed(handle, action.speedMps);
        return undefined;
      case "slowDown":
      case "changeSpeed": {
        const steps = Math.max(1, Math.floor(action.durationNs / this.stepNs));
        const holds = action.kind === "changeSpeed";
        calls.trafficCommandSpeed({
          vehicle: handle,
          speedMps: action.speedMps,
          durationNs: steps * this.stepNs,
          holds,
        });
        return undefined;
      }
      case "releaseSpeed":
        calls.trafficReleaseSpeed(handle);
        return undefined;
      case "changeLane": {
        const fault = this.faultOfLane(vehicle, calls.trafficRoadAhead(handle, 0), action.lane);
        if (fault === undefined) calls.trafficCommandLane({ ...action, vehicle: handle });
        return fault;
      }
      case "stop":
        return this.stop(vehicle, action);
      case "resume":
        return calls.trafficResume(handle) ? undefined : "It is not at a stop.";
      case "reroute":
        return this.reroute(vehicle);
      case "changeRoute":
        return this.changeRoute(vehicle, this.routes.fromIds(action.roads));
    }
  }

  private faultOfLane({ model }: Vehicle, road: number, index: number): string | undefined {
    const lane = this.routes.lanesOf(road)[index];
    if (lane === undefined) return `There is no lane ${index} on '${this.routes.idOf(road)}'.`;
    return permits(lane.permissions, model.classMask)
      ? undefined
      : `The class ${model.vClass} is not allowed on lane ${index} of '${this.routes.idOf(road)}'.`;
  }

  private stop(vehicle: Vehicle, action: Extract<VehicleAction, { kind: "stop" }>): string | undefined {
    const { calls } = this.core;
    const roads = this.routes.fromIds([action.road]);
    if (typeof roads === "string") return roads;
    const road = roads[0]!;
    const fault = this.faultOfLane(vehicle, road, action.lane);
    if (fault !== undefined) return fault;
    const { positionM, durationNs, parking } = action;
    const lengthM = this.routes.lengthM(road);
    if (positionM < 0 || positionM > lengthM)
      return `There is no position ${positionM} on '${action.road}', which is ${lengthM} m long.`;
    const leg = calls.trafficLegForStop({ vehicle: vehicle.handle, road, positionM });
    if (leg === NoLeg.notAhead) return `The road '${action.road}' is not ahead on its route.`;
    if (leg === NoLeg.tooClose) return `The stop on '${action.road}' is behind it, or too close to brake.`;
    const lane = this.routes.network.edges[road]!.firstLane + action.lane;
    const stay = { durationNs: Math.max(durationNs, this.stepNs), untilNs: 0, parking };
    calls.trafficAddStop({
      vehicle: vehicle.handle,
      leg,
      lane,
      startM: positionM,
      endM: positionM,
      speedMps: 0,
      isOnAnyLane: false,
      ...stay,
    });
    return undefined;
  }

  /** By way of the roads of its stops. */
  private reroute(vehicle: Vehicle): string | undefined {
    const { calls } = this.core;
    const ahead = this.core.roadsAhead(vehicle.handle);
    const fixed = calls.trafficIsInJunction(vehicle.handle) ? 1 : 0;
    const waypoints = [ahead[fixed]!];
    for (let stop = 0; calls.trafficStopLeg(vehicle.handle, stop) >= 0; stop++) {
      waypoints.push(ahead[calls.trafficStopLeg(vehicle.handle, stop)]!);
    }
    return this.changeRoute(
      vehicle,
      this.routes.search(
        [...waypoints, ahead.at(-1)!].map((road) => ({ roads: [road] })),
        vehicle.model,
        "present",
      ),
    );
  }

  private changeRoute(vehicle: Vehicle, wanted: number[] | string): string | undefined {
    if (typeof wanted === "string") return wanted;
    const { core, routes } = this;
    const ahead = core.roadsAhead(vehicle.handle);
    const [here, next] = ahead as [number, number];
    const isInJunction = core.calls.trafficIsInJunction(vehicle.handle);
    const whole = isInJunction && wanted[0] === next ? [here, ...wanted] : wanted;
    if (!whole.includes(here)) return `The new route does not have '${routes.idOf(here)}', which it is on.`;
    const roads = whole.slice(whole.indexOf(here));
    if (isInJunction && roads[1] !== next) return `It is already turning into '${routes.idOf(next)}'.`;
    const fault = routes.faultOf(roads, vehicle.model);
    if (fault !== undefined || roads.join() === ahead.join()) return fault;
    const arrivalM = routes.lengthM(roads.at(-1)!);
    core.calls.trafficChangeRoute({ vehicle: vehicle.handle, roads, count: roads.length, arrivalM });
    vehicle.routeId = undefined;
    this.rerouted.push(vehicle.unit!);
    return undefined;
  }
}
