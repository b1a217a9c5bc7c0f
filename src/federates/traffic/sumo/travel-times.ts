import type { SumoSession } from "./session.ts";
import { ignoreRefusal, TraciBatch } from "./traci-batch.ts";
import { Command, RoadVariable, VehicleVariable } from "./traci-codes.ts";
import type { SumoVehicle } from "./vehicle.ts";

/**
 * The present travel times in seconds of the roads that have traffic. Left to itself, SUMO would route by speed limits
 * or by a mean over three minutes, and so lead a vehicle into a fresh jam.
 */
export async function askTravelTimes(
  session: SumoSession,
  vehicles: readonly SumoVehicle[],
): Promise<Map<string, number>> {
  const roads = new Set<string>();
  const whereabouts = new TraciBatch();
  // A raw command may just have removed one.
  for (const { id } of vehicles) {
    whereabouts.get(
      Command.getVehicle,
      VehicleVariable.roadId,
      id,
      (reply) => roads.add(reply.typedString()),
      ignoreRefusal,
    );
  }
  await session.send(whereabouts);

  const seconds = new Map<string, number>();
  const times = new TraciBatch();
  for (const road of roads) {
    if (road === "" || road.startsWith(":")) continue;
    times.get(Command.getRoad, RoadVariable.travelTime, road, (reply) => seconds.set(road, reply.typedDouble()));
  }
  await session.send(times);
  return seconds;
}
