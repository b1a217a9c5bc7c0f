import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileNameFor } from "../results/escape.ts";
import { FolderInUse, FolderLock } from "../results/folder-lock.ts";
import { LOCK_FILE, RECORD_FILES, RESULT_FILES, STUDY_RUN_FILES } from "../results/names.ts";
import type { OwnedFolder } from "../results/owned-folder.ts";
import { clearedRunFolder } from "../results/run-folder.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { codeOf, InputError, messageOf } from "../support/errors.ts";
import { isWithin } from "../support/files.ts";
import type { RunOptions } from "./options.ts";

/** A folder with one of these is a run's, even inside the scenario. A study writes the command before the run starts. */
const SIGNS_OF_A_RUN = [RECORD_FILES.run, RESULT_FILES.summary, STUDY_RUN_FILES.command];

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
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
}

/** Makes, locks and clears the folder for a run's results. */
export function takeResultsFolder(
  scenario: Scenario,
  { out, force }: Pick<RunOptions, "out" | "force">,
  warn: (text: string) => void,
): { folder: OwnedFolder; lock: FolderLock } {
  const refuse = (message: string): never => {
    throw new InputError({ key: "--out", message });
  };
  let lock: FolderLock | undefined;
  try {
    const path = out === undefined ? createDefaultFolder(scenario) : resolve(out);
    mkdirSync(path, { recursive: true });
    // `rm folder/*` leaves the hidden files.
    const isEmpty = (): boolean =>
      readdirSync(path).every((name) => name.startsWith(LOCK_FILE) || name === RECORD_FILES.run);
    if (
      isWithin(scenario.directory, path) &&
      !isEmpty() &&
      !SIGNS_OF_A_RUN.some((name) => existsSync(join(path, name)))
    ) {
      refuse(`${out} belongs to the scenario, which is never written to. Name another folder.`);
    }
    lock = new FolderLock(path);
    if (!force && !isEmpty()) refuse(`${out} is not empty. Name another folder, or add --force to write into it.`);
    const folder = clearedRunFolder(path, warn);
    for (const file of scenario.output?.files ?? []) folder.usersNames.add(file.path.split("/")[0]!.toLowerCase());
    return { folder, lock };
  } catch (error) {
    lock?.release();
    if (error instanceof InputError) throw error;
    if (error instanceof FolderInUse) refuse(`${out} ${error.message}`);
    return refuse(`Cannot use ${out ?? "./logs"} as the results folder: ${messageOf(error)}`);
  }
}
