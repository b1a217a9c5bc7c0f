import { join, posix } from "node:path";
import { namesBelow } from "../results/program-folder.ts";
import { beginsWith, REPORT_START } from "../results/unrecorded-run.ts";

const STARTS: Readonly<Record<string, RegExp>> = {
  "study.json": /^\{\s*"format": 1,\s*"version":/,
  "runs.csv": /^run,seed,status,/,
  "means.csv": /^.*figure,n,mean,ci95_low,ci95_high\n/,
  "report.html": REPORT_START,
};
const COMMAND_START = /^#!\/bin\/sh\n# Repeats this run alone\./;
const SLURM_NAME = /^slurm\/batch-\w{6}\/(array-\d+\.sh|\d+\.log)?$/;

/** The study's own files in a folder of release 0.1.0, which kept no record. None, if there is no study. */
export function unrecordedStudyIn(folder: string): string[] {
  const files = Object.keys(STARTS).filter((name) => beginsWith(join(folder, name), STARTS[name]!));
  if (!files.includes("study.json")) return [];
  const runs = namesBelow(folder, "runs")
    .filter((name) => /^runs\/[^/]+\/command\.sh$/.test(name) && beginsWith(join(folder, name), COMMAND_START))
    .flatMap((name) => [`${posix.dirname(name)}/`, name, `${posix.dirname(name)}/roadcast.log`]);
  return [...files, "runs/", ...runs, "slurm/", ...namesBelow(folder, "slurm").filter((name) => SLURM_NAME.test(name))];
}
