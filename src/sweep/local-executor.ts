import { spawn } from "node:child_process";
import { setMaxListeners } from "node:events";
import { closeSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { ownCommand } from "../platform/own-command.ts";
import { STUDY_RUN_FILES } from "../results/names.ts";
import { readPart } from "../support/files.ts";
import { QUIET_RUN, type Workload } from "./executor.ts";
import { argumentsFor, type PlannedRun } from "./study.ts";

/** How long a run may take to flush its results once it was told to stop. */
const GRACE_MS = 10_000;
const MAX_TIMER_MS = 2 ** 31 - 1;
const LOG_TAIL_BYTES = 500;

/** Empty if it cannot be read. An app may have printed more than fits in memory. */
function tailOf(file: string): string {
  try {
    return readPart(file, Math.max(0, statSync(file).size - LOG_TAIL_BYTES), LOG_TAIL_BYTES).toString();
  } catch {
    return "";
  }
}

/** Gives why the process failed, if it did. */
function runProcess(
  { study, folder, signal }: Workload,
  run: PlannedRun,
  timeoutSeconds: number | undefined,
): Promise<string | undefined> {
  const logFile = join(folder.folderOf(run), STUDY_RUN_FILES.log);
  const log = folder.files.open(`runs/${run.name}/${STUDY_RUN_FILES.log}`);
  const [program, ...args] = [
    ...ownCommand(),
    ...argumentsFor(study, run),
    "--out",
    folder.folderOf(run),
    ...QUIET_RUN,
  ];
  // The run stops when this pipe closes, so that none outlives a sweep that is killed.
  const child = spawn(program!, args, {
    stdio: ["pipe", log, log],
    env: { ...process.env, ROADCAST_STOP_WITH_STDIN: "1" },
  });
  closeSync(log);

  const timers: ReturnType<typeof setTimeout>[] = [];
  let overdue: string | undefined;
  const stop = (): void => {
    child.stdin?.end();
    timers.push(setTimeout(() => child.kill("SIGKILL"), GRACE_MS));
  };
  const timeOut = (): void => {
    overdue = `The run was stopped after ${timeoutSeconds} s, the limit of --timeout.`;
    stop();
  };
  if (timeoutSeconds !== undefined) timers.push(setTimeout(timeOut, Math.min(MAX_TIMER_MS, 1000 * timeoutSeconds)));
  signal?.addEventListener("abort", stop);
  child.stdin?.on("error", () => {});

  return new Promise<string | undefined>((resolve) => {
    child.on("error", (error) => resolve(`The run did not start: ${error.message}`));
    child.on("exit", (exitCode, killedBy) => {
      if (exitCode === 0) resolve(undefined);
      else resolve(overdue ?? `The run ended with ${killedBy ?? `exit code ${exitCode}`}. ${tailOf(logFile)}`.trim());
    });
  }).finally(() => {
    child.stdin?.destroy();
    timers.forEach(clearTimeout);
    signal?.removeEventListener("abort", stop);
  });
}

/** Each run is a process of its own, so that one that crashes, hangs or keeps state in a module harms no other. */
export async function runLocally(workload: Workload, timeoutSeconds: number | undefined): Promise<void> {
  const { folder, runs, jobs = availableParallelism() } = workload;
  // Trouble with the study's own files, such as a full disk, stops all runs before it is reported.
  const trouble = new AbortController();
  const signal = AbortSignal.any([trouble.signal, ...(workload.signal ? [workload.signal] : [])]);
  setMaxListeners(0, signal);
  const pending = runs.values();
  const work = async (): Promise<void> => {
    for (const run of pending) {
      if (signal.aborted) return;
      await folder.prepare(run);
      if (signal.aborted) return;
      const failure = await runProcess({ ...workload, signal }, run, timeoutSeconds);
      const explainsItself = folder.outcomeOf(run)?.status === "failed";
      if (failure !== undefined && !explainsItself && !signal.aborted) folder.noteFailure(run, failure);
      workload.onEnded(run);
    }
  };
  await Promise.all(
    Array.from({ length: Math.min(jobs, runs.length) }, () => work().catch((error) => trouble.abort(error))),
  );
  trouble.signal.throwIfAborted();
}
