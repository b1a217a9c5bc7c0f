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
const STUDY_FILES = ["command.sh", "roadcast.log"];

/** In any case, which some file systems do not tell apart. */
export function isOwnResult(name: string): boolean {
  return [...Object.values(RESULT_FILES), ...LOG_FOLDERS, ...STUDY_FILES].includes(name.toLowerCase());
}
