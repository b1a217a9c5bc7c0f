import { sourceLineOf } from "../federates/application/running/app-runner.ts";
import { type LoadedModule, ModuleFederate } from "../federates/custom/module-federate.ts";
import { isOwnResult } from "../results/names.ts";
import type { FederateDefinition } from "../rti/federate.ts";
import { FEDERATES } from "../scenario/federates.ts";
import type { Findings } from "../scenario/input/findings.ts";
import type { CustomFederateSettings } from "../scenario/model/custom-federates.ts";
import type { Mapping } from "../scenario/model/mapping.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { CustomFederate } from "../sdk/federate.ts";
import { didYouMean } from "../support/nearest-name.ts";
import type { CodeOptions } from "./options.ts";
import { definitionFault, loadUserFile } from "./user-module.ts";

/** An id names a log, and a program's folder in the results. */
const TAKEN_IDS = [...FEDERATES.keys(), ..."adhoc navigation trips messages positions pcap profiler viewer".split(" ")];

export interface PreparedFederate extends FederateDefinition {
  readonly trafficStepNs: number | undefined;
}

type ModuleSource = Pick<CustomFederateSettings, "id" | "priority" | "params"> & { readonly file?: string };

function paramsFault(federate: CustomFederate, params: object): string | undefined {
  const known = Object.keys(federate.params ?? {});
  const unknown = Object.keys(params).find((key) => !known.includes(key));
  return unknown && `It has no parameter "${unknown}", which federate.json gives.${didYouMean(unknown, known)}`;
}

function fromModule(
  scenario: Scenario,
  source: ModuleSource,
  exported: unknown,
  findings: Findings,
): PreparedFederate[] {
  const { id, priority, file } = source;
  const fault = definitionFault("federate", exported) ?? paramsFault(exported as CustomFederate, source.params);
  if (fault !== undefined) {
    findings.error({ ...(file === undefined ? { key: `federates.${id}` } : { file }), message: fault });
    return [];
  }
  const federate = exported as CustomFederate;
  const module: LoadedModule = {
    federate,
    params: { ...federate.params, ...source.params },
    placeOf: (error) => file && (sourceLineOf(error, file) ?? file),
  };
  const setup = { id, projection: scenario.projection, trafficStepNs: federate.trafficStep };
  return [{ ...setup, priority, create: (context) => new ModuleFederate(context, setup, module) }];
}

async function fromSettings(
  scenario: Scenario,
  settings: CustomFederateSettings,
  findings: Findings,
  options: CodeOptions,
): Promise<PreparedFederate[]> {
  if (settings.kind === "program") {
    const { ProgramFederate } = await import("../federates/custom/program-federate.ts");
    const setup = { ...settings, projection: scenario.projection };
    return [{ ...setup, create: (context) => new ProgramFederate(context, setup) }];
  }
  try {
    return fromModule(scenario, settings, await loadUserFile("federate", settings.file, options), findings);
  } catch (error) {
    findings.keep(error);
    return [];
  }
}

/** The scenario's own federates, then those that a library call gives. */
export async function loadCustomFederates(
  scenario: Scenario,
  findings: Findings,
  options: CodeOptions,
): Promise<PreparedFederate[]> {
  const federates: PreparedFederate[] = [];
  for (const settings of scenario.customFederates ?? [])
    federates.push(...(await fromSettings(scenario, settings, findings, options)));
  for (const [id, federate] of Object.entries(options.federates ?? {})) {
    federates.push(...fromModule(scenario, { id, priority: undefined, params: {} }, federate, findings));
  }
  const ids = federates.map(({ id }) => id);
  for (const id of ids.filter(
    (each, index) => TAKEN_IDS.includes(each) || isOwnResult(each) || ids.indexOf(each) < index,
  )) {
    findings.error({ message: `The federate id "${id}" is taken. Give yours another.` });
  }
  const sources = federates.filter(({ trafficStepNs }) => trafficStepNs !== undefined).map(({ id }) => `"${id}"`);
  if (scenario.traffic ?? scenario.trace) sources.push("the scenario's traffic federate");
  if (sources.length > 1) {
    findings.error({ message: `A run has one source of traffic, but there are ${sources.join(" and ")}.` });
  }
  return federates;
}

/** Without SUMO's files, it shows only now which of the mapping's prototypes can be a vehicle's type. */
export function mappingForTraffic(
  scenario: Scenario,
  federates: readonly PreparedFederate[],
  findings: Findings,
): Mapping {
  const { mapping, traffic, trace } = scenario;
  if (traffic !== undefined || federates.some(({ trafficStepNs }) => trafficStepNs !== undefined)) return mapping;
  const types = new Set(trace?.tracks.map(({ type }) => type));
  const fitting = [...mapping.routeFileEquipment].filter(([name]) => types.has(name));
  if (types.size > 0 && fitting.length === 0 && mapping.routeFileEquipment.size > 0) {
    const names = [...types].slice(0, 10).join(", ");
    findings.warn({
      message: `No prototype is named after a type of the replayed vehicles (${names}), so they get no apps from the mapping.`,
    });
  }
  return { ...mapping, routeFileEquipment: new Map(fitting) };
}
