import { BrokenScenarioError, loadScenario } from "../scenario/load.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { LoadOptions } from "../scenario/options.ts";
import { describeProblem, InputError, type Problem } from "../support/errors.ts";
import type { CodeOptions } from "./options.ts";
import { prepareScenario } from "./prepare.ts";

interface Verdict {
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
}

async function loadAsFarAsPossible(reference: string, options: LoadOptions): Promise<[Scenario, readonly Problem[]]> {
  try {
    return [await loadScenario(reference, options), []];
  } catch (error) {
    if (error instanceof BrokenScenarioError) return [error.readable, error.problems];
    throw error;
  }
}

/** Its warnings include the scenario's own. */
async function checkApps(scenario: Scenario, code: CodeOptions): Promise<Verdict> {
  try {
    return { problems: [], warnings: (await prepareScenario(scenario, code)).scenario.warnings };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** `loadScenario`, but if the files have problems, those of the apps that they name are listed with them. */
export async function loadCheckingApps(
  reference: string,
  options: LoadOptions,
  code: CodeOptions = {},
): Promise<Scenario> {
  const [scenario, problems] = await loadAsFarAsPossible(reference, options);
  if (problems.length === 0) return scenario;
  const apps = await checkApps(scenario, code);
  throw new InputError([...problems, ...apps.problems], apps.warnings);
}

/** Reads all that a run would read. Throws one InputError with every problem. */
export async function checkScenario(
  reference: string,
  options: LoadOptions,
  code: CodeOptions = {},
): Promise<Pick<Scenario, "id" | "warnings">> {
  const { checkTrafficFiles } = await import("./check-traffic.ts");
  const [scenario, fileProblems] = await loadAsFarAsPossible(reference, options);
  const verdicts = [await checkApps(scenario, code), checkTrafficFiles(scenario).toError()];
  const all = [...fileProblems, ...verdicts.flatMap(({ problems }) => problems)];
  const problems = [...new Map(all.map((problem) => [describeProblem(problem), problem])).values()];
  const warnings = verdicts.flatMap((verdict) => verdict.warnings);
  if (problems.length === 0) problems.push(...(await (await import("./try-sumo.ts")).refusalsOfSumo(scenario)));
  if (problems.length > 0) throw new InputError(problems, warnings);
  return { id: scenario.id, warnings };
}
