import type { PlannedRun, Study } from "./study.ts";
import type { StudyFolder } from "./study-folder.ts";

/** The runs that are still to do, for whoever carries them out. */
export interface Workload {
  readonly study: Study;
  readonly folder: StudyFolder;
  readonly runs: readonly PlannedRun[];
  /** How many at once. */
  readonly jobs: number | undefined;
  readonly signal: AbortSignal | undefined;
  onEnded(run: PlannedRun): void;
  warn(text: string): void;
}

/** With `--out` and the run's folder, which already holds its `command.sh`. */
export const QUIET_RUN = ["--force", "--quiet"];
