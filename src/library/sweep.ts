import { InputError } from "../support/errors.ts";
import { sweep as runStudy, type SweepOptions, type SweepResult } from "../sweep/sweep.ts";
import { checkOptions, SWEEP_RULES } from "./options.ts";

/**
 * Runs a scenario, or a `simrun_config.xml`, in every combination of the varied settings and with every seed. Throws
 * an InputError before the first run if any combination is not valid. A run that fails is part of the result.
 */
export async function sweep(reference: string, options: SweepOptions): Promise<SweepResult> {
  if (!options?.out) throw new InputError({ key: "out", message: 'A study needs a folder, as in { out: "study" }.' });
  checkOptions(options, SWEEP_RULES);
  return runStudy(reference, options);
}
