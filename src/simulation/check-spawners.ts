import { LANE_CODES } from "../core/traffic/layout.ts";
import { departSpeedOf, laneChooser } from "../federates/mapping/departures.ts";
import { positionWarning } from "../federates/traffic/builtin/mapping-departures.ts";
import type { TrafficModel } from "../federates/traffic/builtin/model.ts";
import { faultOfStart } from "../federates/traffic/builtin/start-faults.ts";
import type { VehicleType } from "../interactions/vehicle-type.ts";
import type { Findings } from "../scenario/input/findings.ts";
import type { Spawner } from "../scenario/model/mapping.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { TrafficSettings } from "../scenario/model/traffic.ts";
import { parseFlag } from "../support/sumo-values.ts";

/** Undefined if they are chosen vehicle by vehicle, or unknown, which is reported elsewhere. */
function roadsOf(
  { route }: Spawner,
  traffic: TrafficSettings,
  { routes, demand }: TrafficModel,
): readonly number[] | undefined {
  if (route.kind !== "named") return undefined;
  const ids = traffic.routes.get(route.id);
  const items = demand.routes.get(route.id)?.items;
  const roads = ids === undefined ? (items?.length === 1 ? items[0]!.roads : undefined) : routes.fromIds(ids);
  return typeof roads === "string" ? undefined : roads;
}

/** Reports the spawners whose vehicles the traffic would refuse to insert. */
export function checkSpawners(
  scenario: Scenario,
  traffic: TrafficSettings,
  trafficModel: TrafficModel,
  usesSumo: boolean,
  findings: Findings,
): void {
  const { mapping, endNs } = scenario;
  const { routes, mappingTypes } = trafficModel;
  const minds = !parseFlag(traffic.sumoOptions.get("ignore-route-errors"));

  const faultOf = (spawner: Spawner, roads: readonly number[], type: VehicleType): string | undefined => {
    const { model } = mappingTypes.modelOf(type, {});
    const speed = departSpeedOf(spawner, type, {});
    const speedMps = typeof speed === "number" ? speed : 0;
    const nextLane = laneChooser(spawner);
    for (let turn = 0; turn < Math.min(spawner.lanes.length, spawner.maxVehicles); turn++) {
      const chosen = nextLane(type);
      const lane = typeof chosen === "number" ? chosen : LANE_CODES[chosen];
      const fault = faultOfStart(routes, { roads, lane, model, speedMps });
      if (fault !== undefined) return fault;
    }
    const allowedMps = Math.max(...routes.lanesOf(roads[0]!).map((lane) => lane.speedMps)) * model.speedFactor.mean;
    if (usesSumo && model.speedFactor.deviation === 0 && speedMps > allowedMps + 0.01)
      return `SUMO refuses a departure speed above the ${allowedMps.toFixed(2)} m/s that the first road allows this type.`;
    return routes.faultOf(roads, model);
  };

  for (const spawner of mapping.spawners) {
    if (spawner.startNs >= Math.min(spawner.endNs, mapping.windowEndNs, endNs)) continue;
    const roads = roadsOf(spawner, traffic, trafficModel)?.slice(spawner.departRoadIndex);
    if (roads === undefined) continue;
    const faults = spawner.choices
      .filter(({ weight }) => weight > 0)
      .map(({ type }) =>
        roads.length > 0 ? faultOf(spawner, roads, type) : "Its route ends before departConnectionIndex.",
      );
    // A type that is not the only one may never be drawn.
    const stops = traffic.failOnInsertionError && (minds || !usesSumo) && !faults.includes(undefined);
    for (const fault of faults.filter((each) => each !== undefined))
      findings[stops ? "error" : "warn"]({ ...spawner.origin, message: `A vehicle cannot be inserted: ${fault}` });
    const message = roads.length > 0 ? positionWarning(routes, roads[0]!, spawner.departPositionM) : undefined;
    if (message !== undefined) findings.warn({ ...spawner.origin, message });
  }
}
