import { dirname, join, resolve } from "node:path";
import * as v from "valibot";
import { type InputKind, kindOf, requireFile, stemOf } from "../convert/files.ts";
import type { OsmOptions } from "../convert/osm/collector.ts";
import { readSpeedsFile } from "../convert/osm/speeds.ts";
import type { Conversion, RouteEnd, RouteSearch } from "../convert/request.ts";
import { utmDefinition } from "../geo/projection.ts";
import { type GeoPoint, isOnGlobe } from "../geo/shapes.ts";
import { ROAD_CLASSES } from "../roads/road-classes.ts";
import { numberFrom, SEED, wholeNumberFrom } from "../support/option-rules.ts";
import type { ConvertSettings } from "./convert-settings.ts";
import { usageError } from "./flags.ts";

/** The original's steps, and what each reads. */
const STEPS: Readonly<Record<string, readonly InputKind[]>> = {
  osm2db: ["osm"],
  osm2sumo: ["osm"],
  db2sumo: ["database"],
  sumo2db: ["net", "routes"],
  db2vsimrti: ["database"],
  convert: ["database"],
};
const UNSUPPORTED = {
  db2shp: "Shapefiles are not written. GIS programs read what --geojson FILE writes.",
  osm2shp: "Shapefiles are not written. GIS programs read what --geojson FILE writes.",
  srtm2db: "Roads have no height in roadcast, so there is nothing to import.",
};
const MINOR_CLASSES = ["service", "living_street", "road", "unclassified"];
const MAX_VEHICLES = 10_000_000;
const MAX_ROUTES = 100;
const LATITUDE = numberFrom(-90, 90, "a latitude");
const LONGITUDE = numberFrom(-180, 180, "a longitude");

export function conversionOf(operand: string | undefined, settings: ConvertSettings): Conversion {
  for (const [name, reason] of Object.entries(UNSUPPORTED))
    if (settings.isSet(name)) throw usageError(`--${name}`, reason);
  const [step, secondStep] = Object.keys(STEPS).filter((name) => settings.isSet(name));
  if (secondStep !== undefined)
    throw usageError(`--${secondStep}`, `It is a second step besides --${step}; give one at a time.`);
  const exportsRoutes = settings.isSet("export-routes");
  const { file, kind, routeFile } = inputOf(operand, step, exportsRoutes, settings);
  const out = settings.path("out");
  const beside = (ending: string): string => join(out ?? dirname(file), stemOf(file) + ending);
  const makesScenario = step === "db2vsimrti" || (step === undefined && out !== undefined);
  const makesDatabase = step === "convert" || (step !== undefined && kind !== "database");
  const makesSumoFiles = step === "db2sumo" || step === "osm2sumo";
  const conversion: Conversion = {
    input: {
      file,
      osm: kind === "osm" ? osmOptionsOf(settings, step === undefined, makesScenario) : undefined,
      zone: kind === "net" ? zoneOf(settings) : undefined,
      routeFile,
      search: searchOf(settings),
    },
    force: settings.isSet("force"),
    scenario: makesScenario ? scenarioOf(out ?? beside(""), settings) : undefined,
    databaseFile: makesDatabase
      ? ((kind === "database" ? undefined : settings.path("database")) ?? beside(".db"))
      : undefined,
    sumo: makesSumoFiles
      ? {
          prefix: settings.path("sumo-prefix") ?? beside(""),
          withSignals: settings.isSet("export-traffic-lights"),
          withNet: settings.isSet("execute-netconvert"),
        }
      : undefined,
    exportedRouteFile: exportsRoutes
      ? (settings.path("route-file") ?? (makesSumoFiles ? undefined : beside(".rou.xml")))
      : undefined,
    cleanedOsmFile:
      kind === "osm" && step !== undefined && settings.isSet("execute-osmosis") ? beside("_cleaned.osm") : undefined,
    geoJsonFile: settings.path("geojson"),
  };
  const addsRoutes = kind === "database" && (routeFile !== undefined || conversion.input.search !== undefined);
  if (step === undefined && !makesScenario && !addsRoutes && !exportsRoutes && conversion.geoJsonFile === undefined) {
    throw usageError("--out", "It is missing. Usage: roadcast convert <map> --out <dir> [--vehicles <n>]");
  }
  settings.refuseUnread(step === undefined ? "this conversion" : `--${step} with this input`);
  return conversion;
}

/** A route file as the input of `--sumo2db` goes into the database, which is then the map. */
function inputOf(
  operand: string | undefined,
  step: string | undefined,
  exportsRoutes: boolean,
  settings: ConvertSettings,
): { file: string; kind: InputKind; routeFile: string | undefined } {
  const named = settings.path("input-file");
  if (operand !== undefined && named !== undefined)
    throw usageError("--input-file", `It is a second map besides ${operand}.`);
  const routeFile = exportsRoutes ? undefined : settings.path("route-file");
  const given = operand === undefined ? named : resolve(operand);
  const file = given ?? (step === "sumo2db" ? routeFile : settings.path("database"));
  if (file === undefined) throw usageError(undefined, "The map is missing. Usage: roadcast convert <map> --out <dir>");
  const kind = kindOf(file, step === undefined ? ["osm", "net", "database"] : STEPS[step]!);
  if (kind !== "routes") return { file, kind, routeFile };
  const database = settings.path("database");
  if (database === undefined)
    throw usageError("--database", "It is missing: routes go into the database of their roads.");
  if (routeFile !== undefined && routeFile !== file)
    throw usageError("--route-file", "It is a second route file besides the input.");
  return { file: database, kind: kindOf(database, ["database"]), routeFile: file };
}

function scenarioOf(directory: string, settings: ConvertSettings): Conversion["scenario"] {
  // A scenario always has all that these add to a step.
  for (const name of ["import-buildings", "export-traffic-lights", "execute-netconvert"]) settings.isSet(name);
  return {
    directory,
    vehicles: settings.number("vehicles", wholeNumberFrom(0, MAX_VEHICLES)),
    seed: settings.number("seed", SEED) ?? 1,
  };
}

function osmOptionsOf(settings: ConvertSettings, withBuildings: boolean, mayJoin: boolean): OsmOptions {
  const all = [...ROAD_CLASSES.keys()];
  const chosen = settings.choices("road-classes", all);
  const dropped = settings.isSet("execute-osmosis") ? MINOR_CLASSES : ["service"];
  const speedsFile = settings.path("osm-speeds-file");
  if (speedsFile !== undefined) requireFile(speedsFile);
  const overwrites = settings.isSet("osm-speeds-overwrite");
  const classSpeeds = new Map([...ROAD_CLASSES].map(([name, { speedKmh }]) => [name, speedKmh / 3.6]));
  return {
    classes: new Set(chosen.length > 0 ? chosen : all.filter((name) => !dropped.includes(name))),
    speeds:
      speedsFile === undefined
        ? { byClass: classSpeeds, fallbackMps: undefined, overwrites }
        : readSpeedsFile(speedsFile, overwrites),
    withBuildings: settings.isSet("import-buildings") || withBuildings,
    withRestrictions: !settings.isSet("ignore-turn-restrictions"),
    keepsIslands: settings.isSet("disable-graph-cleanup"),
    joinsJunctions: mayJoin && !settings.isSet("separate-junctions"),
    leftHand: settings.isSet("left-hand"),
  };
}

/** From the options `<prefix>-lat` and `<prefix>-lon`. */
function placeOf(settings: ConvertSettings, prefix: string): GeoPoint | undefined {
  const lat = settings.number(`${prefix}-lat`, LATITUDE);
  const lon = settings.number(`${prefix}-lon`, LONGITUDE);
  if (lat !== undefined && lon !== undefined) return { lat, lon };
  if (lat === lon) return undefined;
  throw usageError(
    `--${prefix}-${lat === undefined ? "lat" : "lon"}`,
    "It is missing: a place needs both coordinates.",
  );
}

function zoneOf(settings: ConvertSettings): string | undefined {
  const [place, zone] = [placeOf(settings, "import"), settings.text("import-zone")];
  if (zone === undefined) return place && utmDefinition(place);
  const [, number, half = ""] = /^(\d{1,2})\s*([ns]?)$/i.exec(zone) ?? [];
  if (!v.is(wholeNumberFrom(1, 60), Number(number)))
    throw usageError("--import-zone", `Found "${zone}"; expected 1 to 60 with N or S, as in 33N.`);
  if (place !== undefined) throw usageError("--import-zone", "Give either the zone or a place in it.");
  return utmDefinition({ lat: half.toLowerCase() === "s" ? -1 : 1, lon: Number(number) * 6 - 183 });
}

function routeEndOf(settings: ConvertSettings, prefix: "route-begin" | "route-end"): RouteEnd | undefined {
  const pair = settings.text(`${prefix}-latlon`);
  const [lat = Number.NaN, lon = Number.NaN, extra] =
    pair
      ?.trim()
      .split(/\s*[,;\s]\s*/)
      .map((part) => Number(part || "none")) ?? [];
  if (pair !== undefined && !(isOnGlobe(lat, lon) && extra === undefined)) {
    throw usageError(`--${prefix}-latlon`, `Found "${pair}"; expected a latitude and a longitude, as in 52.51,13.35.`);
  }
  const ends = [
    pair === undefined ? undefined : { lat, lon },
    placeOf(settings, prefix),
    settings.text(`${prefix}-node-id`),
    prefix === "route-begin" ? settings.text("route-start-node-id") : undefined,
  ].filter((end) => end !== undefined);
  if (ends.length > 1) throw usageError(`--${prefix}-*`, "It is given twice; name either a place or a node.");
  return ends[0];
}

function searchOf(settings: ConvertSettings): RouteSearch | undefined {
  const [from, to] = [routeEndOf(settings, "route-begin"), routeEndOf(settings, "route-end")];
  if (!settings.isSet("generate-routes") && from === undefined && to === undefined) return undefined;
  if (from === undefined || to === undefined) {
    const prefix = `--route-${from === undefined ? "begin" : "end"}`;
    throw usageError("--generate-routes", `It needs ${prefix}-latlon or ${prefix}-node-id.`);
  }
  return {
    from,
    to,
    count: settings.number("number-of-routes", wholeNumberFrom(1, MAX_ROUTES)) ?? 1,
  };
}
