import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { userInfo } from "node:os";
import { InputError, RunError } from "../support/errors.ts";

/** Slurm's own default. */
const DEFAULT_MAX_ARRAY_SIZE = 1001;

function call(program: string, args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { maxBuffer: 1 << 26 }, (error, output, errors) => {
      if (error === null) resolve(output);
      else if (error.code === "ENOENT")
        reject(
          new InputError({ key: "--slurm", message: `${program} is not on PATH. Run this on a cluster's login node.` }),
        );
      else reject(new RunError(errors.trim() || `${program} failed: ${error.message}`));
    });
  });
}

/** The jobs of one study. They are found by a name made from its folder, so no list of them can get lost. */
export class SlurmClient {
  readonly jobName: string;
  private readonly ownJobs: readonly string[];

  constructor(studyFolder: string) {
    this.jobName = `roadcast-${createHash("sha256").update(studyFolder).digest("hex").slice(0, 10)}`;
    this.ownJobs = [`--name=${this.jobName}`, `--user=${process.getuid?.() ?? userInfo().username}`];
  }

  /** The most tasks that one array may have. */
  async arrayLimit(): Promise<number> {
    const config = await call("scontrol", ["show", "config"]);
    const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE);
    if (size === 0) throw new RunError("This cluster has job arrays switched off (MaxArraySize is 0).");
    return Math.min(size, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? size));
  }

  /** Gives the job's id. */
  async submit(args: readonly string[]): Promise<string> {
    return (await call("sbatch", ["--parsable", ...args])).trim().split(";")[0]!;
  }

  /** Whether any of them is waiting or running. */
  async isBusy(): Promise<boolean> {
    return (await call("squeue", ["--noheader", "--format=%i", ...this.ownJobs])).trim() !== "";
  }

  async cancel(): Promise<void> {
    await call("scancel", this.ownJobs);
  }
}
