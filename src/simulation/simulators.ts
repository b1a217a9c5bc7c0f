import { findSumo, HOW_TO_GET_SUMO, sumoVersion } from "../federates/sumo/installation.ts";

export interface SimulatorStatus {
  readonly name: string;
  readonly found: boolean;
  /** Its version and place, or how to get it. */
  readonly detail: string;
}

async function surveySumo(): Promise<SimulatorStatus[]> {
  const installation = findSumo();
  if (installation === undefined) return [{ name: "SUMO", found: false, detail: HOW_TO_GET_SUMO }];
  const version = await sumoVersion(installation);
  const detail = version === undefined ? `${installation.sumo} does not run.` : `${version} at ${installation.sumo}`;
  return [{ name: "SUMO", found: version !== undefined, detail }];
}

/** The external simulators on this machine. */
export async function surveySimulators(): Promise<SimulatorStatus[]> {
  return (await Promise.all([surveySumo()])).flat();
}
