import { ApplicationFederate } from "../federates/application/federate.ts";
import { CellFederate } from "../federates/cell/federate.ts";
import { createEnvironmentFederate } from "../federates/environment/federate.ts";
import { ExternalRadioFederate } from "../federates/external/federate.ts";
import { MappingFederate } from "../federates/mapping/federate.ts";
import { createNavigationFederate } from "../federates/navigation/federate.ts";
import { PacketRadioFederate } from "../federates/packet-radio/federate.ts";
import { createMessageRecorder } from "../federates/recorder/messages.ts";
import { createPositionRecorder } from "../federates/recorder/positions.ts";
import { TripRecorder } from "../federates/recorder/trips.ts";
import { createReplayFederate } from "../federates/replay/federate.ts";
import { sshHost } from "../federates/shared/programs/ssh-host.ts";
import { SimpleRadioFederate } from "../federates/simple-radio/federate.ts";
import { createSumoFederate } from "../federates/sumo/federate.ts";
import { findSumo, HOW_TO_GET_SUMO } from "../federates/sumo/installation.ts";
import { sumoOn } from "../federates/sumo/local-host.ts";
import { createTrafficFederate } from "../federates/traffic/federate.ts";
import type { Federate, FederateContext, FederateDefinition } from "../rti/federate.ts";
import { DEFAULT_PRIORITY } from "../rti/member.ts";
import type { AdhocSettings } from "../scenario/model/adhoc.ts";
import type { CellSettings } from "../scenario/model/cell.ts";
import type { FederateRole, Scenario } from "../scenario/model/scenario.ts";
import type { TrafficSettings } from "../scenario/model/traffic.ts";
import type { RunOptions } from "./options.ts";
import type { PreparedScenario } from "./prepare.ts";

function createTraffic(context: FederateContext, settings: TrafficSettings): Federate {
  const { simulator, host } = settings;
  if (host !== undefined) return createSumoFederate(context, settings, sumoOn(sshHost(host)));
  if (simulator === "sumo" || (simulator === "sumoIfInstalled" && findSumo() !== undefined)) {
    return createSumoFederate(context, settings);
  }
  if (simulator === "sumoIfInstalled") {
    context.warn(`The scenario asks for SUMO, which was not found, so the built-in traffic runs. ${HOW_TO_GET_SUMO}`);
  }
  return createTrafficFederate(context, settings);
}

function createRadio(context: FederateContext, settings: AdhocSettings): Federate {
  if (settings.kind === "external") return new ExternalRadioFederate(context, settings);
  if (settings.kind === "packet") return new PacketRadioFederate(context, settings);
  return new SimpleRadioFederate(context, settings);
}

function defineCell({ priorities }: Scenario, settings: CellSettings): FederateDefinition {
  const { cell = DEFAULT_PRIORITY, adhoc = DEFAULT_PRIORITY } = priorities;
  // Between equal priorities the order of asking decides, and recording makes a network ask for more times.
  const priority = cell === adhoc ? cell + 1 : cell;
  return { id: "cell", priority, create: (context) => new CellFederate(context, settings) };
}

/**
 * The federates of a run, in the order in which they get each interaction: the apps come last, so that all the others
 * have seen a traffic step before an app reacts to it.
 */
export function federatesOf(
  { scenario, apps, customFederates }: PreparedScenario,
  options: RunOptions,
  observers: readonly FederateDefinition[],
): FederateDefinition[] {
  const { mapping, traffic, replay, adhoc, cell, environment, applications, projection } = scenario;
  const definitions: FederateDefinition[] = [];
  const add = (id: string, create: FederateDefinition["create"]): void => {
    definitions.push({ id, priority: scenario.priorities[id as FederateRole], create });
  };

  add("mapping", (context) => new MappingFederate(context, mapping));
  if (traffic) add("traffic", (context) => createTraffic(context, traffic));
  if (replay) add("traffic", (context) => createReplayFederate(context, replay));
  if (traffic) add("navigation", (context) => createNavigationFederate(context, traffic));
  if (adhoc) add("adhoc", (context) => createRadio(context, adhoc));
  if (cell) definitions.push(defineCell(scenario, cell));
  if (environment) add("environment", (context) => createEnvironmentFederate(context, environment));
  definitions.push(...customFederates);
  add("trips", (context) => new TripRecorder(context));
  if (options.record?.includes("messages")) add("messages", createMessageRecorder);
  if (options.record?.includes("positions")) add("positions", (context) => createPositionRecorder(context, projection));
  definitions.push(...observers);
  if (applications) {
    const trafficStepNs =
      (traffic ?? replay)?.stepNs ?? customFederates.find((each) => each.trafficStepNs)?.trafficStepNs ?? 0;
    const setup = { settings: applications, apps, projection, trafficStepNs };
    add("application", (context) => new ApplicationFederate(context, setup));
  }
  return definitions;
}
