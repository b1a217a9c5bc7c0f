import type { Scenario } from "../scenario/model/scenario.ts";

/** The files that say where vehicles drive, which are the large ones of a scenario. */
export function trafficFilesOf({ traffic }: Scenario): string[] {
  if (traffic === undefined) return [];
  const { network, sumoConfigFile, databaseFile, routeFiles, additionalFiles } = traffic;
  const roads =
    network.kind === "plain"
      ? [network.nodeFile, network.edgeFile, network.connectionFile, network.typeFile]
      : [network.file];
  return [sumoConfigFile, databaseFile, ...roads, ...routeFiles, ...additionalFiles].filter(
    (file) => file !== undefined,
  );
}
