import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import process from "node:process";

export interface SumoInstallation {
  /** Absolute paths of the programs. Some packages leave out the last two. */
  readonly sumo: string;
  readonly sumoGui: string | undefined;
  readonly netconvert: string | undefined;
}

export const HOW_TO_GET_SUMO =
  'Install it with "apt install sumo" or "pip install eclipse-sumo", and put it on PATH or set SUMO_HOME.';

export const BUILTIN_INSTEAD_OF_SUMO = `The scenario asks for SUMO, which was not found, so the built-in traffic runs. ${HOW_TO_GET_SUMO}`;

const VERSION_TIMEOUT_MS = 10_000;

/** Looks on PATH, then under SUMO_HOME. It starts no process. */
export function findSumo(
  environment: Readonly<Record<string, string | undefined>> = process.env,
): SumoInstallation | undefined {
  const folders = (environment.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  if (environment.SUMO_HOME) folders.push(join(environment.SUMO_HOME, "bin"));
  const home = folders.find((folder) => programIn([folder], "sumo") !== undefined);
  if (home === undefined) return undefined;
  // Programs of one version belong together.
  const nearest = [home, ...folders];
  return {
    sumo: programIn([home], "sumo")!,
    sumoGui: programIn(nearest, "sumo-gui"),
    netconvert: programIn(nearest, "netconvert"),
  };
}

/** As in "1.15.0". Undefined if the program does not run or does not tell. */
export function sumoVersion(installation: SumoInstallation): Promise<string | undefined> {
  return new Promise((done) => {
    execFile(installation.sumo, ["--version"], { timeout: VERSION_TIMEOUT_MS }, (_error, output) =>
      done(/SUMO sumo (?:Version )?(\S+)/.exec(output)?.[1]),
    );
  });
}

function programIn(folders: readonly string[], name: string): string | undefined {
  const fileName = process.platform === "win32" ? `${name}.exe` : name;
  return folders.map((folder) => resolve(folder, fileName)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
