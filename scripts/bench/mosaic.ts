// Eclipse MOSAIC as a contender, if MOSAIC_HOME names an installation: the folder with mosaic.sh.

import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeFiles } from "../write-files.ts";
import type { Bench, Usage } from "./harness.ts";

const PARTS = ["mosaic.sh", "lib", "etc"];

export interface Mosaic {
  /** Runs a scenario in MOSAIC's layout once, with the log and the watchdog off. */
  run(scenario: string): Promise<Usage>;
  /** Runs a scenario with only the mapping, which is never off, and no unit: the time to start and to end. */
  runEmpty(): Promise<Usage>;
}

function writeEmptyScenario(folder: string): string {
  const projection = { centerCoordinates: { latitude: 52.5, longitude: 13.4 }, cartesianOffset: { x: 0, y: 0 } };
  const scenario = { simulation: { id: "empty", duration: "1s", randomSeed: 1, projection }, federates: {} };
  return writeFiles(folder, { "scenario_config.json": scenario, "mapping/mapping_config.json": {} });
}

/** Undefined without MOSAIC_HOME. */
export function findMosaic(bench: Bench): Mosaic | undefined {
  if (!process.env.MOSAIC_HOME) return undefined;
  // npm has changed to the project's folder.
  const home = resolve(process.env.INIT_CWD ?? ".", process.env.MOSAIC_HOME);
  const missing = PARTS.find((part) => !existsSync(join(home, part)));
  if (missing !== undefined) {
    throw new Error(`MOSAIC_HOME is ${home}, which has no ${missing}; expected an installation of Eclipse MOSAIC.`);
  }
  const run = (scenario: string): Promise<Usage> => {
    // MOSAIC writes into its working folder, where it also looks for its parts, so each run gets one of its own.
    const cwd = bench.folder();
    for (const part of PARTS) symlinkSync(join(home, part), join(cwd, part));
    cpSync(scenario, join(cwd, "scenario"), { recursive: true });
    return bench.measure(["bash", "mosaic.sh", "-c", "scenario/scenario_config.json", "-o", "OFF", "-w", "0"], { cwd });
  };
  return { run, runEmpty: () => run(writeEmptyScenario(bench.folder())) };
}
