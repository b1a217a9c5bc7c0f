import { join } from "node:path";
import * as v from "valibot";
import { isFolder } from "../../support/files.ts";
import { NS_PER_MS } from "../../support/time.ts";
import type { FederateReader } from "../context.ts";
import type { ConfigFiles } from "../input/config-files.ts";
import { defineFormat, forgiven, optional } from "../input/keys.ts";
import { resolvePath } from "../input/paths.ts";
import { distance, nonNegative, sizeInBytes, speed, time } from "../input/quantities.ts";
import { APP_FOLDERS, type AppConfiguration, type CamRules, DEFAULT_CAM_RULES } from "../model/applications.ts";
import { messageInterval } from "./facility-formats.ts";
import { APPLICATION_CONFIG } from "./format.ts";
import { readInterceptors } from "./interceptors.ts";

/** Beyond any change, and in nanoseconds eleven days. */
const NEVER = 1e15;

const milliseconds = (ns: number): string => `${ns / NS_PER_MS} ms`;

export const ETSI_APPLICATION = defineFormat(
  "EtsiApplication.json",
  "The rules of the stock CAM app, in the application folder. `EtsiApplication_<unit>.json` replaces it for one unit. `null` switches a trigger off.",
  v.object({
    maxStartOffset: optional(
      time("ns"),
      "The first check comes up to this much later.",
      milliseconds(DEFAULT_CAM_RULES.maxStartOffsetNs),
    ),
    minInterval: optional(
      forgiven(messageInterval),
      "The time between two checks.",
      milliseconds(DEFAULT_CAM_RULES.minIntervalNs),
    ),
    maxInterval: optional(
      time("ns"),
      "The longest time between two CAMs.",
      milliseconds(DEFAULT_CAM_RULES.maxIntervalNs),
    ),
    positionChange: optional(distance, "A CAM is sent after moving this far.", DEFAULT_CAM_RULES.positionChangeM),
    headingChange: optional(
      nonNegative,
      "A CAM is sent after turning this many degrees.",
      DEFAULT_CAM_RULES.headingChangeDeg,
    ),
    velocityChange: optional(speed, "A CAM is sent after this change of speed.", DEFAULT_CAM_RULES.speedChangeMps),
    minimalPayloadLength: optional(sizeInBytes("bits"), "The size of a CAM."),
  }),
);

const APP_PARAMETERS = defineFormat("App.json", "An app's parameters.", v.looseObject({}));

/** What lies beside apps and is no app's parameters. */
const OTHER_JSON = /^(package(-lock)?|[tj]sconfig|deno|biome|applications?(NT)?_config)\.json$/i;

function readCamRules(files: ConfigFiles, file: string, bytes: number | undefined): CamRules {
  const config = files.read(file, ETSI_APPLICATION);
  if (config === undefined) return DEFAULT_CAM_RULES;
  const { values, place } = config;
  const isNull = (key: string): boolean => place.at(key).node?.value === null;
  if (values.maxInterval < values.minInterval && !isNull("maxInterval")) {
    const [min, max] = [values.minInterval, values.maxInterval].map(milliseconds);
    place.at("maxInterval").warn(`${max} is less than minInterval, so a CAM is sent at each check, every ${min}.`);
  }
  // In MOSAIC, null switches a trigger off.
  const limit = (key: "maxInterval" | `${"position" | "heading" | "velocity"}Change`): number =>
    isNull(key) ? NEVER : values[key];
  return {
    maxStartOffsetNs: values.maxStartOffset,
    minIntervalNs: values.minInterval,
    maxIntervalNs: limit("maxInterval"),
    positionChangeM: limit("positionChange"),
    headingChangeDeg: limit("headingChange"),
    speedChangeMps: limit("velocityChange"),
    bytes: values.minimalPayloadLength ?? bytes,
  };
}

export const readApplications: FederateReader = ({ files, location }, { folder, configFile }) => {
  const config = files.read(configFile, APPLICATION_CONFIG);
  const { minimalCamLength, minimalDenmLength, msg } = config?.values ?? {};
  const camRules = readCamRules(files, resolvePath(folder, ETSI_APPLICATION.fileName), minimalCamLength);
  const camRulesByUnit = new Map<string, CamRules>();
  const configurations = new Map<string, AppConfiguration>();
  for (const name of files.namesIn(folder)) {
    const file = join(folder, name);
    if (!/\.json$/i.test(name) || OTHER_JSON.test(name) || file === configFile) continue;
    const [isCamFile, unit] = /^EtsiApplication(?:_(.+))?\.json$/i.exec(name) ?? [];
    if (unit !== undefined) camRulesByUnit.set(unit, readCamRules(files, file, minimalCamLength));
    const parameters = isCamFile ? undefined : files.readIfObject(file, APP_PARAMETERS);
    if (parameters === undefined) continue;
    const stem = name.slice(0, -".json".length);
    if ("problems" in parameters) {
      for (const problem of parameters.problems) files.findings.warn(problem);
      configurations.set(stem, { file, values: {}, overriddenParams: [], problems: parameters.problems });
      continue;
    }
    const { values, place } = parameters;
    const overriddenParams = Object.keys(values).filter((key) => place.at(key).isOverridden);
    configurations.set(stem, { file, values, overriddenParams });
  }
  const olderFolder = resolvePath(folder, "applications");
  const kindFolders = Object.entries(APP_FOLDERS).map(([kind, name]) => [kind, resolvePath(olderFolder, name)]);
  return {
    applications: {
      directories: [folder, location.layout === "sumo" ? location.directory : olderFolder],
      kindDirectories: Object.fromEntries(kindFolders.filter(([, path]) => isFolder(path!))),
      interceptors: readInterceptors(files, folder, config, camRules),
      configurations,
      camRules,
      camRulesByUnit,
      minimalMessageBytes: msg?.minimalLength,
      minimalDenmBytes: minimalDenmLength,
    },
  };
};
