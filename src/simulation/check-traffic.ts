import { Wasm } from "../core/wasm.ts";
import { loadTrafficModel, unmodelledWarning } from "../federates/traffic/builtin/model.ts";
import { checkSumoOptions } from "../federates/traffic/sumo/check-options.ts";
import { BUILTIN_INSTEAD_OF_SUMO, findSumo } from "../federates/traffic/sumo/installation.ts";
import { refusedTypeAttributes } from "../federates/traffic/sumo/try-types.ts";
import { OUR_LIMIT } from "../roads/demand/attributes.ts";
import { Findings } from "../scenario/input/findings.ts";
import { displayPath } from "../scenario/input/paths.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { InputError, type Problem } from "../support/errors.ts";
import { parseFlag } from "../support/sumo-values.ts";
import { readXml } from "../xml/reader.ts";
import { checkSpawners } from "./check-spawners.ts";

/** In these elements the built-in reader refuses only what SUMO does too, but for its own limits and unknown classes. */
const DEMAND = /^<(vehicle|trip|flow|route|stop|vType|taz)(?!.* vClass$)/;

function shown({ file, ...rest }: Problem): Problem {
  return { ...rest, ...(file && { file: displayPath(file) }) };
}

/**
 * Reads the whole network and the route files, which loading leaves to the traffic simulator. SUMO reads more than the
 * built-in model does, so if SUMO will run, what only the built-in reader may object to is a warning.
 */
export function checkTrafficFiles(scenario: Scenario): Findings {
  const { traffic, beginNs, endNs } = scenario;
  const findings = new Findings();
  if (traffic === undefined) return findings;
  const files = [...traffic.additionalFiles, ...traffic.routeFiles];
  const network = findings.attempt(traffic.roads);
  for (const file of files) findings.attempt(() => readXml(file, { open: () => undefined }));
  if (network === undefined || findings.hasErrors) return findings;
  const localSumo = traffic.host === undefined ? findSumo() : undefined;
  const usesSumo = traffic.simulator !== "builtin" && (traffic.host !== undefined || localSumo !== undefined);
  for (const problem of usesSumo && localSumo ? refusedTypeAttributes(traffic, localSumo) : []) findings.error(problem);
  if (!usesSumo && traffic.simulator === "sumoIfInstalled") findings.warn({ message: BUILTIN_INSTEAD_OF_SUMO });
  if (usesSumo) checkSumoOptions(traffic, findings);
  const isStrict = !parseFlag(traffic.sumoOptions.get("ignore-route-errors"));
  try {
    const model = loadTrafficModel(new Wasm(), traffic, { beginNs, endNs }, 0);
    const { demand, itineraries, unmodelled } = model;
    if (!usesSumo && unmodelled.size > 0) findings.warn({ message: unmodelledWarning(unmodelled) });
    checkSpawners(scenario, traffic, model, usesSumo, findings);
    try {
      itineraries.check(demand, scenario, true);
    } finally {
      for (const { stopsSumo, ...oddity } of demand.oddities.all) {
        if (usesSumo && stopsSumo) findings.error(shown(oddity));
        else findings.warn(shown(oddity));
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems.map(shown)) {
      const { file, key = "", message } = problem;
      const stopsSumo = isStrict && (DEMAND.test(key) || key.endsWith("> lane")) && !message.endsWith(OUR_LIMIT);
      if (!usesSumo || stopsSumo || (file === undefined && findings.hasErrors)) findings.error(problem);
      else findings.warn({ ...problem, message: message + (file ? " (SUMO may accept it)" : "") });
    }
  }
  return findings;
}
