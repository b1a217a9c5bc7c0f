import { join } from "node:path";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { STUDY_RUN_FILES } from "../results/names.ts";
import { messageOf, RunError } from "../support/errors.ts";
import { QUIET_RUN, type Workload } from "./executor.ts";
import { QueueFull, SlurmClient } from "./slurm-client.ts";
import type { PlannedRun } from "./study.ts";
import { shellWord } from "./study-folder.ts";

/** Asking the controller gets rarer as a study goes on, to spare a shared cluster. */
const FIRST_POLL_MS = 500;
const LAST_POLL_MS = 30_000;
const MAX_FAILED_POLLS = 10;
/** An NFS client may go on denying a new file for 60 s (acdirmax in nfs(5)). */
const LATE_SUMMARY_MS = 70_000;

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
    this.client = new SlurmClient(workload.folder.path, workload.signal);
  }

  /** Gives whether jobs are left in the queue. An interrupt cancels them. */
  async run(): Promise<boolean> {
    const { signal } = this.workload;
    try {
      const isQueued = await this.carryOut();
      if (!signal?.aborted) return isQueued;
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
    await this.client.cancel();
    return false;
  }

  /** Throws at an interrupt. */
  private async carryOut(): Promise<boolean> {
    const { runs, folder } = this.workload;
    let due = runs;
    // Jobs from an earlier call are waited for, not doubled.
    if (await this.client.isBusy()) {
      if (this.options.detach) return true;
      await this.waitForQueue();
      await this.waitForSummaries(runs.filter((run) => folder.wasPrepared(run)));
      due = this.unfinishedOf(runs);
    }
    await this.submit(due);
    if (this.options.detach) return due.length > 0;
    // A run that lost its node or was pre-empted gets one more try. One that failed by itself would fail again.
    const lost = await this.lostOf(due);
    if (lost.length === 0) return false;
    this.workload.warn(`${lost.length} runs left the queue unfinished, and are submitted again.`);
    await this.submit(lost);
    for (const run of await this.lostOf(lost)) {
      folder.noteFailure(
        run,
        `Slurm ended the run twice. Its log in ${join(folder.path, "slurm")} may tell why; check --time and --mem.`,
      );
      this.workload.onEnded(run);
    }
    return false;
  }

  /** A submit limit counts each task of an array, and only a refusal tells of it. So arrays are halved until one fits. */
  private async submit(runs: readonly PlannedRun[]): Promise<void> {
    const { folder, jobs, signal } = this.workload;
    if (runs.length === 0) return;
    let size = await this.client.arrayLimit();
    const batch = `slurm/batch-${crypto.randomUUID().slice(0, 8)}`;
    let previousJob: string | undefined;
    let hasWarned = false;
    for (let first = 0, prepared = 0; first < runs.length; ) {
      const chunk = runs.slice(first, first + size);
      for (; prepared < first + chunk.length; prepared++) {
        await setImmediate(undefined, { signal });
        await folder.prepare(runs[prepared]!);
      }
      const script = `${batch}/array-${first}.sh`;
      folder.files.writeWhole(script, arrayScript(folder.path, chunk));
      const array = [`--array=0-${chunk.length - 1}${jobs === undefined ? "" : `%${jobs}`}`];
      // A limit on running tasks holds for one array only, so with one the arrays take turns.
      if (jobs !== undefined && previousJob !== undefined) array.push(`--dependency=afterany:${previousJob}`);
      try {
        const common = this.commonArguments(join(folder.path, batch));
        previousJob = await this.client.submit([...common, ...array, join(folder.path, script)]);
        folder.files.record.add([`${batch}/${previousJob}.log`]);
        first += chunk.length;
      } catch (error) {
        signal?.throwIfAborted();
        if (previousJob === undefined) {
          if (!(error instanceof QueueFull) || chunk.length === 1) throw error;
          size = Math.ceil(chunk.length / 2);
          continue;
        }
        // An array was taken, so the options are right and the queue is full.
        if (!hasWarned) this.workload.warn(`Slurm takes no more jobs for now: ${messageOf(error)}`);
        hasWarned = true;
        if (this.options.detach) return;
        await this.waitForQueue();
        previousJob = undefined;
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

  /** Waits for these runs, and gives those that Slurm ended before they had finished. */
  private async lostOf(runs: readonly PlannedRun[]): Promise<PlannedRun[]> {
    await this.waitForQueue();
    await this.waitForSummaries(runs);
    return this.unfinishedOf(runs);
  }

  /** Until the queue has none of the study's jobs. */
  private async waitForQueue(): Promise<void> {
    const { signal } = this.workload;
    let failedPolls = 0;
    for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(LAST_POLL_MS, pollMs * 1.05)) {
      try {
        const isBusy = await this.client.isBusy();
        this.reportEnded();
        if (!isBusy) return;
        failedPolls = 0;
      } catch (error) {
        if (++failedPolls === MAX_FAILED_POLLS)
          throw new RunError(`${messageOf(error)}\nThe jobs go on. The same command collects them.`);
      }
      await sleep(pollMs, undefined, { signal });
    }
  }

  /** What a node has written may show here only later. */
  private async waitForSummaries(runs: readonly PlannedRun[]): Promise<void> {
    const { folder, signal } = this.workload;
    let unseen = runs;
    for (const untilMs = performance.now() + LATE_SUMMARY_MS; performance.now() < untilMs; ) {
      unseen = unseen.filter((run) => !folder.listsSummary(run));
      if (unseen.length === 0) break;
      await sleep(FIRST_POLL_MS, undefined, { signal });
    }
    this.reportEnded();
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
