import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { STUDY_RUN_FILES } from "../results/names.ts";
import { messageOf, RunError } from "../support/errors.ts";
import { QUIET_RUN, type Workload } from "./executor.ts";
import { SlurmClient } from "./slurm-client.ts";
import type { PlannedRun } from "./study.ts";
import { shellWord } from "./study-folder.ts";

/** Asking the controller gets rarer as a study goes on, to spare a shared cluster. */
const FIRST_POLL_MS = 500;
const LAST_POLL_MS = 30_000;
const MAX_FAILED_POLLS = 10;

export interface SlurmOptions {
  /** These three are passed to `sbatch` as they are. */
  readonly partition?: string | undefined;
  readonly time?: string | undefined;
  readonly mem?: string | undefined;
  /** Further arguments of `sbatch`, such as `--account=lab`. */
  readonly sbatch?: readonly string[] | undefined;
  /** Return once the runs are submitted. The same call later collects them. */
  readonly detach?: boolean | undefined;
}

function arrayScript(studyFolder: string, runs: readonly PlannedRun[]): string {
  return `#!/bin/sh
set -- ${runs.map(({ name }) => name).join(" ")}
shift "$SLURM_ARRAY_TASK_ID"
folder=${shellWord(join(studyFolder, "runs"))}/$1
exec sh "$folder/${STUDY_RUN_FILES.command}" --out "$folder" ${QUIET_RUN.join(" ")} >"$folder/${STUDY_RUN_FILES.log}" 2>&1
`;
}

/** Hands a study's runs to Slurm as job arrays. The nodes need the executable and the folder, and nothing else. */
export class SlurmExecutor {
  private readonly workload: Workload;
  private readonly options: SlurmOptions;
  private readonly client: SlurmClient;
  private readonly ended = new Set<PlannedRun>();

  constructor(workload: Workload, options: SlurmOptions) {
    this.workload = workload;
    this.options = options;
    this.client = new SlurmClient(workload.folder.path);
  }

  /** Gives whether jobs are left in the queue. */
  async run(): Promise<boolean> {
    const { runs, folder, signal } = this.workload;
    // Jobs from an earlier call are waited for, not doubled.
    if (await this.client.isBusy()) {
      if (this.options.detach) return true;
      await this.wait();
    } else {
      await this.submit(runs);
      if (this.options.detach && !signal?.aborted) return runs.length > 0;
      await this.wait();
    }
    // A run that lost its node or was pre-empted gets one more try. One that failed by itself would fail again.
    const lost = signal?.aborted ? [] : this.unfinishedOf(runs);
    if (lost.length === 0) return false;
    this.workload.warn(`${lost.length} runs left the queue unfinished, and are submitted again.`);
    await this.submit(lost);
    await this.wait();
    for (const run of signal?.aborted ? [] : this.unfinishedOf(lost)) {
      folder.noteFailure(
        run,
        `Slurm ended the run twice. Its log in ${join(folder.path, "slurm")} may tell why; check --time and --mem.`,
      );
      this.workload.onEnded(run);
    }
    return false;
  }

  private async submit(runs: readonly PlannedRun[]): Promise<void> {
    const { folder, jobs, signal } = this.workload;
    if (runs.length === 0) return;
    const limit = await this.client.arrayLimit();
    const batch = `slurm/batch-${crypto.randomUUID().slice(0, 8)}`;
    const batchFolder = join(folder.path, batch);
    let previousJob: string | undefined;
    for (let first = 0; first < runs.length && !signal?.aborted; first += limit) {
      const chunk = runs.slice(first, first + limit);
      for (const run of chunk) await folder.prepare(run);
      const script = join(batchFolder, `array-${first / limit}.sh`);
      folder.files.writeWhole(`${batch}/array-${first / limit}.sh`, arrayScript(folder.path, chunk));
      const array = [`--array=0-${chunk.length - 1}${jobs === undefined ? "" : `%${jobs}`}`];
      // A limit on running tasks holds for one array only, so with one the arrays take turns.
      if (jobs !== undefined && previousJob !== undefined) array.push(`--dependency=afterany:${previousJob}`);
      const args = [...this.commonArguments(batchFolder), ...array, script];
      try {
        previousJob = await this.client.submit(args);
        folder.files.record.add([`${batch}/${previousJob}.log`]);
      } catch (error) {
        if (previousJob === undefined) throw error;
        // The first array was taken, so the options are right and the queue is full.
        this.workload.warn(`Slurm takes no more jobs for now: ${messageOf(error)}`);
        if (this.options.detach) return;
        await this.wait();
        if (!signal?.aborted)
          previousJob = await this.client.submit(args.filter((arg) => !arg.startsWith("--dependency=afterany")));
      }
    }
  }

  private commonArguments(batchFolder: string): string[] {
    const { partition, time, mem, sbatch = [] } = this.options;
    const resources = Object.entries({ partition, time, mem }).flatMap(([name, value]) =>
      value ? [`--${name}=${value}`] : [],
    );
    const log = `--output=${join(batchFolder.replaceAll("%", "%%"), "%A.log")}`;
    return ["--ntasks=1", log, "--open-mode=append", ...resources, ...sbatch, `--job-name=${this.client.jobName}`];
  }

  /** Until the queue has none of the study's jobs. An interrupt cancels them. */
  private async wait(): Promise<void> {
    const { signal } = this.workload;
    let failedPolls = 0;
    for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(LAST_POLL_MS, pollMs * 1.05)) {
      if (signal?.aborted) return this.client.cancel();
      try {
        const isBusy = await this.client.isBusy();
        this.reportEnded();
        if (!isBusy) return;
        failedPolls = 0;
      } catch (error) {
        if (++failedPolls === MAX_FAILED_POLLS)
          throw new RunError(`${messageOf(error)}\nThe jobs go on. The same command collects them.`);
      }
      await sleep(pollMs, undefined, { signal }).catch(() => {});
    }
  }

  private hasFinished(run: PlannedRun): boolean {
    return (this.workload.folder.outcomeOf(run)?.status ?? "interrupted") !== "interrupted";
  }

  private unfinishedOf(runs: readonly PlannedRun[]): PlannedRun[] {
    return runs.filter((run) => !this.hasFinished(run));
  }

  private reportEnded(): void {
    for (const run of this.workload.runs) {
      if (this.ended.has(run) || !this.hasFinished(run)) continue;
      this.ended.add(run);
      this.workload.onEnded(run);
    }
  }
}
