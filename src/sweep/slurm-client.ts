import { execFile } from "node:child_process";
import { userInfo } from "node:os";
import { codeOf, InputError, RunError } from "../support/errors.ts";
import { sha256 } from "../support/sha256.ts";

/** Slurm's own default. */
const DEFAULT_MAX_ARRAY_SIZE = 1001;
/** Settings for a user's own calls, which would hide jobs from ours or hold them up. `SBATCH_ACCOUNT` and the like do count. */
const MISLEADING_VARIABLE = /^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/;
/** What sbatch says if a user, an account or the cluster may have no more jobs in the queue. */
const QUEUE_IS_FULL = /MaxSubmit|submit limit|queue (is )?full|temporarily un(able|available)/i;

/** Slurm may take fewer jobs, or these later. */
export class QueueFull extends RunError {}

function call(program: string, args: readonly string[], signal?: AbortSignal): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MISLEADING_VARIABLE.test(name)));
  return new Promise((resolve, reject) => {
    execFile(program, args, { maxBuffer: 1 << 26, env, signal }, (error, output, errors) => {
      if (error === null) return resolve(output);
      if (codeOf(error) === "ENOENT") {
        const where = process.platform === "win32" ? ", as its scripts also need /bin/sh" : "";
        const message = `${program} is not on PATH. Run this on a cluster's login node${where}.`;
        return reject(new InputError({ key: "--slurm", message }));
      }
      const message = errors.trim() || `${program} failed: ${error.message}`;
      reject(QUEUE_IS_FULL.test(errors) ? new QueueFull(message) : new RunError(message));
    });
  });
}

/** The jobs of one study. They are found by a name made from its folder, so no list of them can get lost. */
export class SlurmClient {
  readonly jobName: string;
  private readonly ownJobs: readonly string[];
  private readonly signal: AbortSignal | undefined;

  /** The signal breaks off every call but `cancel`. */
  constructor(studyFolder: string, signal?: AbortSignal) {
    this.jobName = `roadcast-${sha256(studyFolder, "hex").slice(0, 10)}`;
    this.ownJobs = [`--name=${this.jobName}`, `--user=${process.getuid?.() ?? userInfo().username}`];
    this.signal = signal;
  }

  /** The most tasks that one array may have. */
  async arrayLimit(): Promise<number> {
    const config = await call("scontrol", ["show", "config"], this.signal);
    const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE);
    if (size === 0) throw new RunError("This cluster has job arrays switched off (MaxArraySize is 0).");
    return Math.min(size, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? size));
  }

  /** Gives the job's id. */
  async submit(args: readonly string[]): Promise<string> {
    return (await call("sbatch", ["--parsable", ...args], this.signal)).trim().split("\n").at(-1)!.split(";")[0]!;
  }

  /** Whether any of them is waiting or running. Without `--all`, only root sees those of a hidden partition. */
  async isBusy(): Promise<boolean> {
    return /^\s*\d/m.test(await call("squeue", ["--all", "--noheader", "--format=%i", ...this.ownJobs], this.signal));
  }

  async cancel(): Promise<void> {
    await call("scancel", this.ownJobs);
  }
}
