import * as v from "valibot";
import type { ActiveFederate, FederateReader, ReadContext } from "../context.ts";
import { defineFormat } from "../input/keys.ts";
import { displayPath, resolvePath, suggestFile } from "../input/paths.ts";
import { readCell2Dialect, readMosaicDialect } from "./capacity-dialects.ts";
import { CELL_CONFIG } from "./capacity-formats.ts";
import { GEOSERVER_CONFIG, GEOSERVER_NETWORK, readGeoserverDialect } from "./geoserver-dialect.ts";

type Dialect = "geoserver" | "cell2" | "mosaic";

const ANY_NETWORK = defineFormat("network.json", "A cellular network in any dialect.", v.looseObject({}));

/** The keys of the network's file tell the dialect. Where they do not, the other files and the layout do. */
function dialectOf({ files, location }: ReadContext, federate: ActiveFederate, networkFile: string): Dialect {
  const keys = Object.keys(files.read(networkFile, ANY_NETWORK)?.values ?? {});
  if (keys.includes("globalNetwork")) return "mosaic";
  if (keys.includes("globalRegion")) return "cell2";
  if (keys.some((key) => Object.hasOwn(GEOSERVER_NETWORK.schema.entries, key))) return "geoserver";
  if (federate.id === "cell2") return "cell2";
  const hasGeoserver = files.has(resolvePath(federate.folder, GEOSERVER_CONFIG.fileName));
  return files.has(federate.configFile) || (location.layout === "mosaic" && !hasGeoserver) ? "mosaic" : "geoserver";
}

export const readCell: FederateReader = (context, federate) => {
  const { files } = context;
  const { folder } = federate;
  // A `defaults.xml` of 0.13 may name the network's file as the federate's own.
  const isNetworkFile = federate.configFile === resolvePath(folder, GEOSERVER_NETWORK.fileName);
  const configFile = isNetworkFile ? resolvePath(folder, CELL_CONFIG.fileName) : federate.configFile;
  const config = files.read(configFile, CELL_CONFIG);
  if (config === undefined) return {};
  const networkFile = resolvePath(folder, config.values.networkConfigurationFile);
  const regionsFile = resolvePath(folder, config.values.regionConfigurationFile);
  const unread = (file: string, reason: string): void => {
    if (files.has(file)) files.findings.warn({ file: displayPath(file), message: `has no effect, as ${reason}.` });
  };

  const dialect = dialectOf(context, { ...federate, configFile }, networkFile);
  if (dialect === "geoserver") {
    unread(configFile, "network.json has the keys of VSimRTI 0.13");
    return { cell: readGeoserverDialect(context, folder) };
  }
  unread(resolvePath(folder, GEOSERVER_CONFIG.fileName), "only the network of VSimRTI 0.13 has a Geoserver");
  const regionsKey = config.place.at("regionConfigurationFile");
  if (regionsKey.isGiven && !files.has(regionsFile)) {
    regionsKey.warn(
      `"${config.values.regionConfigurationFile}" is missing, so there are no regions.${suggestFile(regionsFile)}`,
    );
  }
  const read = dialect === "cell2" ? readCell2Dialect : readMosaicDialect;
  return { cell: read(context, { config, networkFile, regionsFile }) };
};
