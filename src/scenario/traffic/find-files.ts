import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { NetworkSource } from "../../roads/network.ts";
import { APPLICATION_CONFIG } from "../applications/format.ts";
import type { BaseContext } from "../context.ts";
import type { Reporter } from "../input/findings.ts";
import { displayPath, filesIn, resolvePath, suggestFile } from "../input/paths.ts";
import type { SumoOption } from "./sumo-options.ts";
import { listedFiles } from "./sumocfg.ts";

/** Reports a file that a key names and that is not there. */
export function existingFile(file: string, place: Reporter): string | undefined {
  if (existsSync(file)) return file;
  place.error(`the file ${displayPath(file)} does not exist.${suggestFile(file)}`);
  return undefined;
}

export function findDatabase({ files, location, federates }: BaseContext): string | undefined {
  if (location.layout === "sumo") return undefined;
  const application = federates.find(({ role }) => role === "application");
  const config = application && files.read(application.configFile, APPLICATION_CONFIG);
  for (const key of ["databaseFile", "source"] as const) {
    const name = config?.values.navigationConfiguration?.[key];
    if (!name) continue;
    // MOSAIC also looks from where it is started, which is the folder that holds `scenarios/`.
    const candidates = [application!.folder, location.directory, dirname(dirname(location.directory))].map((folder) =>
      resolvePath(folder, name),
    );
    const file = candidates.find((each) => existsSync(each)) ?? candidates[0]!;
    if (!existsSync(file) && config?.values.navigationConfiguration?.type === "no-routing") return undefined;
    return existingFile(file, config!.place.at("navigationConfiguration", key));
  }
  const folders = ["applicationNT", "application", "navigation"].map((name) => resolvePath(location.directory, name));
  const found = [...(application ? [application.folder] : []), ...folders]
    .map((folder) => filesIn(folder, /\.db$/i).filter((file) => !/^thumbs\.db$/i.test(basename(file))))
    .find(({ length }) => length > 0);
  if (found !== undefined && found.length > 1) {
    const names = found.map((file) => basename(file)).join(", ");
    const message = `of several databases (${names}), the first is used. Name one in navigationConfiguration.source.`;
    files.findings.warn({ file: displayPath(dirname(found[0]!)), message });
  }
  return found?.[0];
}

/** The files beside a missing network that it was made from. */
function plainFiles(netFile: string, place: Reporter): NetworkSource | undefined {
  const stem = basename(netFile).replace(/(\.net)?\.xml(\.gz)?$/i, "");
  const [nodeFile, edgeFile, connectionFile, typeFile, programFile] = ["nod", "edg", "con", "typ", "tll"]
    .map((kind) => resolvePath(dirname(netFile), `${stem}.${kind}.xml`))
    .map((file) => (existsSync(file) ? file : undefined));
  if (nodeFile === undefined || edgeFile === undefined) return undefined;
  if (programFile !== undefined)
    place.warn(
      `${basename(netFile)} does not exist, and is built without ${basename(programFile)}. Make it with netconvert.`,
    );
  return { kind: "plain", nodeFile, edgeFile, connectionFile, typeFile };
}

/** The network that a `.sumocfg` names. If that is missing, its plain files or the database stand in. */
export function namedNetwork(
  option: SumoOption,
  folder: string,
  database: string | undefined,
): NetworkSource | undefined {
  const [file = folder] = listedFiles(option, folder);
  if (existsSync(file)) return { kind: "net", file };
  const plain = plainFiles(file, option.place);
  if (plain !== undefined) return plain;
  // With another network at hand, the name is more likely a slip than the file left out to save space.
  if (database === undefined || filesIn(dirname(file), NET_NAME).length > 0) {
    existingFile(file, option.place);
    return undefined;
  }
  option.place.warn(`${basename(file)} does not exist, so the roads are built from ${basename(database)}.`);
  return { kind: "database", file: database };
}

const NET_NAME = /\.net\.xml(\.gz)?$/i;

/** For a scenario without a `.sumocfg`. */
export function unnamedNetwork(
  folder: string,
  database: string | undefined,
  place: Reporter,
): NetworkSource | undefined {
  const nets = filesIn(folder, NET_NAME);
  if (nets.length === 1) return { kind: "net", file: nets[0]! };
  if (nets.length === 0 && database !== undefined) return { kind: "database", file: database };
  const found = nets.length === 0 ? "no road network" : "several road networks";
  place.error(`found ${found} in ${displayPath(folder)}, expected a .sumocfg that names one, or a scenario database.`);
  return undefined;
}
