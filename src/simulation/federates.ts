// A federate is imported when a run has it, as loading them all would slow every start.
import { ApplicationFederate } from "../federates/application/federate.ts";
import { MappingFederate } from "../federates/mapping/federate.ts";
import { createNavigationFederate } from "../federates/navigation/federate.ts";
import { createMessageRecorder } from "../federates/observers/recorder/messages.ts";
import { createPositionRecorder } from "../federates/observers/recorder/positions.ts";
import { TripRecorder } from "../federates/observers/recorder/trips.ts";
import type { FederateDefinition } from "../rti/federate.ts";
import { DEFAULT_PRIORITY } from "../rti/member.ts";
import type { AdhocSettings } from "../scenario/model/adhoc.ts";
import type { CellSettings } from "../scenario/model/cell.ts";
import type { FederateRole, Scenario } from "../scenario/model/scenario.ts";
import type { TrafficSettings } from "../scenario/model/traffic.ts";
import type { RunOptions } from "./options.ts";
import type { PreparedScenario } from "./prepare.ts";

type Create = FederateDefinition["create"];

async function trafficOf(settings: TrafficSettings): Promise<Create> {
  const { simulator, host } = settings;
  const sumo = () => import("../federates/traffic/sumo/federate.ts");
  if (host !== undefined) {
    const { sshHost } = await import("../programs/ssh-host.ts");
    const { sumoOn } = await import("../federates/traffic/sumo/host.ts");
    const { createSumoFederate } = await sumo();
    return (context) => createSumoFederate(context, settings, sumoOn(sshHost(host)));
  }
  const wished =
    simulator === "sumoIfInstalled" ? await import("../federates/traffic/sumo/installation.ts") : undefined;
  if (simulator === "sumo" || wished?.findSumo() !== undefined) {
    const { createSumoFederate } = await sumo();
    return (context) => createSumoFederate(context, settings);
  }
  const { createTrafficFederate } = await import("../federates/traffic/builtin/federate.ts");
  return (context) => {
    if (wished !== undefined) context.warn(wished.BUILTIN_INSTEAD_OF_SUMO);
    return createTrafficFederate(context, settings);
  };
}

async function radioOf(settings: AdhocSettings): Promise<Create> {
  switch (settings.kind) {
    case "simple": {
      const { SimpleRadioFederate } = await import("../federates/radio/simple/federate.ts");
      return (context) => new SimpleRadioFederate(context, settings);
    }
    case "packet": {
      const { PacketRadioFederate } = await import("../federates/radio/packet/federate.ts");
      return (context) => new PacketRadioFederate(context, settings);
    }
    case "external": {
      const { ExternalRadioFederate } = await import("../federates/radio/external/federate.ts");
      return (context) => new ExternalRadioFederate(context, settings);
    }
  }
}

async function defineCell({ priorities }: Scenario, settings: CellSettings): Promise<FederateDefinition> {
  const { CellFederate } = await import("../federates/cell/federate.ts");
  const { cell = DEFAULT_PRIORITY, adhoc = DEFAULT_PRIORITY } = priorities;
  // Between equal priorities the order of asking decides, and recording makes a network ask for more times.
  const priority = cell === adhoc ? cell + 1 : cell;
  return { id: "cell", priority, create: (context) => new CellFederate(context, settings) };
}

/**
 * The federates of a run, in the order in which they get each interaction: the apps come last, so that all the others
 * have seen a traffic step before an app reacts to it.
 */
export async function federatesOf(
  { scenario, apps, customFederates }: PreparedScenario,
  options: RunOptions,
  observers: readonly FederateDefinition[],
): Promise<FederateDefinition[]> {
  const { mapping, traffic, trace, adhoc, cell, environment, applications, projection } = scenario;
  const definitions: FederateDefinition[] = [];
  const add = (id: string, create: Create): void => {
    definitions.push({ id, priority: scenario.priorities[id as FederateRole], create });
  };

  add("mapping", (context) => new MappingFederate(context, mapping));
  if (traffic) add("traffic", await trafficOf(traffic));
  if (trace) {
    const { createTraceFederate } = await import("../federates/traffic/trace/federate.ts");
    add("traffic", (context) => createTraceFederate(context, trace));
  }
  if (traffic) add("navigation", (context) => createNavigationFederate(context, traffic));
  if (adhoc) add("adhoc", await radioOf(adhoc));
  if (cell) definitions.push(await defineCell(scenario, cell));
  if (environment) {
    const { createEnvironmentFederate } = await import("../federates/environment/federate.ts");
    add("environment", (context) => createEnvironmentFederate(context, environment));
  }
  definitions.push(...customFederates);
  add("trips", (context) => new TripRecorder(context));
  if (options.record?.includes("messages")) add("messages", createMessageRecorder);
  if (options.record?.includes("positions")) add("positions", (context) => createPositionRecorder(context, projection));
  definitions.push(...observers);
  if (applications) {
    const trafficStepNs =
      (traffic ?? trace)?.stepNs ?? customFederates.find((each) => each.trafficStepNs)?.trafficStepNs ?? 0;
    const setup = { settings: applications, apps, projection, trafficStepNs };
    add("application", (context) => new ApplicationFederate(context, setup));
  }
  return definitions;
}
