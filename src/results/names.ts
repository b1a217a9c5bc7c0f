/** What a run writes into its results folder, always or on request. */
export const RESULT_FILES = {
  summary: "summary.json",
  report: "report.html",
  trips: "trips.csv",
  messages: "messages.csv",
  positions: "positions.csv",
  pcap: "messages.pcap",
  stations: "stations.csv",
  replay: "replay.bin",
} as const;

const LOG_FOLDERS = ["logs", "apps"];

/** A study adds these to the folder of each run. */
export const STUDY_RUN_FILES = { command: "command.sh", log: "roadcast.log" } as const;

/** What a study writes into its own folder, beside its report. */
export const STUDY_FILES = { definition: "study.json", runs: "runs.csv", means: "means.csv" } as const;

/** The lists of the files that a run or a study has made. */
export const RECORD_FILES = { run: ".roadcast-run", study: ".roadcast-study" } as const;
export const LOCK_FILE = ".roadcast-lock";
/** A file that is being written, and will then get its name. */
export const PART_FILE = ".roadcast-part";

/** In any case, which some file systems do not tell apart. */
export function isOwnResult(name: string): boolean {
  const groups = [RESULT_FILES, LOG_FOLDERS, STUDY_RUN_FILES, RECORD_FILES, [LOCK_FILE, PART_FILE]];
  return groups.some((names) => Object.values(names).includes(name.toLowerCase()));
}

/** Whether a user's output cannot have this path, as we or readers of results look for something else there. */
export function isFixedResult(path: string): boolean {
  const [first = "", ...rest] = path.toLowerCase().split("/");
  if (LOG_FOLDERS.includes(first)) return rest.length === 0 || path.toLowerCase().endsWith(".log");
  return path.toLowerCase() === "sumo" || (isOwnResult(first) && !/\.(csv|pcap)$/.test(first));
}

/** What a recording of ours is called if a user's output has its name. */
export const asideName = (name: string): string => `roadcast-${name}`;
