import type { Duplex, Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { FREE_PORT } from "../scenario/model/programs.ts";
import { RunError } from "../support/errors.ts";

const MIN_CONNECT_PAUSE_MS = 2;
const MAX_LINE_CHARACTERS = 1 << 16;

export interface Job {
  /** The working folder on this machine. It holds every input, some as links, and is where the outputs belong. */
  readonly folder: string;
  /** It may hold `FREE_PORT`. Paths of files are relative to the folder. */
  readonly command: readonly string[];
  /** Gets each line of both output streams. */
  onLine(line: string): void;
}

export interface HostedProcess {
  /** The exit code, once the output is complete and the files are in the job's folder. It never rejects. */
  readonly ended: Promise<number>;
  /** What stood for `FREE_PORT`, or 0. It rejects if the host cannot be used. */
  started(): Promise<number>;
  /** One try at a port on the host's loopback. Only a RunError means that another would be in vain. */
  connect(port: number): Promise<Duplex>;
  kill(): void;
}

/** Where programs run. None of them outlives our process, however that ends. */
export interface Host {
  /** Without a job, it only opens the way to a program that is running, until `kill`. */
  start(job: Job | undefined): HostedProcess;
}

/**
 * A shell script that runs its arguments and kills them when its own input ends. The system closes that pipe even if
 * we get SIGKILL, when a simulator that has no client yet would wait for ever. It leads a process group, and ends
 * what the program has left in it.
 */
export const GUARD_SCRIPT = [
  "exec 3<&0",
  '"$@" 3<&- & program=$!',
  "{ read -r _ <&3; kill -9 $program; } >/dev/null 2>&1 & trap '' PIPE",
  "wait $program",
  "code=$?",
  "trap '' TERM",
  "{ kill -s TERM -- -$$ || kill $! ; kill -s CONT -- -$$; wait; } 2>/dev/null",
  "exit $code",
].join(" ; ");

export function needsPort({ command }: Job): boolean {
  return command.some((word) => word.includes(FREE_PORT));
}

export function commandWithPort({ command }: Job, port: number): string[] {
  return command.map((word) => word.replaceAll(FREE_PORT, String(port)));
}

export function forEachLine(stream: Readable, onLine: (line: string) => void): void {
  let unfinished = "";
  stream.setEncoding("utf8");
  stream.on("data", (text: string) => {
    const lines = (unfinished + text).split(/[\r\n]+/);
    unfinished = lines.at(-1)!.length > MAX_LINE_CHARACTERS ? "" : lines.pop()!;
    for (const line of lines) onLine(line);
  });
  stream.on("end", () => onLine(unfinished));
}

/** Waits for the port to open. Undefined if the process ends, or the time is up, first. */
export async function connectWhileRunning(
  process: HostedProcess,
  port: number,
  limitMs = Number.POSITIVE_INFINITY,
): Promise<Duplex | undefined> {
  let running = true;
  process.ended.then(() => {
    running = false;
  });
  const startMs = performance.now();
  while (running && performance.now() - startMs < limitMs) {
    try {
      return await process.connect(port);
    } catch (error) {
      if (error instanceof RunError) throw error;
      // This adds a twentieth at most to the program's start, and keeps quiet during a long one.
      await setTimeout(Math.max(MIN_CONNECT_PAUSE_MS, (performance.now() - startMs) / 20));
    }
  }
  return undefined;
}
