import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../support/errors.ts";
import { isFolder } from "../support/files.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { bundledScenarioFolder, bundledScenarioNames } from "./bundled.ts";
import { displayPath, filesIn, namesIn, resolvePath, suggestFile } from "./input/paths.ts";

/** `sumo` is a bare `.sumocfg`. */
type Layout = "vsimrti" | "mosaic" | "sumo";

export interface ScenarioLocation {
  readonly layout: Layout;
  readonly directory: string;
  readonly mainFile: string;
}

export const SUMO_CONFIG_NAME = /\.sumo\.?cfg$/i;

const EXPECTED = "scenario_config.json, vsimrti/vsimrti_config.xml or a .sumocfg";

function fromFile(mainFile: string): ScenarioLocation {
  const folder = dirname(mainFile);
  if (SUMO_CONFIG_NAME.test(mainFile)) return { layout: "sumo", directory: folder, mainFile };
  if (/\.json$/i.test(mainFile)) return { layout: "mosaic", directory: folder, mainFile };
  if (/(?<!\.(net|osm|rou))\.xml$/i.test(mainFile)) {
    return { layout: "vsimrti", directory: /^vsimrti$/i.test(basename(folder)) ? dirname(folder) : folder, mainFile };
  }
  const isMap = /\.(net\.xml|osm|osm\.xml|pbf)(\.gz)?$/i.test(mainFile);
  const hint = isMap ? ' "roadcast convert" makes a scenario from a map.' : "";
  throw new InputError({ file: displayPath(mainFile), message: `expected a scenario's folder, ${EXPECTED}.${hint}` });
}

function fromFolder(folder: string): ScenarioLocation {
  const names = ["scenario_config.json", "vsimrti/vsimrti_config.xml", "vsimrti_config.xml"];
  const main = names.map((name) => resolvePath(folder, name)).find((file) => existsSync(file));
  if (main !== undefined) return fromFile(main);
  const sumoConfigs = filesIn(folder, SUMO_CONFIG_NAME);
  if (sumoConfigs.length === 1) return fromFile(sumoConfigs[0]!);
  const message =
    sumoConfigs.length > 1
      ? `found several SUMO configurations. Name one of them: ${sumoConfigs.map((file) => basename(file)).join(", ")}.`
      : `found no scenario in this folder, expected ${EXPECTED}.`;
  throw new InputError({ file: displayPath(folder), message });
}

/** `reference` is a folder, a main file, or the name of a scenario in `./scenarios` or of a bundled one. */
export function locateScenario(reference: string): ScenarioLocation {
  const path = existsSync(reference) ? resolve(reference) : resolvePath(".", reference);
  const isName = /^[^/\\]+$/.test(reference) && !/^\.\.?$/.test(reference);
  const named = (): string | undefined => {
    if (!isName) return undefined;
    const own = resolvePath("scenarios", reference);
    const bundled = bundledScenarioNames().find((name) => name.toLowerCase() === reference.toLowerCase());
    return isFolder(own) ? own : bundled && bundledScenarioFolder(bundled);
  };
  if (existsSync(path) && !isFolder(path)) return fromFile(path);
  if (isFolder(path)) {
    try {
      return fromFolder(path);
    } catch (error) {
      // The results of the last run may lie in a folder of the scenario's name.
      if (named() === undefined) throw error;
    }
  }
  const folder = named();
  if (folder !== undefined) return fromFolder(folder);
  const names = [
    ...new Set([
      ...namesIn("scenarios").filter((name) => isFolder(join("scenarios", name))),
      ...bundledScenarioNames(),
    ]),
  ];
  const hint = isName ? didYouMean(reference, [...names, ...namesIn(".")]) : suggestFile(path);
  const list = hint === "" && names.length > 0 ? ` Scenarios known by name: ${names.join(", ")}.` : "";
  throw new InputError({ file: reference, message: `there is no such scenario, folder or file.${hint}${list}` });
}

/** The first of `names` in an `etc/` beside the scenario's `scenarios/` folder, or else in `./etc`. */
export function findInEtc({ directory }: ScenarioLocation, ...names: string[]): string | undefined {
  const parent = dirname(directory);
  const installation = /^scenarios$/i.test(basename(parent)) ? dirname(parent) : parent;
  const candidates = [installation, "."].flatMap((folder) => names.map((name) => resolve(folder, "etc", name)));
  // A scenario in /data or /tmp has nothing to do with the system's /etc.
  return candidates.find((file) => dirname(file) !== resolve("/etc") && existsSync(file));
}
