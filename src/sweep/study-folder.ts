import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import packageJson from "../../package.json" with { type: "json" };
import { ownCommand } from "../platform/own-command.ts";
import { FolderInUse, FolderLock } from "../results/folder-lock.ts";
import { RECORD_FILES, RESULT_FILES, STUDY_FILES, STUDY_RUN_FILES } from "../results/names.ts";
import { OwnedFolder, writing } from "../results/owned-folder.ts";
import { clearedRunFolder } from "../results/run-folder.ts";
import type { Summary } from "../results/summary.ts";
import { InputError, messageOf } from "../support/errors.ts";
import { isWithin } from "../support/files.ts";
import { stopListening } from "../support/signals.ts";
import { changedFiles, type Digests } from "./input-digests.ts";
import { argumentsFor, type PlannedRun, type Study } from "./study.ts";
import { unrecordedStudyIn } from "./unrecorded-study.ts";

/** `study.json`: what the runs in the folder are runs of. Seeds are left out, so that more can be added. */
interface StudyRecord {
  readonly format: 1;
  readonly version: string;
  readonly settings: unknown;
  readonly inputs: Digests;
}

/** A run that died leaves only the first two. */
type Outcome = Pick<Summary, "status" | "error"> & Partial<Summary>;

/** The runs of a sweep that was killed take a moment to write their results and end. */
const BUSY_RUN = { pauseMs: 100, tries: 100 };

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

function differenceOf(stored: StudyRecord, wanted: StudyRecord): string | undefined {
  if (stored.format !== wanted.format) return `was begun with roadcast ${stored.version}`;
  if (JSON.stringify(stored.settings) !== JSON.stringify(wanted.settings)) return "was begun with other options";
  const changed = changedFiles(stored.inputs ?? {}, wanted.inputs);
  return changed.length === 0 ? undefined : `was begun before the scenario changed (${changed.slice(0, 5).join(", ")})`;
}

/** A study's results. What is done is read from the runs' own folders, so a kill at any moment loses nothing. */
export class StudyFolder {
  readonly path: string;
  private readonly study: Study;
  private readonly warn: (text: string) => void;
  /** The study's own files, once the folder is locked. Each run records its own. */
  files!: OwnedFolder;

  constructor(out: string, study: Study, warn: (text: string) => void) {
    this.path = resolve(out);
    this.study = study;
    this.warn = warn;
  }

  /** Makes the folder, and keeps others out of it until the function that it gives is called. */
  lock(force: boolean, scenarioDirectory: string): () => void {
    let lock: FolderLock | undefined;
    try {
      mkdirSync(this.path, { recursive: true });
      const has = (name: string): boolean => existsSync(join(this.path, name));
      // `rm -r folder/*` leaves a record of nothing.
      const isRecorded = has(RECORD_FILES.study) && (has(STUDY_FILES.definition) || has("runs"));
      const unrecorded = isRecorded ? [] : unrecordedStudyIn(this.path);
      const isForeign =
        !isRecorded && unrecorded.length === 0 && readdirSync(this.path).some((name) => !name.startsWith("."));
      if (isForeign && isWithin(scenarioDirectory, this.path))
        this.refuse("belongs to the scenario, which is never written to. Name another folder.");
      lock = new FolderLock(this.path);
      if (isForeign && !force)
        this.refuse("is not empty and holds no study. Name another folder, or add --force to write into it.");
      if (isForeign && has("runs")) this.refuse("has a folder runs/ that is not a study's. Name another folder.");
      if (isForeign) clearedRunFolder(this.path, this.warn);
      if (!isRecorded) rmSync(join(this.path, RECORD_FILES.study), { force: true });
      this.files = new OwnedFolder(this.path, RECORD_FILES.study, this.warn);
      this.files.record.add(unrecorded);
    } catch (error) {
      lock?.release();
      if (error instanceof InputError) throw error;
      this.refuse(error instanceof FolderInUse ? error.message : `cannot be used: ${messageOf(error)}`);
    }
    return () => {
      lock.release();
      this.files.record.close();
    };
  }

  /** Takes up the runs that are there if they belong to this study. With `force`, it starts over if they do not. */
  async adopt(mainFile: string, inputs: Digests, force: boolean): Promise<void> {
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
    const runs = join(this.path, "runs");
    if ((this.files.record.has(STUDY_FILES.definition) && existsSync(file)) || existsSync(runs)) {
      const stored = readJson<StudyRecord>(file);
      const difference = stored ? differenceOf(stored, wanted) : "has a damaged study.json";
      if (difference === undefined && stored?.version === wanted.version) return;
      if (difference === undefined && !force) {
        // The stored version stays, so that every later call warns too.
        this.warn(
          `${this.path} was begun with roadcast ${stored?.version}, whose models may differ from those of ` +
            `${wanted.version}. Its runs are kept and counted with any new ones. Add --force to start over.`,
        );
        return;
      }
      if (!force) this.refuse(`${difference}. Name another folder, or add --force to discard its runs and start over.`);
      // Many runs take long to remove. A signal may end that anywhere: the same command goes on with it.
      const listenAgain = stopListening();
      try {
        for (const entry of existsSync(runs) ? readdirSync(runs, { withFileTypes: true }) : []) {
          const isOwn = entry.isDirectory() && this.files.record.has(`runs/${entry.name}/${STUDY_RUN_FILES.command}`);
          if (isOwn) await this.clear(entry.name);
        }
        this.files.record.removeAll();
      } finally {
        listenAgain();
      }
    }
    this.files.writeWhole(STUDY_FILES.definition, `${JSON.stringify(wanted, null, 2)}\n`);
  }

  folderOf({ name }: PlannedRun): string {
    return join(this.path, "runs", name);
  }

  /** Undefined for a run that has not ended. */
  outcomeOf(run: PlannedRun): Outcome | undefined {
    return readJson<Outcome>(join(this.folderOf(run), RESULT_FILES.summary));
  }

  wasPrepared({ name }: PlannedRun): boolean {
    return this.files.record.has(`runs/${name}/${STUDY_RUN_FILES.command}`);
  }

  /** Opening the folder makes an NFS client look at it anew. */
  listsSummary(run: PlannedRun): boolean {
    const folder = this.folderOf(run);
    return existsSync(folder) && readdirSync(folder).includes(RESULT_FILES.summary);
  }

  /** Removes an earlier try, and puts in the run's folder the command that repeats the run. */
  async prepare(run: PlannedRun): Promise<void> {
    if (existsSync(this.folderOf(run))) await this.clear(run.name);
    const command = [...ownCommand(), ...argumentsFor(this.study, run)].map(shellWord).join(" ");
    const head = `#!/bin/sh\n# Repeats this run alone. Further options, such as --out DIR, are passed on.\n`;
    const script = `${head}cd ${shellWord(process.cwd())} && exec ${command} "$@"\n`;
    this.files.writeWhole(`runs/${run.name}/${STUDY_RUN_FILES.command}`, script, 0o755);
    this.files.claim(`runs/${run.name}/${STUDY_RUN_FILES.log}`);
  }

  noteFailure(run: PlannedRun, error: string): void {
    const outcome = { format: 1, seed: run.seed, ...this.outcomeOf(run), status: "failed", error };
    const folder = new OwnedFolder(this.folderOf(run), RECORD_FILES.run, this.warn);
    folder.writeWhole(RESULT_FILES.summary, `${JSON.stringify(outcome, null, 2)}\n`);
    folder.record.close();
  }

  /** Only call it while Slurm has no job for that run. */
  private async clear(runName: string): Promise<void> {
    const path = join(this.path, "runs", runName);
    for (let tries = 1; ; tries++) {
      try {
        const lock = new FolderLock(path, { slurmJobsHaveEnded: true });
        try {
          writing(path, () => clearedRunFolder(path, this.warn));
        } finally {
          lock.release();
        }
        return;
      } catch (error) {
        if (!(error instanceof FolderInUse)) throw error;
        if (tries === BUSY_RUN.tries) this.refuse(`has the run ${runName}, which ${error.message}`);
        await sleep(BUSY_RUN.pauseMs);
      }
    }
  }

  private refuse(message: string): never {
    throw new InputError({ key: "--out", message: `${this.path} ${message}` });
  }
}
