import type { FederateReader } from "./context.ts";
import { CUSTOM_CONFIG, readCustomFederate } from "./custom-federates.ts";
import type { FederateRole } from "./model/scenario.ts";
import type { RadioName } from "./options.ts";

interface FederateKind {
  readonly role: FederateRole;
  /** Without one, the federate is skipped with a warning. */
  readonly read?: FederateReader;
  /** In the folder of the federate's id. `<id>_config.json` unless it is given here. */
  readonly configName?: string;
  /** Read in its place, if only this one is there. */
  readonly olderConfigName?: string;
}

/** Building a reader's schemas takes milliseconds, so only those of active federates are imported. */
function lazily(load: () => Promise<FederateReader>): FederateReader {
  return async (context, federate) => (await load())(context, federate);
}

const readApplications = lazily(async () => (await import("./applications/read-applications.ts")).readApplications);
const readCell = lazily(async () => (await import("./cell/read-cell.ts")).readCell);
const readEnvironment = lazily(async () => (await import("./environment/read-environment.ts")).readEnvironment);
const readEworld = lazily(async () => (await import("./environment/read-eworld.ts")).readEworld);
const readGateway = lazily(async () => (await import("./gateway.ts")).readGateway);
const readNs3 = lazily(async () => (await import("./external-radio/network-simulators.ts")).readNs3);
const readOmnetpp = lazily(async () => (await import("./external-radio/network-simulators.ts")).readOmnetpp);
const readMapping = lazily(async () => (await import("./mapping/read-mapping.ts")).readMapping);
const readOutput = lazily(async () => (await import("./output/read-output.ts")).readOutput);
const readPacketRadio = lazily(async () => (await import("./packet-radio/read-packet-radio.ts")).readPacketRadio);
const readTrace = lazily(async () => (await import("./trace/read-trace.ts")).readTrace);
const readSimpleRadio = lazily(async () => (await import("./simple-radio.ts")).readSimpleRadio);

/** The ad hoc radios by their name for `--radio`, each with the id that scenarios give its federate. */
export const RADIOS: Readonly<Record<RadioName, { readonly id: string } & Omit<FederateKind, "role">>> = {
  simple: { id: "sns", read: readSimpleRadio },
  packet: { id: "swans", read: readPacketRadio, configName: "swans_config.xml" },
  ns3: { id: "ns3", read: readNs3 },
  omnetpp: { id: "omnetpp", read: readOmnetpp },
};

/** The federates by the ids that VSimRTI and MOSAIC give them. */
export const FEDERATES: ReadonlyMap<string, FederateKind> = new Map<string, FederateKind>([
  ["sumo", { role: "traffic" }],
  ["traffic", { role: "traffic" }],
  ["replay", { role: "traffic", read: readTrace }],
  ["vissim", { role: "traffic", read: readTrace }],
  ["mapping", { role: "mapping", read: readMapping }],
  ["mapping3", { role: "mapping", read: readMapping, configName: "mapping_config.json" }],
  ["application", { role: "application", read: readApplications, olderConfigName: "applications_config.json" }],
  ["applicationNT", { role: "application", read: readApplications, olderConfigName: "applications_config.json" }],
  ...Object.values(RADIOS).map(({ id, ...radio }) => [id, { role: "adhoc", ...radio }] as const),
  ["cell", { role: "cell", read: readCell }],
  ["cell2", { role: "cell", read: readCell }],
  ["environment", { role: "environment", read: readEnvironment }],
  ["eventserver", { role: "environment", read: readEnvironment }],
  ["eworld", { role: "environment", read: readEworld }],
  ["gateway", { role: "gateway", read: readGateway }],
  ["output", { role: "output", read: readOutput, configName: "output_config.xml" }],
  ["visualizer", { role: "output", read: readOutput, configName: "visualizer_config.xml" }],
]);

/** Any other id whose folder holds a federate. A run may have several. */
export const CUSTOM: FederateKind = { role: "custom", read: readCustomFederate, configName: CUSTOM_CONFIG.fileName };

/** Federates of the originals that roadcast does not have. */
export const NOT_OFFERED = ["battery", "charging", "chargingstation", "ns2", "phabmacs", "eworld-vis", "file-vis"];

/** Part of the application federate, so there is nothing to skip. */
export const BUILT_IN = ["navigation"];
