import { type UnitKind, unitName } from "../../core/unit-kinds.ts";
import type { Point } from "../../geo/shapes.ts";
import type { Equipment } from "../../interactions/equipment.ts";
import { type FixedUnit, fixedUnitRegistration } from "../../interactions/fixed-units.ts";
import type { Signal } from "../../interactions/traffic-lights.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { Mapping } from "../../scenario/model/mapping.ts";
import { describeProblem } from "../../support/errors.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import { shareOut } from "./shares.ts";

export const NO_EQUIPMENT: Equipment = { applications: [], group: undefined };

/** Adds and announces the servers, the management centres, the roadside units and a light for every signal. */
export function registerFixedUnits(context: FederateContext, mapping: Mapping, signals: readonly Signal[]): void {
  const signalIds = new Set(signals.map(({ id }) => id));
  for (const { signalId, origin } of mapping.namedLights.filter((light) => !signalIds.has(light.signalId))) {
    const message = `has no effect, as the traffic has no light "${signalId}".${didYouMean(signalId, signalIds)}`;
    context.warn(describeProblem({ ...origin, message }));
  }

  const { units } = context.core;
  const register = (
    kind: UnitKind,
    name: string,
    equipment: Equipment,
    position?: Point,
    parts?: Partial<FixedUnit>,
  ): void => {
    const unit = units.add(kind, name);
    units.x[unit] = position?.x ?? 0;
    units.y[unit] = position?.y ?? 0;
    const { applications, group } = equipment;
    context.log.write("info", `${name} has [${applications.map((app) => app.name).join(", ")}]`);
    context.publish(fixedUnitRegistration, { unit, applications, group, signal: undefined, ...parts });
  };

  for (const [index, server] of mapping.servers.entries()) register("server", unitName("server", index), server);
  for (const [index, { inductionLoops, laneAreas, ...center }] of mapping.managementCenters.entries()) {
    register("server", `tmc_${index}`, center, undefined, { detectors: { inductionLoops, laneAreas } });
  }
  const nextRsuShare = shareOut(mapping.shares.rsu, context.random.fork("rsu shares"));
  for (const [index, rsu] of mapping.roadsideUnits.entries()) {
    register("rsu", unitName("rsu", index), nextRsuShare() ?? rsu, rsu.position);
  }

  const named = new Map(mapping.namedLights.map((light) => [light.signalId, light]));
  const weights = mapping.weightedLights.map(({ weight }) => weight);
  const random = context.random.fork("lights");
  const nextLightShare = shareOut(mapping.shares.trafficLight, context.random.fork("light shares"));
  for (const [index, signal] of signals.entries()) {
    const drawn = weights.length > 0 ? mapping.weightedLights[random.weighted(weights)] : nextLightShare();
    const entry = named.get(signal.id) ?? drawn;
    const equipment = entry === undefined ? NO_EQUIPMENT : { ...entry, group: entry.group ?? signal.id };
    register("trafficLight", unitName("trafficLight", index), equipment, signal.position, { signal });
  }
}
