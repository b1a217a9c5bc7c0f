import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import type {
  ManagementCenter,
  Mapping,
  NamedTrafficLight,
  RoadsideUnit,
  WeightedEquipment,
} from "../model/mapping.ts";
import type { MappingValues } from "./format.ts";
import { idHint } from "./id-hint.ts";
import { equipmentOf, type Prototypes } from "./prototypes.ts";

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
    const equipment = equipmentOf(prototypes.resolve(entry, at));
    const hasTraffic = federates.some(({ role }) => role === "traffic");
    const existing = (kind: "inductionLoops" | "laneAreaDetectors", ids: readonly string[]): string[] => {
      const known = hasTraffic ? catalog?.detectorIds(kind, ids) : new Set<string>();
      // MOSAIC stops only when an app asks the traffic for such a detector.
      const report = hasTraffic && equipment.applications.length > 0 ? "error" : "warn";
      return ids.filter((id, position) => {
        if (known?.has(id) !== false) return true;
        at.at(kind, position)[report](
          `the traffic's additional files have no such detector "${id}".${idHint(id, known)}`,
        );
        return false;
      });
    };
    return {
      ...equipment,
      inductionLoops: existing("inductionLoops", inductionLoops),
      laneAreas: existing("laneAreaDetectors", laneAreaDetectors),
    };
  });
}

export function readLights(
  { catalog, location }: ReadContext,
  { values, place }: Config<MappingValues>,
  prototypes: Prototypes,
): Pick<Mapping, "namedLights" | "weightedLights"> {
  const named = new Map<string, NamedTrafficLight>();
  const weightedLights: WeightedEquipment[] = [];
  const isMosaic = location.layout === "mosaic";
  const lights = (values.trafficLights ?? []).map(({ tlGroupId: signalId, ...entry }, index) => {
    const light = prototypes.resolve(entry, place.at("trafficLights", index));
    // Only VSimRTI takes a light's weight from its prototype.
    return { light, signalId, weight: isMosaic || signalId !== undefined ? entry.weight : light.values.weight };
  });
  // And only there is an entry without a weight never chosen beside one that has one.
  const usualWeight = isMosaic || lights.every(({ weight }) => !weight) ? 1 : 0;
  for (const { light, signalId, weight = signalId === undefined ? usualWeight : 0 } of lights) {
    const [equipment, key] = [equipmentOf(light), light.place.at("tlGroupId")];
    if (weight > 0) weightedLights.push({ ...equipment, weight });
    if (signalId === undefined) {
      if (weight === 0 && !key.isRefused)
        light.place.warn("has no effect, as it has neither a light's id nor a weight above 0.");
      continue;
    }
    const ids = catalog?.signalIds();
    if (ids?.has(signalId) === false) {
      const hint = key.suggest(() => idHint(signalId, ids));
      key.warn(`has no effect, as the road network has no traffic light "${signalId}".${hint}`);
      continue;
    }
    if (named.has(signalId)) key.warn(`the light "${signalId}" is mapped twice. Only this entry counts.`);
    named.set(signalId, { ...equipment, signalId, origin: key.origin });
  }
  return { namedLights: [...named.values()], weightedLights };
}
