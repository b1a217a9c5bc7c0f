// Release 0.1.0 kept no record of its files. They are known by their names, their first bytes and their times.

import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { entryAt, readPart } from "../support/files.ts";
import { namesBelow } from "./program-folder.ts";

/** Between the times of a run's files and the span that its summary gives. */
const SLACK_MS = 5000;
const HEAD_BYTES = 1024;

export const REPORT_START = /^<!doctype html>\n<html lang="en">.* · roadcast<\/title>/s;
const STARTS: Readonly<Record<string, RegExp>> = {
  "report.html": REPORT_START,
  "trips.csv": /^vehicle,type,equipped,depart_s,arrive_s,distance_m,reroutes\n/,
  "messages.csv": /^time_s,event,message_id,type,sender,receiver,via,bytes\n/,
  "positions.csv": /^time_s,unit,lat,lon,x_m,y_m,speed_mps,heading_deg,road,lane,lane_pos_m\n/,
  "messages.pcap": /^M<\ufffd/,
  "stations.csv": /^station_id,unit\n/,
  "replay.bin": /^roadcast replay 1\n/,
};
const OUTPUT_NAME = /\.csv(\.gz)?$/;
const LOG_NAME = /^(logs|apps\/[^/]+)\/[^/]+\.log$/;
const LOG_START = /^\d+(\.\d+)? s (DEBUG|INFO|WARN|ERROR) /;

/** False for a link, and for a file that cannot be read. */
export function beginsWith(path: string, start: RegExp): boolean {
  try {
    return entryAt(path)?.isFile() === true && start.test(readPart(path, 0, HEAD_BYTES).toString());
  } catch {
    return false;
  }
}

/** When the run went on. Undefined without a summary of ours. */
function spanOfRun(summaryFile: string): { fromMs: number; toMs: number } | undefined {
  if (!beginsWith(summaryFile, /^\{\s*"format": 1,\s*"(scenario|seed|status)"/)) return undefined;
  try {
    const { status, wallSeconds = 0 } = JSON.parse(readFileSync(summaryFile, "utf8"));
    if (!["completed", "failed", "interrupted"].includes(status)) return undefined;
    const endMs = lstatSync(summaryFile).mtimeMs;
    return { fromMs: endMs - 1000 * wallSeconds - SLACK_MS, toMs: endMs + SLACK_MS };
  } catch {
    return undefined;
  }
}

/** What is certainly of the run that the folder's summary tells of, and what only looks like a run's main files. */
export function unrecordedRunIn(folder: string): { certain: string[]; doubtful: string[] } {
  const span = spanOfRun(join(folder, "summary.json"));
  const alike = Object.keys(STARTS).filter((name) => beginsWith(join(folder, name), STARTS[name]!));
  // A kill leaves files whose first bytes were not yet written.
  const empty = Object.keys(STARTS).filter((name) => beginsWith(join(folder, name), /^$/));
  if (span === undefined) return { certain: [], doubtful: [...alike, ...empty] };
  const isOfRun = (name: string): boolean => {
    const { mtimeMs } = lstatSync(join(folder, name));
    return mtimeMs >= span.fromMs && mtimeMs <= span.toMs;
  };
  // Other programs write captures too, and ours comes with its stations.
  const isPaired = alike.includes("messages.pcap") && alike.includes("stations.csv");
  const files = alike.filter((name) => isOfRun(name) && (isPaired || !/^(messages\.pcap|stations\.csv)$/.test(name)));
  const logs = ["logs", "apps"]
    .flatMap((name) => (entryAt(join(folder, name))?.isDirectory() ? namesBelow(folder, name) : []))
    .filter((name) => LOG_NAME.test(name) && isOfRun(name) && beginsWith(join(folder, name), LOG_START));
  const logFolders = new Set(logs.flatMap((name) => [`${name.split("/")[0]}/`, `${posix.dirname(name)}/`]));
  // An output configuration's files have any name, so only their time tells of them.
  const outputs = readdirSync(folder).filter((name) => OUTPUT_NAME.test(name) && !(name in STARTS) && isOfRun(name));
  return {
    certain: [...logFolders, ...logs, ...files, "summary.json"],
    doubtful: [...alike.filter((name) => !files.includes(name)), ...outputs],
  };
}
