import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, join, resolve } from "node:path";
import packageJson from "../../package.json" with { type: "json" };
import { ownCommand } from "../platform/own-command.ts";
import { RESULT_FILES, STUDY_FILES, STUDY_RUN_FILES } from "../results/names.ts";
import type { Summary } from "../results/summary.ts";
import { isWithin } from "../simulation/results-folder.ts";
import { InputError, messageOf } from "../support/errors.ts";
import { changedFiles, type Digests } from "./input-digests.ts";
import { argumentsFor, type PlannedRun, type Study } from "./study.ts";

/** `study.json`: what the runs in the folder are runs of. Seeds are left out, so that more can be added. */
interface StudyRecord {
  readonly format: 1;
  readonly version: string;
  readonly settings: unknown;
  readonly inputs: Digests;
}

/** A run that died leaves only the first two. */
type Outcome = Pick<Summary, "status" | "error"> & Partial<Summary>;

const OWN_ENTRIES = ["runs", "slurm", STUDY_FILES.runs, STUDY_FILES.means, RESULT_FILES.report];

export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

function readJson<Content>(file: string): Content | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function differenceOf(stored: StudyRecord, wanted: StudyRecord): string | undefined {
  if (stored.format !== wanted.format || stored.version !== wanted.version)
    return `was begun with roadcast ${stored.version}`;
  if (JSON.stringify(stored.settings) !== JSON.stringify(wanted.settings)) return "was begun with other options";
  const changed = changedFiles(stored.inputs ?? {}, wanted.inputs);
  return changed.length === 0 ? undefined : `was begun before the scenario changed (${changed.slice(0, 5).join(", ")})`;
}

/** A study's results. What is done is read from the runs' own folders, so a kill at any moment loses nothing. */
export class StudyFolder {
  readonly path: string;
  private readonly study: Study;

  constructor(out: string, study: Study) {
    this.path = resolve(out);
    this.study = study;
  }

  /** Makes the folder, and keeps other sweeps on this machine out of it until the function that it gives is called. */
  lock(force: boolean, scenarioDirectory: string): () => void {
    const file = join(this.path, ".lock");
    try {
      mkdirSync(this.path, { recursive: true });
      const isForeign =
        !existsSync(join(this.path, STUDY_FILES.definition)) &&
        readdirSync(this.path).some((name) => !name.startsWith("."));
      if (isForeign && isWithin(scenarioDirectory, this.path))
        this.refuse("belongs to the scenario, which is never written to. Name another folder.");
      if (isForeign && !force)
        this.refuse("is not empty and holds no study. Name another folder, or add --force to write into it.");
      const holder = readJson<{ host: string; pid: number }>(file);
      if (holder?.host === hostname() && isRunning(holder.pid)) this.refuse(`is in use by process ${holder.pid}.`);
      writeFileSync(file, JSON.stringify({ host: hostname(), pid: process.pid }));
    } catch (error) {
      if (error instanceof InputError) throw error;
      this.refuse(`cannot be used: ${messageOf(error)}`);
    }
    return () => rmSync(file, { force: true });
  }

  /** Takes up the runs that are there if they belong to this study. With `force`, it starts over if they do not. */
  adopt(mainFile: string, inputs: Digests, force: boolean): void {
    const { load, run, dimensions } = this.study;
    const varied = dimensions.map(({ parameters }) => parameters.map(({ setting, values }) => ({ setting, values })));
    const settings = {
      main: basename(mainFile),
      ...load,
      record: run.record,
      skipMissingApps: run.skipMissingApps,
      varied,
    };
    const wanted: StudyRecord = { format: 1, version: packageJson.version, settings, inputs };
    const file = join(this.path, STUDY_FILES.definition);
    if (existsSync(file)) {
      const stored = readJson<StudyRecord>(file);
      const difference = stored === undefined ? "has a damaged study.json" : differenceOf(stored, wanted);
      if (difference === undefined) return;
      if (!force) this.refuse(`${difference}. Name another folder, or add --force to discard its runs and start over.`);
      for (const name of OWN_ENTRIES) rmSync(join(this.path, name), { recursive: true, force: true });
    } else if (existsSync(join(this.path, "runs"))) {
      this.refuse("has a folder runs/ that is not a study's. Name another folder.");
    }
    this.writeWhole(STUDY_FILES.definition, `${JSON.stringify(wanted, null, 2)}\n`);
  }

  folderOf({ name }: PlannedRun): string {
    return join(this.path, "runs", name);
  }

  /** Undefined for a run that has not ended. */
  outcomeOf(run: PlannedRun): Outcome | undefined {
    return readJson<Outcome>(join(this.folderOf(run), RESULT_FILES.summary));
  }

  /** Empties the run's folder, and puts in it the command that repeats the run. */
  prepare(run: PlannedRun): void {
    const folder = this.folderOf(run);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const command = [...ownCommand(), ...argumentsFor(this.study, run)].map(shellWord).join(" ");
    const script = `#!/bin/sh\n# Repeats this run alone. Further options, such as --out DIR, are passed on.\n`;
    writeFileSync(
      join(folder, STUDY_RUN_FILES.command),
      `${script}cd ${shellWord(process.cwd())} && exec ${command} "$@"\n`,
      {
        mode: 0o755,
      },
    );
  }

  noteFailure(run: PlannedRun, error: string): void {
    const outcome = { format: 1, seed: run.seed, ...this.outcomeOf(run), status: "failed", error };
    this.writeWhole(join("runs", run.name, RESULT_FILES.summary), `${JSON.stringify(outcome, null, 2)}\n`);
  }

  /** The file appears whole or not at all. */
  writeWhole(name: string, text: string): void {
    const part = join(this.path, `.${process.pid}.part`);
    writeFileSync(part, text);
    renameSync(part, join(this.path, name));
  }

  private refuse(message: string): never {
    throw new InputError({ key: "--out", message: `${this.path} ${message}` });
  }
}
