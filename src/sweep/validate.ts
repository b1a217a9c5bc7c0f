import { existsSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import * as v from "valibot";
import { findInEtc, locateScenario, type ScenarioLocation } from "../scenario/locate.ts";
import type { LoadOptions } from "../scenario/options.ts";
import { loadCheckingApps } from "../simulation/check.ts";
import { prepareScenario } from "../simulation/prepare.ts";
import { checkStrictly } from "../simulation/strict.ts";
import { trafficFilesOf } from "../simulation/traffic-files.ts";
import { userSourcesOf } from "../simulation/user-sources.ts";
import { describeProblem, InputError, type Problem } from "../support/errors.ts";
import { EQUIP } from "../support/option-rules.ts";
import { type Combination, describeCombination, loadOptionsFor, parametersOf, type Study } from "./study.ts";

const MAX_LISTED = 20;
/** How long it keeps the thread before signals get their turn. */
const SLICE_MS = 50;

interface Validated {
  readonly scenarioId: string;
  readonly location: ScenarioLocation;
  /** Whether every combination has a seed of its own. */
  readonly isSeeded: boolean;
  readonly warnings: readonly string[];
  /** The files and folders that the results depend on. */
  readonly inputs: readonly string[];
}

/** A share is right or wrong whatever else is set, so combinations that differ only in a valid one are read once. */
function identityOf(options: LoadOptions): string {
  return JSON.stringify({ ...options, equip: v.is(EQUIP, options.equip) ? "valid" : String(options.equip) });
}

/** Reads the scenario as each combination has it. Throws one InputError with the problems of all. An interrupt cuts it short. */
export async function validateStudy(
  study: Study,
  combinations: readonly Combination[],
  signal?: AbortSignal,
): Promise<Validated> {
  const location = locateScenario(study.scenario);
  const {
    defaultsFile = findInEtc(location, "defaults.xml", "runtime.json"),
    hostsFile = findInEtc(location, "hosts.json"),
  } = study.load;
  // A bare .sumocfg may lie among anything, so there only the files that are read count.
  const inputs = new Set([
    location.layout === "sumo" ? location.mainFile : location.directory,
    defaultsFile,
    hostsFile,
  ]);
  const problems = new Map<string, Problem>();
  const warnings = new Set<string>();
  const seen = new Set<string>();
  let [scenarioId, isSeeded] = ["", true];
  let sliceEndMs = 0;

  for (const combination of combinations) {
    if (performance.now() >= sliceEndMs) {
      await setImmediate();
      sliceEndMs = performance.now() + SLICE_MS;
    }
    if (signal?.aborted && seen.size > 0) break;
    const options = loadOptionsFor(study, combination);
    if (seen.size === seen.add(identityOf(options)).size) continue;
    try {
      const loaded = await loadCheckingApps(study.scenario, options, study.run);
      const { scenario, apps } = await prepareScenario(loaded, study.run);
      if (study.run.strict) await checkStrictly(scenario);
      scenarioId = scenario.id;
      for (const file of scenario.configFiles ?? []) inputs.add(file);
      isSeeded &&= scenario.seed !== undefined;
      for (const warning of scenario.warnings) if (warnings.size < MAX_LISTED) warnings.add(warning);
      for (const file of [...trafficFilesOf(scenario), ...userSourcesOf(scenario, apps).keys()]) inputs.add(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const context = parametersOf(study).length > 0 ? ` (with ${describeCombination(study, combination)})` : "";
      for (const problem of error.problems) {
        if (!problems.has(describeProblem(problem)))
          problems.set(describeProblem(problem), { ...problem, message: problem.message + context });
      }
      if (problems.size >= MAX_LISTED) break;
    }
  }
  if (problems.size > 0) throw new InputError([...problems.values()]);
  const existing = [...inputs].filter((path): path is string => path !== undefined && existsSync(path));
  return { scenarioId, location, isSeeded, warnings: [...warnings], inputs: existing };
}
