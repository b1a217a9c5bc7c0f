import { readApplications } from "./applications.ts";
import { readCell } from "./cell/read-cell.ts";
import type { FederateReader } from "./context.ts";
import { readEnvironment } from "./environment/read-environment.ts";
import { readEworld } from "./environment/read-eworld.ts";
import { CUSTOM_CONFIG, readCustomFederate } from "./external/custom.ts";
import { readNs3, readOmnetpp } from "./external/network-simulators.ts";
import { readMapping } from "./mapping/read-mapping.ts";
import type { FederateRole } from "./model/scenario.ts";
import { readOutput } from "./output/read-output.ts";
import { readPacketRadio } from "./packet-radio/read-packet-radio.ts";
import { readReplay } from "./replay/read-replay.ts";
import { readSimpleRadio } from "./simple-radio.ts";

export interface FederateKind {
  readonly role: FederateRole;
  /** Without one, the federate is skipped with a warning. */
  readonly read?: FederateReader;
  /** In the folder of the federate's id. `<id>_config.json` unless it is given here. */
  readonly configName?: string;
  /** Read in its place, if only this one is there. */
  readonly olderConfigName?: string;
}

/** The federates by the ids that VSimRTI and MOSAIC give them. */
export const FEDERATES: ReadonlyMap<string, FederateKind> = new Map<string, FederateKind>([
  ["sumo", { role: "traffic" }],
  ["traffic", { role: "traffic" }],
  ["replay", { role: "traffic", read: readReplay }],
  ["vissim", { role: "traffic", read: readReplay }],
  ["mapping", { role: "mapping", read: readMapping }],
  ["mapping3", { role: "mapping", read: readMapping, configName: "mapping_config.json" }],
  ["application", { role: "application", read: readApplications, olderConfigName: "applications_config.json" }],
  ["applicationNT", { role: "application", read: readApplications }],
  ["sns", { role: "adhoc", read: readSimpleRadio }],
  ["swans", { role: "adhoc", read: readPacketRadio, configName: "swans_config.xml" }],
  ["ns3", { role: "adhoc", read: readNs3 }],
  ["omnetpp", { role: "adhoc", read: readOmnetpp }],
  ["cell", { role: "cell", read: readCell }],
  ["cell2", { role: "cell", read: readCell }],
  ["environment", { role: "environment", read: readEnvironment }],
  ["eventserver", { role: "environment", read: readEnvironment }],
  ["eworld", { role: "environment", read: readEworld }],
  ["output", { role: "output", read: readOutput, configName: "output_config.xml" }],
  ["visualizer", { role: "output", read: readOutput, configName: "visualizer_config.xml" }],
]);

/** Any other id whose folder holds a federate. A run may have several. */
export const CUSTOM: FederateKind = { role: "custom", read: readCustomFederate, configName: CUSTOM_CONFIG.fileName };

/** The federate that each value of `--radio` stands for. */
export const RADIO_FEDERATES = { simple: "sns", packet: "swans", ns3: "ns3", omnetpp: "omnetpp" } as const;

/** Federates of the originals that roadcast does not have. */
export const NOT_OFFERED = ["battery", "charging", "chargingstation", "ns2", "phabmacs", "eworld-vis", "file-vis"];

/** Part of the application federate, so there is nothing to skip. */
export const BUILT_IN = ["navigation"];
