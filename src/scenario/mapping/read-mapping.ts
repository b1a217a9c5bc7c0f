import { existsSync } from "node:fs";
import { didYouMean } from "../../support/nearest-name.ts";
import type { FederateReader, ReadContext } from "../context.ts";
import { EMPTY_MAPPING, type Mapping, type WeightedEquipment } from "../model/mapping.ts";
import { readLights, readManagementCenters, readRoadsideUnits } from "./fixed-units.ts";
import { MAPPING_CONFIG } from "./format.ts";
import { readLegacyMapping } from "./legacy-mapping.ts";
import { equipmentOf, inheritsDespiteEmptyList, Prototypes, type Resolved } from "./prototypes.ts";
import { SpawnerReader } from "./spawners.ts";

/** The keys of a type that reach a vehicle from a route file. */
const EQUIPMENT_KEYS = ["name", "group", "applications", "weight"];

/** A prototype equips the route files' vehicles of its name with the chance of its weight. A distribution wins. */
function routeFileEquipment(
  { catalog }: ReadContext,
  prototypes: Prototypes,
  fixedUnitTypes: ReadonlySet<string>,
): Map<string, WeightedEquipment[]> {
  const equipment = new Map<string, WeightedEquipment[]>();
  for (const [name, prototype] of prototypes.byName) {
    const weight = Math.min(1, prototype.values.weight ?? 1);
    const bare = { applications: [], group: undefined, weight: 1 - weight };
    equipment.set(
      name,
      [{ ...equipmentOf(prototype), weight }, bare].filter((choice) => choice.weight > 0),
    );
  }
  for (const name of prototypes.distributionNames) {
    // Here, unlike in a spawner, MOSAIC takes an empty list of apps at its word.
    const choices = prototypes.distribution(name)!.map((choice) => ({
      applications: inheritsDespiteEmptyList(choice) ? [] : choice.applications,
      group: choice.group,
      weight: choice.weight,
    }));
    equipment.set(name, choices);
  }
  const wanted = [...equipment].filter(([, choices]) =>
    choices.some((each) => each.applications.length > 0 || each.group),
  );
  const names = wanted.map(([name]) => name);
  // Without route files, the types come from a recording or a custom federate.
  const types = catalog?.typesAmong(names) ?? names.filter((name) => !fixedUnitTypes.has(name));
  return new Map(types.map((name) => [name, equipment.get(name)!]));
}

function warnOfDrivingValues({ values, place }: Resolved, typeName: string): void {
  const keys = Object.keys(values).filter((key) => !EQUIPMENT_KEYS.includes(key) && place.at(key).isGiven);
  if (keys.length === 0) return;
  const reason = `vehicles from route files keep those of their vType "${typeName}"`;
  place.warn(`its driving values have no effect (${keys.join(", ")}): ${reason}.`);
}

/** Spare prototypes are common and harmless. These are the ones that were probably meant for something. */
function warnOfIdlePrototypes({ catalog }: ReadContext, prototypes: Prototypes, hasSpawners: boolean): void {
  const isSpareUsual = hasSpawners && [...prototypes.used].every((name) => prototypes.byName.has(name));
  for (const [name, prototype] of prototypes.byName) {
    const { applications, place } = prototype;
    if (prototypes.used.has(name) || !catalog?.hasRouteFiles) continue;
    const isType = catalog.typesAmong([name]).length > 0;
    const typeIds = isType ? undefined : catalog.typeIds();
    if (typeIds !== undefined && applications.length > 0 && !isSpareUsual) {
      const message = `no unit gets these apps: no entry and no vType of the route files is named "${name}".`;
      place.at("name").warn(message + place.suggest(() => didYouMean(name, typeIds)));
    } else if (isType) warnOfDrivingValues(prototype, name);
  }
}

export const readMapping: FederateReader = (context, { folder, configFile }) => {
  const { files } = context;
  const oldFile = configFile.replace(/\.json$/i, ".xml");
  if (configFile === oldFile || (!existsSync(configFile) && files.has(oldFile))) {
    return { mapping: readLegacyMapping(context, folder, oldFile) ?? EMPTY_MAPPING };
  }
  const config = files.require(configFile, MAPPING_CONFIG);
  if (config === undefined) return {};
  const { values, place } = config;
  const { start, end = Number.POSITIVE_INFINITY, adjustStartingTimes, ...switches } = values.config;
  const shiftNs = adjustStartingTimes ? start : 0;
  if (end <= start) place.at("config", "end").warn("is not after start, so nothing is spawned.");
  const prototypes = new Prototypes(context, config);
  const spawners = new SpawnerReader(context, config, prototypes).read();
  const vehicleTypes = new Set(prototypes.used);
  const spareDistributions = prototypes.distributionNames.filter((name) => !prototypes.hasRead(name));
  const mapping: Mapping = {
    ...EMPTY_MAPPING,
    spawners,
    windowStartNs: start - shiftNs,
    windowEndNs: end - shiftNs,
    randomizeFlows: switches.randomizeFlows,
    randomizeStartingTimes: switches.randomizeStartingTimes,
    randomizeWeights: switches.randomizeWeights,
    servers: (values.servers ?? []).map((entry, index) =>
      equipmentOf(prototypes.resolve(entry, place.at("servers", index))),
    ),
    managementCenters: readManagementCenters(context, config, prototypes),
    roadsideUnits: readRoadsideUnits(context, config, prototypes),
    ...readLights(context, config, prototypes),
    routeFileOrder: switches.fixedOrder ? "patterned" : "random",
    routeFileEquipment: routeFileEquipment(
      context,
      prototypes,
      new Set([...prototypes.used].filter((name) => !vehicleTypes.has(name))),
    ),
  };
  warnOfIdlePrototypes(context, prototypes, mapping.spawners.length > 0);
  for (const name of context.catalog?.typesAmong(spareDistributions) ?? []) {
    for (const member of prototypes.distribution(name)!) warnOfDrivingValues(member, name);
  }
  if (
    switches.randomizeWeights &&
    prototypes.distributionNames.length > 0 &&
    !spawners.some(({ fromDistribution }) => fromDistribution)
  )
    place.at("config", "randomizeWeights").warn("has no effect, as no spawner has a typeDistribution.");
  if (
    mapping.spawners.length > 0 &&
    !context.federates.some(({ role, read }) => role === "traffic" && read === undefined)
  ) {
    place.warn("its vehicles do not drive, as neither SUMO nor the built-in traffic is on.");
  }
  return { mapping };
};
