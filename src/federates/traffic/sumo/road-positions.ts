import { Buffer } from "node:buffer";
import { UnitFlag, type Units } from "../../../core/units.ts";
import type { VehicleRoute } from "../../../interactions/vehicles.ts";
import { UNNAMED_ROUTE_PREFIX } from "./departures.ts";
import { readString, readStrings, type TraciBatch } from "./traci-batch.ts";
import { Command, LaneVariable, NO_VALUE, VehicleVariable } from "./traci-codes.ts";
import type { KnownRoute, SumoVehicle } from "./vehicle.ts";
import type { PolledValues, PollPart } from "./vehicle-poll.ts";

const { laneId, lanePosition, routeId, routeIndex, stopState, roads } = VehicleVariable;
const STOPPED = 1;
const PARKING = 2;
const NO_ROUTE = new Uint8Array(0);

/**
 * The detail `road`. The road is found by the index into the route, so that no string is read while a vehicle keeps
 * its route. Inside a junction the vehicle counts as beyond the end of the road that it left.
 */
export class RoadPositions implements PollPart {
  readonly variables = [routeId, routeIndex, laneId, lanePosition, stopState];
  private readonly units: Units;
  private readonly roadIds: string[] = [];
  private readonly roadNumbers = new Map<string, number>();

  constructor(units: Units) {
    this.units = units;
    units.roadIds = this.roadIds;
  }

  read(values: PolledValues, vehicle: SumoVehicle, followUp: TraciBatch): void {
    const keptRoute = values.next(routeId).typedStringEquals(vehicle.route?.idBytes ?? NO_ROUTE);
    const index = values.next(routeIndex).typedInteger();
    const lane = values.next(laneId).typedLaneIndex();
    const positionM = values.next(lanePosition).typedDouble();
    const stop = values.next(stopState).typedInteger();
    if (!vehicle.isOnRoad) return;

    const { units } = this;
    const { unit } = vehicle;
    units.setFlag(unit, UnitFlag.stopped, (stop & STOPPED) !== 0);
    if (lane >= 0) units.lane[unit] = lane;
    // For a parked vehicle, only some versions of SUMO have a position.
    if (lane >= 0 || ((stop & PARKING) !== 0 && positionM !== NO_VALUE)) units.lanePositionM[unit] = positionM;
    else if (index === vehicle.routeIndex) units.lanePositionM[unit]! += vehicle.lastStepM;
    else this.placeBeyondRoad(vehicle, index, Math.max(0, positionM), followUp);
    vehicle.routeIndex = index;
    if (keptRoute) this.updateRoad(vehicle);
    else this.askRoute(vehicle, followUp);
  }

  private updateRoad(vehicle: SumoVehicle): void {
    this.units.road[vehicle.unit] = vehicle.route?.roadNumbers[vehicle.routeIndex] ?? -1;
  }

  /** The vehicle passed the whole road within one step. */
  private placeBeyondRoad(vehicle: SumoVehicle, index: number, junctionM: number, followUp: TraciBatch): void {
    const road = vehicle.route?.roads[index];
    if (road === undefined) return;
    this.units.lane[vehicle.unit] = 0;
    followUp.get(Command.getLane, LaneVariable.length, `${road}_0`, (reply) => {
      this.units.lanePositionM[vehicle.unit] = reply.typedDouble() + junctionM;
    });
  }

  private askRoute(vehicle: SumoVehicle, followUp: TraciBatch): void {
    const variables = { id: [routeId, readString], ids: [roads, readStrings] } as const;
    followUp.getAll(Command.getVehicle, vehicle.id, variables, ({ id, ids }) => {
      vehicle.route = this.knownRoute(id, ids);
      this.updateRoad(vehicle);
    });
  }

  private knownRoute(id: string, ids: readonly string[]): KnownRoute {
    const roadNumbers = ids.map((road) => {
      if (!this.roadNumbers.has(road)) this.roadNumbers.set(road, this.roadIds.push(road) - 1);
      return this.roadNumbers.get(road)!;
    });
    return { id, idBytes: Buffer.from(id), roads: roadNumbers.map((road) => this.roadIds[road]!), roadNumbers };
  }
}

export function routeOf({ route, routeIndex }: SumoVehicle): VehicleRoute | undefined {
  if (route === undefined) return undefined;
  const id = route.id.startsWith(UNNAMED_ROUTE_PREFIX) ? undefined : route.id;
  return { id, roadsAhead: route.roads.slice(routeIndex) };
}
