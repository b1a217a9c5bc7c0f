import type { RandomStream } from "../../core/random.ts";
import type { Circle, Point } from "../../geo/shapes.ts";
import { findRoutes } from "../../interactions/navigation.ts";
import type { VehicleType } from "../../interactions/vehicle-type.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { Spawner } from "../../scenario/model/mapping.ts";
import { sumoClassOf } from "../../scenario/model/sumo-vehicle-type.ts";
import { describeProblem, InputError } from "../../support/errors.ts";

/** One unlucky point, on a one-way street out of the map, should not cost a vehicle. */
const ATTEMPTS = 10;

/** The spawner's own route, or the fastest between a point of its origin and one of its destination, if there is any. */
export function routeOf(
  context: FederateContext,
  { route, origin }: Spawner,
  type: VehicleType,
  random: RandomStream,
): string | readonly string[] | undefined {
  if (route.kind === "named") return route.id;
  const attempts = route.from.radiusM + route.to.radiusM > 0 ? ATTEMPTS : 1;
  for (let attempt = 0; attempt < attempts; attempt++) {
    const found = context.ask(findRoutes, {
      from: { kind: "point", point: pointIn(route.from, random) },
      to: { kind: "point", point: pointIn(route.to, random) },
      sumoClass: sumoClassOf(type.vehicleClass),
      maxSpeedMps: type.physics.maxSpeedMps,
    });
    if (found === undefined)
      throw new InputError({ ...origin, message: "has an origin and a destination, but there are no roads" });
    if (found[0] !== undefined) return found[0].roads;
  }
  const message = `found no route from the origin to the destination for type "${type.name}"; such vehicles are left out`;
  context.warn(describeProblem({ ...origin, message }));
  return undefined;
}

/**
 * As in MOSAIC, every direction and every distance from the centre is equally likely. Drawing in a square needs no sine,
 * which runtimes round differently; the square of such a point's distance is uniform.
 */
function pointIn({ center, radiusM }: Circle, random: RandomStream): Point {
  for (;;) {
    const [x, y] = [2 * random.uniform() - 1, 2 * random.uniform() - 1];
    const distance = Math.sqrt(x * x + y * y);
    if (distance <= 1) return { x: center.x + x * distance * radiusM, y: center.y + y * distance * radiusM };
  }
}
