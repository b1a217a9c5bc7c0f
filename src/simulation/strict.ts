import type { Scenario } from "../scenario/model/scenario.ts";
import { InputError } from "../support/errors.ts";
import { readingInterruptibly } from "../support/signals.ts";
import { trafficFilesOf } from "./traffic-files.ts";

/** What `--strict` does. */
export function refuseWarnings(warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  const note = { key: "--strict", message: "The above would otherwise only be warned of." };
  throw new InputError([...warnings.map((message) => ({ message })), note]);
}

/** Refuses what `check --strict` does. A run alone would meet the traffic files only after it has begun to write. */
export async function checkStrictly(scenario: Scenario): Promise<void> {
  const { checkTrafficFiles } = await import("./check-traffic.ts");
  const traffic = readingInterruptibly(trafficFilesOf(scenario), () => checkTrafficFiles(scenario)).toError();
  const warnings = [...scenario.warnings, ...traffic.warnings];
  if (traffic.problems.length > 0) throw new InputError(traffic.problems, warnings);
  refuseWarnings(warnings);
  const refusals = await (await import("./try-sumo.ts")).refusalsOfSumo(scenario);
  if (refusals.length > 0) throw new InputError(refusals);
}
