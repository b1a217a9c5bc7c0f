import { basename, dirname, join } from "node:path";
import type { NetworkSource } from "../../scenario/model/traffic.ts";
import type { SumoSession } from "./session.ts";
import type { WorkFolder } from "./work-folder.ts";

/** Gives the name of the `.net.xml` in the work folder, after building it if the scenario has none. */
export async function stageNetwork(source: NetworkSource, folder: WorkFolder, session: SumoSession): Promise<string> {
  if (source.kind === "net") return folder.link(source.file);
  if (source.kind === "database") {
    const { writeNetFile } = await import("../../roads/sumo-net/write-net.ts");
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
  await session.netconvert([...args, "--xml-validation=never", `--output-file=${name}`], source.edgeFile);
  return name;
}
