import { Type, VehicleVariable } from "./traci-codes.ts";
import type { PollPart } from "./vehicle-poll.ts";

const { position3d, slope } = VehicleVariable;

export const ELEVATION_PART: PollPart = {
  variables: [position3d, slope],
  read(values, vehicle) {
    const point = values.next(position3d).typed(Type.position3d);
    const [, , altitudeM] = [point.double(), point.double(), point.double()];
    const slopeDeg = values.next(slope).typedDouble();
    if (vehicle.isOnRoad) vehicle.elevation = { altitudeM, slopeDeg };
  },
};
