import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileNameFor } from "../results/escape.ts";
import { LOG_FOLDERS, RESULT_FILES, STUDY_RUN_FILES } from "../results/names.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { InputError, messageOf } from "../support/errors.ts";

/** A folder with one of these is a run's, even inside the scenario. A study writes the command before the run starts. */
const SIGNS_OF_A_RUN = [RESULT_FILES.summary, STUDY_RUN_FILES.command];

export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

function timestamp(): string {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
}

function createDefaultFolder(scenario: Scenario): string {
  // A bare .sumocfg may lie anywhere, even in a home folder, so only a real scenario folder is stepped out of.
  const isInside = !scenario.mapping.keepsVehicleIds && isWithin(scenario.directory, process.cwd());
  const parent = join(isInside ? dirname(scenario.directory) : process.cwd(), "logs");
  mkdirSync(parent, { recursive: true });
  const stem = join(parent, `log-${timestamp()}-${fileNameFor(scenario.id)}`);
  for (let attempt = 1; ; attempt++) {
    const folder = attempt === 1 ? stem : `${stem}-${attempt}`;
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}

function removeLogs(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) removeLogs(join(folder, entry.name));
    else if (entry.name.endsWith(".log")) rmSync(join(folder, entry.name));
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** What this run does not write anew would pass for its own. */
function removeEarlierRun(folder: string): void {
  if (!existsSync(join(folder, RESULT_FILES.summary))) return;
  for (const name of Object.values(RESULT_FILES)) rmSync(join(folder, name), { force: true });
  for (const name of LOG_FOLDERS) {
    if (existsSync(join(folder, name))) removeLogs(join(folder, name));
  }
}

/** Makes the folder for a run's results and gives its absolute path. */
export function createResultsFolder(scenario: Scenario, out: string | undefined, force: boolean): string {
  const refuse = (message: string): never => {
    throw new InputError({ key: "--out", message });
  };
  try {
    if (out === undefined) return createDefaultFolder(scenario);
    const folder = resolve(out);
    mkdirSync(folder, { recursive: true });
    if (readdirSync(folder).length === 0) return folder;
    if (isWithin(scenario.directory, folder) && !SIGNS_OF_A_RUN.some((name) => existsSync(join(folder, name)))) {
      refuse(`${out} belongs to the scenario, which is never written to. Name another folder.`);
    }
    if (!force) refuse(`${out} is not empty. Name another folder, or add --force to write into it.`);
    removeEarlierRun(folder);
    return folder;
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(`Cannot use ${out ?? "./logs"} as the results folder: ${messageOf(error)}`);
  }
}
