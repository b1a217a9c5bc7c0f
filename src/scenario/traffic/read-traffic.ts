import { basename, dirname } from "node:path";
import * as v from "valibot";
import type { GeoPoint } from "../../geo/shapes.ts";
import type { VehicleType } from "../../interactions/vehicle-type.ts";
import { withDatabase } from "../../roads/database/open.ts";
import { type DatabaseRoutes, readDatabaseRoutes } from "../../roads/database/routes.ts";
import { isTypeAttribute, unknownTypeAttributeWarning } from "../../roads/demand/type-attribute-names.ts";
import type { RoadNetwork } from "../../roads/network.ts";
import { readNetworkLocation, readRoadNetwork } from "../../roads/read-network.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import { parseSeconds } from "../../support/sumo-values.ts";
import { formatSeconds, NS_PER_MS, secondsToNs } from "../../support/time.ts";
import type { ActiveFederate, BaseContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import { displayPath, filesIn, resolvePath } from "../input/paths.ts";
import { SUMO_CONFIG_NAME } from "../locate.ts";
import type { TrafficSettings } from "../model/traffic.ts";
import { sumoHostOf } from "../programs/hosts.ts";
import type { NetworkPlacement } from "../projection.ts";
import { Catalog } from "./catalog.ts";
import { existingFile, findDatabase, namedNetwork, unnamedNetwork } from "./find-files.ts";
import { SUMO_CONFIG } from "./sumo-config.ts";
import { type SumoOptions, withArguments } from "./sumo-options.ts";
import { listedFiles, readSumocfg, stepNsOf } from "./sumocfg.ts";

export interface TrafficReading {
  readonly placement: NetworkPlacement | undefined;
  readonly catalog: Catalog;
  /** The mapping is read later, as it needs the two above. */
  withTypes(vehicleTypes: readonly VehicleType[]): TrafficSettings;
}

type SumoConfig = Config<v.InferOutput<typeof SUMO_CONFIG.schema>>;

/** A bare `.sumocfg` says the rest itself. */
const BESIDE_SUMOCFG = { ...SUMO_CONFIG, schema: v.pick(SUMO_CONFIG.schema, ["defaultsOfRelease"]) };

/** Options that are fields of the scenario. */
const TAKEN_OPTIONS = ["net-file", "route-files", "additional-files", "begin", "end", "step-length", "seed", "random"];

function findSumocfg({ values, place }: SumoConfig, folder: string): string | undefined | null {
  const key = place.at("sumoConfigurationFile");
  if (values.sumoConfigurationFile) return existingFile(resolvePath(folder, values.sumoConfigurationFile), key) ?? null;
  const [first, second] = filesIn(folder, SUMO_CONFIG_NAME);
  if (second !== undefined) key.warn(`is not given, so of several SUMO configurations ${basename(first!)} is used.`);
  return first;
}

/** In both layouts the scenario's clock and seed rule, as they did there. */
function warnOfOverruled(options: SumoOptions, { plan }: BaseContext, stepNs: number): void {
  const timeNs = (name: string): number => secondsToNs(parseSeconds(options.get(name)?.value ?? ""));
  const overruled = (name: string, reason: string): void =>
    options.get(name)?.place.warn(`SUMO's option "${name}" has no effect: ${reason}.`);
  if (timeNs("step-length") !== stepNs)
    overruled("step-length", `the step is updateInterval, ${formatSeconds(stepNs)} s`);
  if (timeNs("begin") !== plan.beginNs) overruled("begin", `the scenario starts at ${formatSeconds(plan.beginNs)} s`);
  if (timeNs("end") >= 0 && timeNs("end") < plan.endNs)
    overruled("end", `the scenario runs until ${formatSeconds(plan.endNs)} s`);
  overruled("seed", "SUMO gets the scenario's seed");
  overruled("random", "SUMO gets the scenario's seed");
}

function warnOfOlderStep({ defaults }: ActiveFederate, stepNs: number): void {
  if (defaults?.update === undefined || defaults.update * NS_PER_MS === stepNs) return;
  const step = `the step is updateInterval in sumo_config.json, ${formatSeconds(stepNs)} s`;
  defaults.place.at("update").warn(`has no effect: ${step}.`);
}

function landmarkOf(file: string): GeoPoint | undefined {
  return withDatabase(file, (database) => {
    const [row] = database.rows<[number, number]>(database.isLegacy ? "nodes" : "Node", [], ["lat", "lon"], "LIMIT 1");
    return row && { lat: row[0], lon: row[1] };
  });
}

function warnOfUnknownTypes({ values, place }: SumoConfig, vehicleTypes: readonly VehicleType[]): void {
  const names = vehicleTypes.map(({ name }) => name);
  for (const [name, attributes] of Object.entries(values.additionalVehicleTypeParameters ?? {})) {
    const message = `has no effect, as the mapping spawns no type of this name.${didYouMean(name, names)}`;
    if (!names.includes(name)) place.at("additionalVehicleTypeParameters", name).warn(message);
    for (const key of Object.keys(attributes).filter((key) => !isTypeAttribute(key)))
      place.at("additionalVehicleTypeParameters", name, key).warn(unknownTypeAttributeWarning(key));
  }
}

/** Undefined after an error that leaves no road network. */
export function readTraffic(context: BaseContext, federate: ActiveFederate): TrafficReading | undefined {
  const { files, location } = context;
  const { findings } = files;
  const isBare = location.layout === "sumo";
  const config = isBare ? undefined : files.read(federate.configFile, SUMO_CONFIG);
  if (!isBare && config === undefined) return undefined;
  const values = config?.values ?? v.parse(SUMO_CONFIG.schema, {});
  const { defaultsOfRelease } = (config ?? files.read(federate.configFile, BESIDE_SUMOCFG))?.values ?? {};
  const sumoConfigFile = config === undefined ? location.mainFile : findSumocfg(config, federate.folder);
  const sumocfg = sumoConfigFile ? readSumocfg(files, sumoConfigFile) : undefined;
  if (sumoConfigFile === null || (sumoConfigFile !== undefined && sumocfg === undefined)) return undefined;

  let options: SumoOptions = sumocfg?.options ?? new Map();
  if (config !== undefined) {
    options = withArguments(
      options,
      values.additionalSumoParameters ?? "",
      config.place.at("additionalSumoParameters"),
    );
  }
  const stepNs = isBare ? stepNsOf(options) : values.updateInterval;
  if (!isBare) warnOfOverruled(options, context, stepNs);
  if (!isBare) warnOfOlderStep(federate, stepNs);
  const passedOn = [...options].filter(([name]) => !TAKEN_OPTIONS.includes(name));
  const sumoOptions = new Map(passedOn.map(([name, { value }]) => [name, value]));
  if (!isBare && values.additionalSumoParameters === undefined && !sumoOptions.has("time-to-teleport")) {
    sumoOptions.set("time-to-teleport", "0");
  }

  const folder = sumoConfigFile === undefined ? federate.folder : dirname(sumoConfigFile);
  const [routeFiles = [], additionalFiles = []] = ["route-files", "additional-files"].map((name) => {
    const option = options.get(name);
    return option && listedFiles(option, folder).flatMap((file) => existingFile(file, option.place) ?? []);
  });
  const databaseFile = findDatabase(context);
  const netOption = options.get("net-file");
  if (netOption === undefined)
    sumocfg?.place.at("input", "net-file").error("is missing, expected the road network's file.");
  const network = netOption
    ? namedNetwork(netOption, folder, databaseFile)
    : sumocfg === undefined
      ? unnamedNetwork(folder, databaseFile, federate.place)
      : undefined;
  if (network === undefined) return undefined;

  let roads: RoadNetwork | undefined;
  const sources = { network, routeFiles, additionalFiles, roads: () => (roads ??= readRoadNetwork(network)) };
  const noRoutes: DatabaseRoutes = { routes: new Map(), unusable: new Map() };
  const database =
    databaseFile === undefined ? noRoutes : findings.attempt(() => readDatabaseRoutes(databaseFile, network));
  const networkLocation = findings.attempt(() => readNetworkLocation(network));
  const networkFile = { file: displayPath(network.kind === "plain" ? network.nodeFile : network.file) };
  const catalog = new Catalog(sources, database, findings);
  if (location.layout === "mosaic" && network.kind === "net") catalog.preferRouteFiles();
  return {
    placement: networkLocation && {
      location: networkLocation,
      landmark: () => (databaseFile === undefined ? undefined : findings.attempt(() => landmarkOf(databaseFile))),
      place: findings.reporter(networkFile),
    },
    catalog,
    withTypes(vehicleTypes) {
      if (config !== undefined && !findings.hasErrors) warnOfUnknownTypes(config, vehicleTypes);
      const extras = Object.entries(values.additionalVehicleTypeParameters ?? {});
      return {
        ...sources,
        simulator: context.options.traffic ?? (federate.id === "traffic" ? "builtin" : "sumoIfInstalled"),
        stepNs,
        databaseFile,
        routes: catalog.databaseRoutes,
        vehicleTypes,
        extraTypeAttributes: new Map(extras),
        extraTypeOrigins: new Map(
          extras.map(([name]) => [name, config!.place.at("additionalVehicleTypeParameters", name).origin]),
        ),
        timeGapOffsetSeconds: values.timeGapOffset,
        flowWindowNs: values.trafficFlowMeasurementWindowInS,
        sumoConfigFile,
        sumoOptions,
        sumoOptionOrigins: new Map(passedOn.map(([name, { place }]) => [name, place.origin])),
        defaultsOfRelease,
        failOnInsertionError: values.exitOnInsertionError,
        showSumoWindow: values.visualizer,
        host: sumoHostOf(context, federate),
      };
    },
  };
}
