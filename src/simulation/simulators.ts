import { findOwnNs3, HOW_TO_GET_NS3 } from "../federates/radio/external/ns3-installation.ts";
import { findSumo, HOW_TO_GET_SUMO, sumoVersion } from "../federates/traffic/sumo/installation.ts";
import { findInstallation } from "../scenario/external-radio/network-simulators.ts";

interface SimulatorStatus {
  readonly name: string;
  readonly found: boolean;
  /** Its version and place, or how to get it. */
  readonly detail: string;
}

async function surveySumo(): Promise<SimulatorStatus> {
  const installation = findSumo();
  if (installation === undefined) return { name: "SUMO", found: false, detail: HOW_TO_GET_SUMO };
  const version = await sumoVersion(installation);
  const detail = version === undefined ? `${installation.sumo} does not run.` : `${version} at ${installation.sumo}`;
  return { name: "SUMO", found: version !== undefined, detail };
}

/** The external simulators on this machine. */
export async function surveySimulators(): Promise<SimulatorStatus[]> {
  const ns3 = findOwnNs3() ?? findInstallation("ns3");
  const omnetpp = findInstallation("omnetpp");
  const howToGetOmnetpp = 'Build it with MOSAIC\'s installer, and name it as "installation" in omnetpp_config.json.';
  return [
    await surveySumo(),
    { name: "ns-3", found: ns3 !== undefined, detail: ns3 ?? HOW_TO_GET_NS3 },
    { name: "OMNeT++", found: omnetpp !== undefined, detail: omnetpp ?? howToGetOmnetpp },
  ];
}
