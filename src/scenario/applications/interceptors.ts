import * as v from "valibot";
import { byPlacedKind, type PlacedKind } from "../../core/unit-kinds.ts";
import type { AppReference } from "../../interactions/equipment.ts";
import { NS_PER_MS } from "../../support/time.ts";
import type { Config, ConfigFiles } from "../input/config-files.ts";
import { defineFormat, type Format } from "../input/keys.ts";
import { displayPath, resolvePath, suggestFile } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import type { ApplicationSettings, CamRules } from "../model/applications.ts";
import {
  ETSI_CLASSES,
  ETSI_PARAMETERS,
  type facilityKeys,
  INTERVAL_CLASSES,
  INTERVAL_PARAMETERS,
  LEGACY_APPLICATIONS,
  type olderSection,
  STANDARD_PACKAGE,
} from "./facility-formats.ts";

type FacilityValues = v.InferOutput<v.ObjectSchema<typeof facilityKeys, undefined>>;
type Entry = NonNullable<FacilityValues["facilityTimerInterceptors"]>["interceptors"][number];
type Params = AppReference["params"];

const OWN_PARAMETERS = defineFormat("Interceptor.json", "An interceptor's parameters.", v.looseObject({}));

class InterceptorReader {
  private readonly files: ConfigFiles;
  private readonly folder: string;
  private readonly camRules: CamRules;

  constructor(files: ConfigFiles, folder: string, camRules: CamRules) {
    this.files = files;
    this.folder = folder;
    this.camRules = camRules;
  }

  fromEntry({ className, configurationFile, configurationString }: Entry, place: Place): AppReference {
    const isEtsi = ETSI_CLASSES.includes(className);
    const format = isEtsi
      ? ETSI_PARAMETERS
      : INTERVAL_CLASSES.includes(className)
        ? INTERVAL_PARAMETERS
        : OWN_PARAMETERS;
    const fromFile = configurationFile && this.readFile(configurationFile, format, place.at("configurationFile"));
    const params = { ...(fromFile || {}), ...configurationString };
    if (isEtsi) this.checkIntervals(params, place);
    return { name: className, params, args: [], origin: place.at("className").origin };
  }

  /** The standard interceptor that does what the section asks for, unless it is off or one of `listed` does its job. */
  fromSection(
    messages: "CAM" | "PUM",
    section: v.InferOutput<typeof olderSection> | undefined,
    place: Place,
    listed: readonly AppReference[],
  ): AppReference[] {
    if (section === undefined) return [];
    const bySpeed = `${messages.toLowerCase()}-by-speed`;
    if (listed.some(({ name }) => name === bySpeed || (name.startsWith(STANDARD_PACKAGE) && name.includes(messages)))) {
      place.warn(`has no effect, as an interceptor generates the ${messages}s.`);
      return [];
    }
    const { interval, mode = interval === undefined ? "etsi" : "user", ...rules } = section;
    const { maxStartOffset } = rules;
    const params: Params = { default: {}, user: { interval, maxStartOffset }, etsi: rules }[mode];
    for (const key of Object.keys(section)) {
      if (key !== "mode" && !(key in params)) place.at(key).warn(`has no effect in the mode "${mode}".`);
    }
    if (mode === "etsi") this.checkIntervals(params, place);
    if (mode === "user" && interval === 0) return [];
    if (mode === "user" && !(interval !== undefined && interval >= NS_PER_MS)) {
      const found = interval === undefined ? "nothing" : `${interval} ns`;
      place.at("interval").error(`expected at least 1 ms for the mode "user", or 0 for off, found ${found}.`);
    }
    const standard = `${STANDARD_PACKAGE}.${mode === "user" ? "interval" : "etsi"}.${messages}Generation`;
    return [{ name: mode === "default" ? bySpeed : standard, params, args: [], origin: place.origin }];
  }

  private readFile(name: string, format: Format<v.GenericSchema<object>>, place: Place): object | undefined {
    const usual = resolvePath(resolvePath(this.folder, "applications"), name);
    const file = [usual, resolvePath(this.folder, name)].find((each) => this.files.has(each));
    if (file !== undefined) return this.files.read(file, format)?.values;
    place.error(`there is no file ${displayPath(usual)}.${suggestFile(usual)}`);
    return undefined;
  }

  private checkIntervals(params: Params, place: Place): void {
    const { minInterval = this.camRules.minIntervalNs, maxInterval = this.camRules.maxIntervalNs } = params;
    const [minMs, maxMs] = [Number(minInterval) / NS_PER_MS, Number(maxInterval) / NS_PER_MS];
    if (maxMs < minMs) place.error(`expected maxInterval to be at least minInterval (${minMs} ms), found ${maxMs} ms.`);
  }
}

/** From the interceptor list, the older `cam` and `pum` sections, and the `cam` elements of VSimRTI 0.9. */
export function readInterceptors(
  files: ConfigFiles,
  folder: string,
  config: Config<FacilityValues> | undefined,
  camRules: CamRules,
): ApplicationSettings["interceptors"] {
  const reader = new InterceptorReader(files, folder, camRules);
  const listed = (config?.values.facilityTimerInterceptors?.interceptors ?? []).map((entry, index) =>
    reader.fromEntry(entry, config!.place.at("facilityTimerInterceptors", "interceptors", index)),
  );
  const sections = config && [
    ...reader.fromSection("CAM", config.values.cam, config.place.at("cam"), listed),
    ...reader.fromSection("PUM", config.values.pum, config.place.at("pum"), listed),
  ];
  const common = [...listed, ...(sections ?? [])];
  const legacyFile = resolvePath(folder, LEGACY_APPLICATIONS.fileName);
  const legacy = files.has(legacyFile) ? files.read(legacyFile, LEGACY_APPLICATIONS) : undefined;
  const of = (kind: PlacedKind): AppReference[] => [
    ...common,
    ...(legacy ? reader.fromSection("CAM", legacy.values[kind].cam, legacy.place.at(kind, "cam"), common) : []),
  ];
  return byPlacedKind(of);
}
