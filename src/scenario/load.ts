import { basename, resolve } from "node:path";
import { InputError, type Problem } from "../support/errors.ts";
import { formatSeconds, secondsToNs } from "../support/time.ts";
import { activeFederates } from "./active-federates.ts";
import { reportInvalidOptions } from "./check-options.ts";
import type { BaseContext } from "./context.ts";
import { ConfigFiles } from "./input/config-files.ts";
import { Findings } from "./input/findings.ts";
import { findInEtc, locateScenario, type ScenarioLocation } from "./locate.ts";
import { commandLineEquipment } from "./mapping/app-reference.ts";
import { EMPTY_MAPPING } from "./model/mapping.ts";
import type { Scenario } from "./model/scenario.ts";
import { readMosaicPlan } from "./mosaic/main-config.ts";
import { readRuntime } from "./mosaic/runtime.ts";
import type { LoadOptions } from "./options.ts";
import type { FederateDefaults, Plan } from "./plan.ts";
import { chooseProjection } from "./projection.ts";
import { Site } from "./site.ts";
import { readTraffic } from "./traffic/read-traffic.ts";
import { readSumoPlan } from "./traffic/sumocfg.ts";
import { readDefaults } from "./vsimrti/defaults.ts";
import { readVsimrtiPlan } from "./vsimrti/main-config.ts";

/** The files have problems, but enough could be read to look for more. */
export class BrokenScenarioError extends InputError {
  readonly #readable: Scenario;

  constructor(problems: readonly Problem[], readable: Scenario) {
    super(problems, readable.warnings);
    this.#readable = readable;
  }

  /** Not fit to run. A getter, so that printing the error does not print the scenario. */
  get readable(): Scenario {
    return this.#readable;
  }
}

const PLAN_READERS = { vsimrti: readVsimrtiPlan, mosaic: readMosaicPlan, sumo: readSumoPlan };

function readFederateDefaults(
  files: ConfigFiles,
  location: ScenarioLocation,
  options: LoadOptions,
): FederateDefaults[] {
  const names = { vsimrti: ["defaults.xml"], mosaic: ["runtime.json"], sumo: ["runtime.json", "defaults.xml"] }[
    location.layout
  ];
  const file = options.defaultsFile === undefined ? findInEtc(location, ...names) : resolve(options.defaultsFile);
  if (file === undefined) return [];
  return /\.json$/i.test(file) ? readRuntime(files, file) : readDefaults(files, file);
}

function withOptions(plan: Plan, { seed, endSeconds }: LoadOptions, findings: Findings): Plan {
  const endNs = endSeconds === undefined ? plan.endNs : secondsToNs(endSeconds);
  if (endSeconds !== undefined && endSeconds > 0 && endNs <= plan.beginNs) {
    const message = `expected a time after the scenario's begin at ${formatSeconds(plan.beginNs)} s, found ${endSeconds}.`;
    findings.error({ key: "--end", message });
  }
  return { ...plan, seed: seed ?? plan.seed, endNs };
}

async function assemble(base: BaseContext): Promise<Omit<Scenario, "warnings">> {
  const { plan, location, federates, options, files } = base;
  const trafficFederate = federates.find(({ role, read }) => role === "traffic" && read === undefined);
  const traffic = trafficFederate && readTraffic(base, trafficFederate);
  const projection = chooseProjection(plan.projection, traffic?.placement);
  const site = new Site(projection, traffic?.placement?.location.bounds, files.findings.hasErrors);
  const priorities = federates.flatMap(({ role, defaults }) =>
    defaults?.priority === undefined ? [] : [[role, defaults.priority]],
  );
  let scenario = {
    id: plan.id || basename(location.directory),
    directory: location.directory,
    seed: plan.seed,
    beginNs: plan.beginNs,
    endNs: plan.endNs,
    projection,
    mapping: EMPTY_MAPPING,
    overrides: options.overrides,
    priorities: Object.fromEntries(priorities),
    // The parts of federates that are off stay undefined.
  } as Omit<Scenario, "warnings">;
  for (const federate of federates) {
    const part = await federate.read?.({ ...base, site, catalog: traffic?.catalog }, federate);
    const customFederates = [...(scenario.customFederates ?? []), ...(part?.customFederates ?? [])];
    scenario = { ...scenario, ...part, customFederates };
  }
  const { mapping } = scenario;
  const keepsVehicleIds = location.layout === "sumo" || trafficFederate === undefined;
  const vehicleTypes = [...new Set(mapping.spawners.flatMap(({ choices }) => choices.map(({ type }) => type)))];
  return {
    ...scenario,
    traffic: traffic?.withTypes(vehicleTypes),
    mapping: { ...mapping, keepsVehicleIds, equip: commandLineEquipment(options) },
  };
}

/**
 * Reads and checks a scenario. `reference` is its folder, its main file, a `.sumocfg`, or the name of a scenario in
 * `./scenarios` or of a bundled one. Throws one InputError with every problem that was found.
 */
export async function loadScenario(reference: string, options: LoadOptions = {}): Promise<Scenario> {
  const findings = new Findings();
  reportInvalidOptions(options, findings);
  const location = findings.attempt(() => locateScenario(reference));
  if (location === undefined) throw findings.toError();
  const files = new ConfigFiles(location.directory, options.overrides ?? [], findings);
  const stated = PLAN_READERS[location.layout](files, location, options);
  const defaults = readFederateDefaults(files, location, options);
  if (stated === undefined) throw findings.toError();
  const context = { files, location, options, plan: withOptions(stated, options, findings) };
  const scenario = await assemble({ ...context, federates: activeFederates(context, defaults) });
  if (!findings.hasErrors) files.reportUnusedOverrides();
  const result = { ...scenario, configFiles: files.paths, warnings: findings.warnings() };
  if (findings.hasErrors) throw new BrokenScenarioError(findings.toError().problems, result);
  return result;
}
