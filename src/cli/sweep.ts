import { RUN_COUNT, TIMEOUT_SECONDS } from "../support/option-rules.ts";
import type { SweepOptions } from "../sweep/sweep.ts";
import { type Command, ExitCode } from "./command.ts";
import { type Flags, longNameOf, type Option, usageError } from "./flags.ts";
import { catchInterrupts } from "./interrupts.ts";
import { RUN_OPTIONS, runOptionsOf } from "./run-options.ts";
import { loadOptionsOf, SCENARIO_OPTIONS } from "./scenario-options.ts";
import { printError, printLine, printStatus, printWarning } from "./terminal.ts";

const MAX_LISTED_FAILURES = 5;

const SLURM_OPTIONS: readonly Option[] = [
  ["--partition <name>", "Passed to sbatch"],
  ["--time <limit>", "Passed to sbatch, for each run"],
  ["--mem <size>", "Passed to sbatch, for each run"],
  ["--sbatch <argument>", "Any other argument of sbatch, as in --sbatch=--account=lab (repeatable)"],
  ["--detach", "Submit and return; the same command collects the results"],
];

const STUDY_OPTIONS: readonly Option[] = [
  ["--out <dir>", "The study's folder; if it holds this study, only what is missing is run"],
  ["--force", "Start over if the folder holds another study"],
  ["--vary <setting=a,b,c>", "FILE:PATH, equip, traffic, radio, end or app; a range is 0..1:0.25 (repeatable)"],
  ["--seeds <n>", "Run each combination with the seeds 1 to n"],
  ["-p, --jobs <n>", "Runs at once; default one for each core"],
  ["--timeout <seconds>", "Stop a run that takes longer, and count it as failed"],
  ["--dry-run", "Validate every combination, and run nothing"],
  ["--json", "Print only the runs and the means, as JSON"],
  ["--slurm", "Submit the runs as Slurm job arrays"],
];

function slurmOptionsOf(flags: Flags): SweepOptions["slurm"] {
  if (!flags.isSet("slurm")) return flags.refuseWithout("slurm", SLURM_OPTIONS);
  const [partition, time, mem] = ["partition", "time", "mem"].map((name) => flags.text(name));
  return { partition, time, mem, sbatch: flags.all("sbatch"), detach: flags.isSet("detach") };
}

async function varyOf(flags: Flags): Promise<SweepOptions["vary"]> {
  const { parseVary } = await import("../sweep/vary.ts");
  const entries = flags.all("vary").map(parseVary);
  const twice = entries.find(([setting], index) => entries.findIndex(([other]) => other === setting) < index);
  if (twice !== undefined) throw usageError(`--vary ${twice[0]}`, "It is varied twice; list all its values at once.");
  return Object.fromEntries(entries);
}

export const sweepCommand: Command = {
  usage: "sweep <scenario>",
  help: "Run a study: a scenario in every combination of settings and seeds, or a simrun_config.xml",
  options: [
    ...STUDY_OPTIONS,
    ...RUN_OPTIONS.filter((option) => !STUDY_OPTIONS.map(longNameOf).includes(longNameOf(option))),
  ],
  furtherOptions: { "With --slurm": SLURM_OPTIONS, "Changes to the scenario, for all runs": SCENARIO_OPTIONS },
  async execute([reference], flags) {
    const { sweep } = await import("../sweep/sweep.ts");
    const { createProgressBar, formatSweepResult } = await import("./sweep-text.ts");
    const quiet = flags.isSet("quiet");
    const { out, ...runOptions } = runOptionsOf(flags);
    if (out === undefined) throw usageError("--out", "A study needs a folder, as in --out study.");
    const interrupts = catchInterrupts();
    const result = await sweep(reference!, {
      ...loadOptionsOf(flags),
      ...runOptions,
      out,
      vary: await varyOf(flags),
      seeds: flags.number("seeds", RUN_COUNT),
      jobs: flags.number("jobs", RUN_COUNT),
      timeoutSeconds: flags.number("timeout", TIMEOUT_SECONDS),
      slurm: slurmOptionsOf(flags),
      dryRun: flags.isSet("dry-run"),
      signal: interrupts.signal,
      onWarning: quiet ? undefined : printWarning,
      onProgress: quiet ? undefined : createProgressBar(),
    });
    if (!quiet) printStatus("");
    const failures = result.runs.filter(({ status }) => status === "failed").slice(0, MAX_LISTED_FAILURES);
    for (const { name, error } of failures) printError(`run ${name}: ${error}`);
    if (flags.isSet("json")) printLine(JSON.stringify({ format: 1, ...result }, null, 2));
    else if (!quiet) printLine(formatSweepResult(result));
    return interrupts.exitCode() ?? (result.status === "failed" ? ExitCode.failed : ExitCode.done);
  },
};
