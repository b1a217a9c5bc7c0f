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

export const LOG_FOLDERS = ["logs", "apps"];

/** A study adds these to the folder of each run. */
export const STUDY_RUN_FILES = { command: "command.sh", log: "roadcast.log" } as const;

/** What a study writes into its own folder, beside its report. */
export const STUDY_FILES = { definition: "study.json", runs: "runs.csv", means: "means.csv" } as const;

/** In any case, which some file systems do not tell apart. */
export function isOwnResult(name: string): boolean {
  return [...Object.values(RESULT_FILES), ...LOG_FOLDERS, ...Object.values(STUDY_RUN_FILES)].includes(
    name.toLowerCase(),
  );
}
