import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import * as v from "valibot";
import type { ActiveFederate, FederateReader, ReadContext } from "../context.ts";
import { defineFormat, optional, withoutEffect } from "../input/keys.ts";
import { displayPath, resolvePath, suggestFile } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import type { NetworkLaunch } from "../model/external-radio.ts";
import type { RemoteHost } from "../model/programs.ts";
import { hostOf } from "../programs/hosts.ts";
import { commandKey, statedLaunch } from "../programs/launch.ts";
import { NS3_FEDERATE_CONFIG } from "./ns3-federate-config.ts";
import { readNs3Wifi } from "./ns3-wifi.ts";

type Simulator = "ns3" | "omnetpp";

/** What shows that a folder is MOSAIC's installation of the federate. */
const PROGRAMS: Readonly<Record<Simulator, string>> = { ns3: "run.sh", omnetpp: "omnetpp-federate/omnetpp-federate" };

const commonKeys = {
  installation: optional(v.string(), "MOSAIC's `bin/fed/<id>`, on the federate's host. Found beside `scenarios/`."),
  command: commandKey,
  messages: withoutEffect("Broadcasts, geocasts and unicasts are all carried."),
  baseStations: withoutEffect("Cellular messages go through the cell federate."),
};

export const NS3_CONFIG = defineFormat("ns3_config.json", "How ns-3 is started, in `ns3/`.", v.object(commonKeys));

export const OMNETPP_CONFIG = defineFormat(
  "omnetpp_config.json",
  "How OMNeT++ is started, in `omnetpp/`.",
  v.object({ ...commonKeys, federateConfigurationFile: optional(v.string(), "OMNeT++'s own file.", "omnetpp.ini") }),
);

interface Choice {
  readonly launch: NetworkLaunch | undefined;
  readonly installation: string | undefined;
  readonly host: RemoteHost | undefined;
}

/** In MOSAIC's own place for it: beside the scenario's `scenarios/` folder, or in the working directory. */
export function findInstallation(simulator: Simulator, scenarioFolder = "."): string | undefined {
  const parent = dirname(resolve(scenarioFolder));
  return [...(/^scenarios$/i.test(basename(parent)) ? [dirname(parent)] : []), "."]
    .map((home) => resolve(home, "bin", "fed", simulator))
    .find((folder) => existsSync(join(folder, PROGRAMS[simulator])));
}

function choose(
  context: ReadContext,
  federate: ActiveFederate,
  values: v.InferOutput<typeof NS3_CONFIG.schema>,
  place: Place,
): Choice {
  const host = hostOf(context, federate);
  const launch = statedLaunch(federate, values.command, place.at("command"));
  const key = place.at("installation");
  if (values.installation === undefined) return { host, launch, installation: undefined };
  if (launch?.kind === "command") key.warn('has no effect beside "command".');
  if (host !== undefined) {
    if (!values.installation.startsWith("/")) key.error(`expected an absolute path on the host "${host.id}".`);
    return { host, launch, installation: values.installation };
  }
  const installation = resolvePath(federate.folder, values.installation);
  const program = join(installation, PROGRAMS[federate.id as Simulator]);
  if (launch === undefined && !existsSync(program)) key.error(`there is no ${displayPath(program)}.`);
  return { host, launch, installation };
}

export const readNs3: FederateReader = (context, federate) => {
  const { folder, configFile } = federate;
  const config = context.files.read(configFile, NS3_CONFIG);
  if (config === undefined) return {};
  const { host, ...choice } = choose(context, federate, config.values, config.place);
  const launchOfNs3 = (): NetworkLaunch => {
    const mosaicFile = resolvePath(folder, NS3_FEDERATE_CONFIG.fileName);
    const fitsMosaic = existsSync(mosaicFile);
    const found = fitsMosaic && host === undefined ? findInstallation("ns3", context.location.directory) : undefined;
    const installation = choice.installation ?? found;
    if (installation === undefined) return { kind: "ownNs3", wifi: readNs3Wifi(context.files, folder) };
    if (!fitsMosaic) config.place.at("installation").error(`MOSAIC's federate needs ${displayPath(mosaicFile)}.`);
    return { kind: "mosaicNs3", installation };
  };
  return { adhoc: { kind: "external", simulator: "ns3", host, folder, launch: choice.launch ?? launchOfNs3() } };
};

export const readOmnetpp: FederateReader = (context, federate) => {
  const { folder, configFile } = federate;
  const config = context.files.read(configFile, OMNETPP_CONFIG);
  if (config === undefined) return {};
  const { host, ...choice } = choose(context, federate, config.values, config.place);
  const launchOfOmnetpp = (): NetworkLaunch => {
    const iniFile = resolvePath(folder, config.values.federateConfigurationFile);
    const iniName = relative(folder, iniFile);
    const iniKey = config.place.at("federateConfigurationFile");
    if (!existsSync(iniFile))
      iniKey.error(`OMNeT++ needs ${displayPath(iniFile)}, which is missing.${suggestFile(iniFile)}`);
    else if (iniName.startsWith("..")) iniKey.error(`expected a file inside ${displayPath(folder)}, which is copied.`);
    const found = host === undefined ? findInstallation("omnetpp", context.location.directory) : undefined;
    const installation = choice.installation ?? found ?? "";
    if (installation === "") {
      const advice = "Build it with MOSAIC's installer, and name its folder bin/fed/omnetpp here.";
      config.place.at("installation").error(`is missing, and no OMNeT++ federate was found. ${advice}`);
    }
    return { kind: "mosaicOmnetpp", installation, iniName };
  };
  return {
    adhoc: { kind: "external", simulator: "omnetpp", host, folder, launch: choice.launch ?? launchOfOmnetpp() },
  };
};
