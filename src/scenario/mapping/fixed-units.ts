import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import type { ManagementCenter, Mapping, NamedTrafficLight, RoadsideUnit } from "../model/mapping.ts";
import type { MappingValues } from "./format.ts";
import { idHint } from "./id-hint.ts";
import { equipmentOf, type Prototypes, type Resolved, weighted } from "./prototypes.ts";

export function readRoadsideUnits(
  { site }: ReadContext,
  { values, place }: Config<MappingValues>,
  prototypes: Prototypes,
): RoadsideUnit[] {
  return (values.rsus ?? []).flatMap(({ position, lat, lon, ...entry }, index) => {
    const at = place.at("rsus", index);
    const equipment = equipmentOf(prototypes.resolve(entry, at));
    const pick = (key: "lat" | "lon", flat: number | undefined): number | undefined => {
      if (flat === undefined || position === undefined) return flat ?? position?.[key];
      if (at.at(key).isOverridden) return flat;
      if (!at.at("position").isOverridden) at.at(key).warn("has no effect, as position is given too.");
      return position[key];
    };
    const [north, east] = [pick("lat", lat), pick("lon", lon)];
    if (north !== undefined && east !== undefined)
      return [{ ...equipment, position: site.point({ lat: north, lon: east }, at) }];
    const [hasLat, hasLon] = [at.at("lat").isGiven, at.at("lon").isGiven];
    if (!hasLat && !hasLon) at.at("position").error("is missing, expected latitude and longitude.");
    else if (!hasLat || !hasLon) at.at(hasLat ? "lon" : "lat").error("is missing.");
    return [];
  });
}

export function readManagementCenters(
  { catalog, federates }: ReadContext,
  { values, place }: Config<MappingValues>,
  prototypes: Prototypes,
): ManagementCenter[] {
  return (values.tmcs ?? []).map(({ inductionLoops, laneAreaDetectors, ...entry }, index) => {
    const at = place.at("tmcs", index);
    for (const [kind, ids] of [
      ["inductionLoops", inductionLoops],
      ["laneAreaDetectors", laneAreaDetectors],
    ] as const) {
      const known = federates.some(({ role }) => role === "traffic")
        ? catalog?.detectorIds(kind, ids)
        : new Set<string>();
      for (const [position, id] of ids.entries()) {
        if (known?.has(id) !== false) continue;
        at.at(kind, position).error(
          `the traffic's additional files have no such detector "${id}".${idHint(id, known)}`,
        );
      }
    }
    return { ...equipmentOf(prototypes.resolve(entry, at)), inductionLoops, laneAreas: laneAreaDetectors };
  });
}

export function readLights(
  { catalog }: ReadContext,
  { values, place }: Config<MappingValues>,
  prototypes: Prototypes,
): Pick<Mapping, "namedLights" | "weightedLights"> {
  const named = new Map<string, NamedTrafficLight>();
  const unnamed: Resolved[] = [];
  const list = place.at("trafficLights");
  for (const [index, { tlGroupId: signalId, ...entry }] of (values.trafficLights ?? []).entries()) {
    const light = prototypes.resolve(entry, list.at(index));
    const key = list.at(index, "tlGroupId");
    if (signalId === undefined) {
      unnamed.push(light);
      continue;
    }
    const ids = catalog?.signalIds();
    if (ids?.has(signalId) === false)
      key.error(`the road network has no traffic light "${signalId}".${key.suggest(() => idHint(signalId, ids))}`);
    if (named.has(signalId)) key.warn(`the light "${signalId}" is mapped twice. Only this entry counts.`);
    named.set(signalId, { ...equipmentOf(light), signalId, origin: key.origin });
    if (entry.weight) unnamed.push(light);
  }
  const isDrawn = unnamed.some((light) => (light.values.weight ?? 0) > 0);
  for (const light of isDrawn ? [] : unnamed) {
    if (!light.place.at("tlGroupId").isRefused)
      light.place.warn("has no effect, as it has neither a light's id nor a weight above 0.");
  }
  const drawn = isDrawn ? weighted(unnamed, list) : [];
  return {
    namedLights: [...named.values()],
    weightedLights: drawn.map((light) => ({ ...equipmentOf(light), weight: light.weight })),
  };
}
