import { existsSync } from "node:fs";
import { join } from "node:path";
import { RESULT_FILES, STUDY_FILES } from "../results/names.ts";
import type { Dimension } from "../scenario/model/simulation-set.ts";
import type { LoadOptions } from "../scenario/options.ts";
import { isSimulationSetFile, readSimulationSet } from "../scenario/vsimrti/simulation-set.ts";
import type { RunOptions } from "../simulation/options.ts";
import { refuseWarnings } from "../simulation/strict.ts";
import { InputError } from "../support/errors.ts";
import { MAX_RUNS } from "../support/option-rules.ts";
import { interruptibly } from "../support/signals.ts";
import { collect, type Means, meansCsv, type RunRecord, runsCsv } from "./collect.ts";
import type { Workload } from "./executor.ts";
import { changedFiles, digestInputs } from "./input-digests.ts";
import { runLocally } from "./local-executor.ts";
import { SlurmClient } from "./slurm-client.ts";
import { SlurmExecutor, type SlurmOptions } from "./slurm-executor.ts";
import { checkStudy, combinationsOf, isSeedSetting, parametersOf, planRuns, type Study } from "./study.ts";
import { StudyFolder } from "./study-folder.ts";
import { studyReport } from "./study-report.ts";
import { validateStudy } from "./validate.ts";

export interface SweepProgress {
  readonly total: number;
  /** With those of an earlier call, and with the failed. */
  readonly ended: number;
  readonly failed: number;
}

export interface SweepOptions
  extends LoadOptions,
    Pick<
      RunOptions,
      "record" | "skipMissingApps" | "strict" | "logLevel" | "watchdogSeconds" | "signal" | "onWarning"
    > {
  /** The study's folder. If it holds the same study, only what is missing is run. */
  readonly out: string;
  /** Start over if the folder holds another study. */
  readonly force?: boolean | undefined;
  /** Values by setting: FILE:PATH as for `overrides`, or `equip`, `traffic`, `radio`, `end` or `app`. */
  readonly vary?: Readonly<Record<string, readonly (string | number | boolean)[]>> | undefined;
  /** Each combination runs with the seeds 1 to this. */
  readonly seeds?: number | undefined;
  /** Runs at once. Default: one for each core, or no limit under Slurm. */
  readonly jobs?: number | undefined;
  /** A local run that takes longer is stopped, and counts as failed. */
  readonly timeoutSeconds?: number | undefined;
  readonly slurm?: SlurmOptions | undefined;
  /** Validate and plan, and run nothing. */
  readonly dryRun?: boolean | undefined;
  readonly onProgress?: ((progress: SweepProgress) => void) | undefined;
}

export interface SweepResult {
  /** `queued`: Slurm still has jobs. `planned`: it was a dry run. */
  readonly status: "completed" | "failed" | "interrupted" | "queued" | "planned";
  readonly scenario: string;
  readonly resultsDirectory: string;
  readonly runs: readonly RunRecord[];
  /** One for each combination. */
  readonly means: readonly Means[];
}

function refuseConflicts({ seed, seeds, slurm, timeoutSeconds }: SweepOptions): void {
  const faults = {
    "--seeds": seeds !== undefined && seed !== undefined && "it cannot go with --seed.",
    "--timeout": slurm !== undefined && timeoutSeconds !== undefined && "under Slurm, the limit is --time.",
  };
  const problems = Object.entries(faults).flatMap(([key, message]) => (message ? [{ key, message }] : []));
  if (problems.length > 0) throw new InputError(problems);
}

function dimensionsOf(vary: SweepOptions["vary"] = {}): Dimension[] {
  return Object.entries(vary).map(([setting, values]) => {
    const origin = { key: `--vary ${setting}` };
    if (values.length === 0) throw new InputError({ ...origin, message: "has no values." });
    return { parameters: [{ name: setting, setting, values: values.map(String), origin }] };
  });
}

function defineStudy(reference: string, options: SweepOptions): { study: Study; jobs: number | undefined } {
  const set = isSimulationSetFile(reference) ? readSimulationSet(reference) : undefined;
  if (options.strict) refuseWarnings(set?.warnings ?? []);
  for (const warning of set?.warnings ?? []) options.onWarning?.(warning);
  const { defaultsFile, hostsFile, overrides = [], traffic, radio, endSeconds, apps = [], equip } = options;
  const {
    record = [],
    skipMissingApps = false,
    logLevel = set?.logLevel,
    watchdogSeconds = set?.watchdogSeconds,
  } = options;
  const seedCount =
    options.seeds ?? (options.seed === undefined && (set?.repetitions ?? 1) > 1 ? set?.repetitions : undefined);
  const study = {
    scenario: set?.scenario ?? reference,
    load: { defaultsFile, hostsFile, overrides, traffic, radio, endSeconds, apps, equip },
    run: { record, skipMissingApps, strict: options.strict, logLevel, watchdogSeconds },
    dimensions: [...(set?.dimensions ?? []), ...dimensionsOf(options.vary)],
    seeds:
      seedCount === undefined
        ? [options.seed]
        : Array.from({ length: Math.min(seedCount, MAX_RUNS + 1) }, (_, index) => index + 1),
  };
  checkStudy(study);
  return { study, jobs: options.jobs ?? set?.parallelRuns };
}

/** Runs are about to be discarded or made here, which jobs in the queue would write over. */
async function refuseIfQueued(folder: StudyFolder): Promise<void> {
  const client = new SlurmClient(folder.path);
  if (!existsSync(join(folder.path, "slurm")) || !(await client.isBusy().catch(() => false))) return;
  const message = `Slurm still has jobs of ${folder.path}. Wait for them with --slurm alone, or: scancel --name=${client.jobName}`;
  throw new InputError({ key: "--out", message });
}

/** Validates every combination, runs what the folder lacks, and writes the tables and the report. */
export async function sweep(reference: string, options: SweepOptions): Promise<SweepResult> {
  refuseConflicts(options);
  const { study: defined, jobs } = defineStudy(reference, options);
  const combinations = interruptibly(() => combinationsOf(defined));
  const { scenarioId, location, isSeeded, warnings, inputs } = await validateStudy(
    defined,
    combinations,
    options.signal,
  );
  for (const warning of warnings) options.onWarning?.(warning);
  // Left to draw their own seeds, the combinations would not be paired.
  const needsSeed =
    !isSeeded && defined.seeds[0] === undefined && !parametersOf(defined).some(({ setting }) => isSeedSetting(setting));
  const study = needsSeed ? { ...defined, seeds: [1] } : defined;
  const folder = new StudyFolder(options.out, study, (text) => options.onWarning?.(text));
  const head = { scenario: scenarioId, resultsDirectory: folder.path };
  if (options.signal?.aborted) return { status: "interrupted", ...head, runs: [], means: [] };
  const planned = interruptibly(() => planRuns(study, combinations));
  if (options.dryRun) {
    const { runs, means } = interruptibly(() => collect(study, { outcomeOf: () => undefined }, combinations, planned));
    return { status: "planned", ...head, runs, means };
  }

  const { force = false, slurm, signal } = options;
  const unlock = folder.lock(force, location.directory);
  try {
    if (force || slurm === undefined) await refuseIfQueued(folder);
    const digest = () => interruptibly(() => digestInputs(inputs, folder.path));
    const digests = digest();
    await folder.adopt(location.mainFile, digests, force);
    const missing = interruptibly(() => planned.filter((run) => folder.outcomeOf(run)?.status !== "completed"));
    const progress = { total: planned.length, ended: planned.length - missing.length, failed: 0 };
    options.onProgress?.({ ...progress });
    const workload: Workload = {
      study,
      folder,
      runs: missing,
      jobs,
      signal,
      warn: (text) => options.onWarning?.(text),
      onEnded(run) {
        progress.ended++;
        if (folder.outcomeOf(run)?.status === "failed") progress.failed++;
        options.onProgress?.({ ...progress });
      },
    };
    const isQueued =
      slurm === undefined
        ? await runLocally(workload, options.timeoutSeconds)
        : await new SlurmExecutor(workload, slurm).run();

    const collected = interruptibly(() => collect(study, folder, combinations, planned));
    const changed = changedFiles(digests, digest());
    const changeWarnings =
      changed.length > 0
        ? [`The scenario changed while the study ran (${changed.join(", ")}), so its runs may not be comparable.`]
        : [];
    const runWarnings = [...changeWarnings, ...collected.runWarnings];
    for (const warning of runWarnings.filter((text) => !warnings.includes(text)).slice(0, 10))
      options.onWarning?.(warning);
    const texts = interruptibly(() => ({
      [STUDY_FILES.runs]: runsCsv(study, collected),
      [STUDY_FILES.means]: meansCsv(study, collected),
      [RESULT_FILES.report]: studyReport({ scenarioId, study, combinations, collected: { ...collected, runWarnings } }),
    }));
    for (const [name, text] of Object.entries(texts)) folder.files.writeWhole(name, text);
    const isComplete = collected.runs.every(({ status }) => status === "completed");
    const status = isComplete ? "completed" : signal?.aborted ? "interrupted" : isQueued ? "queued" : "failed";
    return { status, ...head, runs: collected.runs, means: collected.means };
  } finally {
    unlock();
  }
}
