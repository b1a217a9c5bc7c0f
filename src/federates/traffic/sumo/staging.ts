import { basename, dirname, join } from "node:path";
import type { NetworkSource, TrafficSettings } from "../../../scenario/model/traffic.ts";
import { readingInterruptibly } from "../../../support/signals.ts";
import type { InputFiles } from "./input-files.ts";
import { defineMappingTypes } from "./mapping-types.ts";
import type { SumoSession } from "./session.ts";
import type { WorkFolder } from "./work-folder.ts";

/** Files by their names in the work folder. */
export interface StagedScenario {
  readonly network: string;
  readonly routeFiles: readonly string[];
  readonly additionalFiles: readonly string[];
  /** The mapping may need a route that SUMO would otherwise read only later. */
  readonly loadAllRoutes: boolean;
  /** SUMO's id for each type of the mapping. */
  readonly typeIds: ReadonlyMap<string, string>;
}

/** Puts all that SUMO reads into the work folder. */
export async function stageScenario(
  settings: TrafficSettings,
  folder: WorkFolder,
  files: InputFiles,
  session: SumoSession,
): Promise<StagedScenario> {
  const stage = (given: readonly string[]) => readingInterruptibly(given, () => given.map((file) => files.stage(file)));
  const additionalFiles = stage(settings.additionalFiles);
  const routeFiles = stage(settings.routeFiles);
  const types = defineMappingTypes(settings, files.types);
  const hasSpawners = settings.vehicleTypes.length > 0;
  if (hasSpawners) additionalFiles.unshift(folder.write("mapping-types.add.xml", types.xml));
  const network = await stageNetwork(settings.network, folder, session);
  return {
    network,
    routeFiles,
    additionalFiles,
    loadAllRoutes: hasSpawners && files.hasLateRoutes,
    typeIds: types.sumoIds,
  };
}

/** Gives the name of the `.net.xml` in the work folder, after building it if the scenario has none. */
async function stageNetwork(source: NetworkSource, folder: WorkFolder, session: SumoSession): Promise<string> {
  if (source.kind === "net") return folder.link(source.file);
  if (source.kind === "database") {
    const { writeNetFile } = await import("../../../roads/sumo-net/write-net.ts");
    const name = folder.output("network.net.xml", dirname(source.file));
    writeNetFile(source, join(folder.path, name));
    return name;
  }
  const stem = basename(source.nodeFile)
    .split(".")[0]!
    .replace(/[^\w-]/g, "_");
  const name = folder.output(`${stem}.net.xml`, dirname(source.nodeFile));
  const args = [`--node-files=${folder.link(source.nodeFile)}`, `--edge-files=${folder.link(source.edgeFile)}`];
  if (source.connectionFile !== undefined) args.push(`--connection-files=${folder.link(source.connectionFile)}`);
  if (source.typeFile !== undefined) args.push(`--type-files=${folder.link(source.typeFile)}`);
  await session.netconvert([...args, "--xml-validation=never", `--output-file=${name}`], source.edgeFile);
  return name;
}
