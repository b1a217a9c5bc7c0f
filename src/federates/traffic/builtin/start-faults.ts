import { permits } from "../../../roads/permissions.ts";
import type { Journey } from "./fleet.ts";
import type { Routes } from "./routes.ts";

/** Why the vehicle could never start on its way, if it could not. */
export function faultOfStart(
  routes: Routes,
  { roads, lane, model, speedMps }: Pick<Journey, "roads" | "lane" | "model" | "speedMps">,
): string | undefined {
  const lanes = routes.lanesOf(roads[0]!);
  const road = `'${routes.idOf(roads[0]!)}'`;
  if (lane >= lanes.length) return `The road ${road} has ${lanes.length} lanes, so none with index ${lane}.`;
  if (!lanes.some(({ index, permissions }) => (lane < 0 || index === lane) && permits(permissions, model.classMask))) {
    return `The class ${model.vClass} is not allowed on ${lane < 0 ? "any lane" : `lane ${lane}`} of ${road}.`;
  }
  if (speedMps > model.driver.maxSpeedMps + 0.01)
    return `The departure speed of ${speedMps} m/s is above the type's maximum of ${model.driver.maxSpeedMps}.`;
  return undefined;
}
