// The XML mapping of VSimRTI 0.9. It creates no vehicles: it equips a share of those that the route files bring.

import { extname } from "node:path";
import * as v from "valibot";
import { byPlacedKind, type PlacedKind } from "../../core/unit-kinds.ts";
import { LEGACY_APPLICATIONS } from "../applications/facility-formats.ts";
import type { ReadContext } from "../context.ts";
import { latitude, longitude } from "../input/geography.ts";
import { alsoSpelt, defineFormat, optional, required } from "../input/keys.ts";
import { displayPath, resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { nonNegative } from "../input/quantities.ts";
import { APP_FOLDERS } from "../model/applications.ts";
import { EMPTY_MAPPING, type EquipmentShares, type Mapping, type WeightedEquipment } from "../model/mapping.ts";

const APP_FILE = /(?<!\.d)\.(jar|ts|js|mts|mjs|wasm)$/i;
const UNKNOWN_FILES = ["applications.xml", "vehicle_properties.xml"];

const shareKeys = {
  classic: optional(nonNegative, "The share without apps, relative to `app-supported`.", 0),
  "app-supported": optional(nonNegative, "The share with apps, relative to `classic`.", 0),
};

export const LEGACY_MAPPING = defineFormat(
  "mapping_config.xml",
  "The mapping of VSimRTI 0.9, in `mapping/`. It is read where there is no `mapping_config.json`.",
  v.object({
    deterministic: optional(v.boolean(), "Equip units in an even pattern, in place of a draw.", true),
    vehicle: optional(v.object(shareKeys), "The vehicles of the route files.", {}),
    rsu: optional(
      v.object({ ...shareKeys, "rsu-positions": optional(v.string(), "The file with their positions.") }),
      "The roadside units.",
      {},
    ),
    trafficLight: alsoSpelt(optional(v.object(shareKeys), "The traffic lights.", {}), "trafficlight", "traffic-light"),
  }),
);

const positions = optional(
  v.array(v.object({ lat: required(latitude, "Degrees north."), lon: required(longitude, "Degrees east.") })),
  "One roadside unit each.",
  [],
);

export const LEGACY_RSU_POSITIONS = defineFormat(
  "rsu_positions.xml",
  "The roadside units of VSimRTI 0.9, in `mapping/`.",
  v.object({ "rsu-positions": optional(v.object({ position: positions }), "The list.", {}), position: positions }),
);

function readRoadsideUnits({ files, site }: ReadContext, file: string, isNamed: boolean): Mapping["roadsideUnits"] {
  const config = isNamed ? files.require(file, LEGACY_RSU_POSITIONS) : files.read(file, LEGACY_RSU_POSITIONS);
  if (config === undefined) return [];
  const placed = (points: typeof config.values.position, list: Place) =>
    points.map((point, index) => ({ applications: [], group: undefined, position: site.point(point, list.at(index)) }));
  return [
    ...placed(config.values["rsu-positions"].position, config.place.at("rsu-positions", "position")),
    ...placed(config.values.position, config.place.at("position")),
  ];
}

const stemOf = (name: string): string => (APP_FILE.test(name) ? name.slice(0, -extname(name).length) : name);

/** What the equipped units of a kind get, from the application federate's folder. */
function readApps(
  context: ReadContext,
  kind: PlacedKind,
  share: Place,
): Pick<EquipmentShares, "choices" | "drawsApps"> {
  const { files, federates, location } = context;
  const folder =
    federates.find(({ role }) => role === "application")?.folder ?? resolvePath(location.directory, "application");
  const config = files.read(resolvePath(folder, LEGACY_APPLICATIONS.fileName), LEGACY_APPLICATIONS);
  const entries = config?.values[kind].mapping.application ?? [];
  const choice = (names: string[], weight: number, { origin }: Place): WeightedEquipment => ({
    applications: names.map((name) => ({ name, params: {}, args: [], origin })),
    group: undefined,
    weight,
  });
  if (config === undefined || entries.length === 0) {
    const own = resolvePath(folder, `applications/${APP_FOLDERS[kind]}`);
    const names = [
      ...new Set(
        files
          .namesIn(own)
          .filter((name) => APP_FILE.test(name))
          .map(stemOf),
      ),
    ].sort();
    if (names.length === 0) share.warn(`no unit gets an app, as there is none in ${displayPath(own)}.`);
    return { choices: [choice(names, 1, share)], drawsApps: false };
  }
  const list = config.place.at(kind, "mapping", "application");
  const choices = entries.map(({ filename, portion }, index) =>
    choice([stemOf(filename)], portion, list.at(index, "filename")),
  );
  const sum = Number(entries.reduce((total, { portion }) => total + portion, 0).toFixed(6));
  if (sum < 1) choices.push(choice([], 1 - sum, list));
  else if (sum !== 1 && sum !== 100)
    list.warn(`the portions add up to ${sum}, not 1 or 100, so they count relative to that.`);
  return { choices, drawsApps: config.values.general.stochastic };
}

export function readLegacyMapping(context: ReadContext, folder: string, file: string): Mapping | undefined {
  const { files, catalog } = context;
  for (const unknown of UNKNOWN_FILES.map((name) => resolvePath(folder, name)).filter((each) => files.has(each))) {
    const message = "has no effect, as its format is not documented. Write what it says in a mapping_config.json.";
    files.findings.warn({ file: displayPath(unknown), message });
  }
  const config = files.read(file, LEGACY_MAPPING);
  if (config === undefined) return undefined;
  const { values, place } = config;
  const sharesOf = (kind: PlacedKind): EquipmentShares | undefined => {
    const { classic, "app-supported": supported } = values[kind];
    if (supported === 0) return undefined;
    const apps = readApps(context, kind, place.at(kind, "app-supported"));
    return { equipped: supported / (classic + supported), drawsUnits: !values.deterministic, ...apps };
  };
  if (catalog?.hasRouteFiles === false)
    place.warn("no vehicle drives: this mapping creates none, and there is no route file.");
  const named = values.rsu["rsu-positions"] || undefined;
  const positionsFile = resolvePath(folder, named ?? LEGACY_RSU_POSITIONS.fileName);
  return {
    ...EMPTY_MAPPING,
    roadsideUnits: readRoadsideUnits(context, positionsFile, named !== undefined),
    shares: byPlacedKind(sharesOf),
  };
}
