import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import process from "node:process";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../support/errors.ts";
import type { SumoHost, SumoJob, SumoProcess } from "./host.ts";
import { findSumo, HOW_TO_GET_SUMO, type SumoInstallation } from "./installation.ts";

const LOOPBACK = "127.0.0.1";
const MIN_CONNECT_PAUSE_MS = 2;

/**
 * A shell script that runs its arguments and kills them when its own input ends. The system closes that pipe even if
 * we get SIGKILL, when a SUMO that has no client yet would wait for ever.
 */
export const GUARD_SCRIPT = `exec 3<&0
"$@" 3<&- & program=$!
{ read -r _ <&3; kill -9 $program; } >/dev/null 2>&1 & guard=$!
wait $program; code=$?
kill $guard 2>/dev/null; wait
exit $code`;

export interface PortReservation {
  readonly port: number;
  release(): void;
}

/** Runs SUMO on this machine. */
export function localHost(installation = findSumo(), reserve = reservePort): SumoHost {
  return {
    run: async (job) => launch(pathOf(job.program, installation), job),
    async serve(job) {
      const path = pathOf(job.program, installation);
      const { port, release } = await reserve();
      const server = launch(path, { ...job, arguments: [...job.arguments, `--remote-port=${port}`] });
      server.ended.then(release);
      return { ...server, connect: () => connectWhileRunning(port, server) };
    },
  };
}

function pathOf(program: SumoJob["program"], installation: SumoInstallation | undefined): string {
  const path = installation?.[program === "sumo-gui" ? "sumoGui" : program];
  if (path !== undefined) return path;
  throw new InputError({
    message: `This run needs SUMO's program "${program}", which was not found. ${HOW_TO_GET_SUMO}`,
  });
}

function launch(path: string, job: SumoJob): SumoProcess {
  // On Windows the runtime's job object ends our children. Elsewhere their own session keeps Ctrl-C from them, so
  // that we can still let SUMO complete its files.
  const guarded = process.platform !== "win32";
  const child = guarded
    ? spawn("/bin/sh", ["-c", GUARD_SCRIPT, "sh", path, ...job.arguments], { cwd: job.folder, detached: true })
    : spawn(path, job.arguments, { cwd: job.folder });
  forEachLine(child.stdout, job.onLine);
  forEachLine(child.stderr, job.onLine);
  const ended = new Promise<number>((done) => {
    child.on("close", (code) => done(code ?? 1));
    child.on("error", (error) => {
      job.onLine(`Error: ${error.message}`);
      done(1);
    });
  });
  return { ended, kill: () => void (guarded ? child.stdin.destroy() : child.kill()) };
}

function forEachLine(stream: Readable, onLine: (line: string) => void): void {
  let unfinished = "";
  stream.setEncoding("utf8");
  stream.on("data", (text: string) => {
    const lines = (unfinished + text).split(/[\r\n]+/);
    unfinished = lines.pop()!;
    for (const line of lines) onLine(line);
  });
  stream.on("end", () => onLine(unfinished));
}

/**
 * Finds a free port, and keeps a connection to it open after the listener is gone. The system then gives that port to
 * nobody who asks for any, so runs that start together cannot meet; but SUMO, which names it, may listen on it.
 */
async function reservePort(): Promise<PortReservation> {
  const listener = createServer().listen(0, LOOPBACK);
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  const client = connect(port, LOOPBACK);
  const [[accepted]] = await Promise.all([once(listener, "connection"), once(client, "connect")]);
  listener.close();
  const ends: Socket[] = [client, accepted];
  for (const end of ends) end.on("error", () => end.destroy());
  return {
    port,
    release() {
      for (const end of ends) end.destroy();
    },
  };
}

async function connectWhileRunning(port: number, server: SumoProcess): Promise<Socket | undefined> {
  let running = true;
  server.ended.then(() => {
    running = false;
  });
  const startMs = performance.now();
  while (running) {
    const socket = connect(port, LOOPBACK);
    try {
      await once(socket, "connect");
      return socket.setNoDelay(true);
    } catch {
      socket.destroy();
      // This adds a twentieth at most to SUMO's start, and keeps quiet during a long one.
      await setTimeout(Math.max(MIN_CONNECT_PAUSE_MS, (performance.now() - startMs) / 20));
    }
  }
  return undefined;
}
