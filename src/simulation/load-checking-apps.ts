import { BrokenScenarioError, type LoadOptions, loadScenario } from "../scenario/load.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { InputError } from "../support/errors.ts";
import { prepareScenario } from "./prepare.ts";

/** `loadScenario`, but if the files have problems, those of the apps that they name are listed with them. */
export async function loadCheckingApps(
  reference: string,
  options: LoadOptions,
  skipMissingApps: boolean,
): Promise<Scenario> {
  try {
    return await loadScenario(reference, options);
  } catch (error) {
    if (!(error instanceof BrokenScenarioError)) throw error;
    const apps = await prepareScenario(error.readable, skipMissingApps).then(
      ({ scenario }) => ({ problems: [], warnings: scenario.warnings }),
      (reason) => (reason instanceof InputError ? reason : Promise.reject(reason)),
    );
    throw new InputError([...error.problems, ...apps.problems], apps.warnings);
  }
}
