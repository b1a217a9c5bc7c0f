import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import process from "node:process";
import { messageOf } from "../support/errors.ts";
import { LOOPBACK } from "../support/local-server.ts";
import { commandWithPort, forEachLine, GUARD_SCRIPT, type Host, type Job, needsPort } from "./host.ts";
import { requireShell } from "./shell.ts";

export interface PortReservation {
  readonly port: number;
  release(): void;
}

const PORT_ATTEMPTS = 100;
const NO_PORT: PortReservation = { port: 0, release() {} };

export function thisMachine(reserve = reservePort): Host {
  return {
    start(job) {
      const killed = Promise.withResolvers<void>();
      const reservation = Promise.resolve(job !== undefined && needsPort(job) ? reserve() : NO_PORT);
      const ended = reservation
        .then(({ port, release }) =>
          (job === undefined ? killed.promise.then(() => 0) : run(job, port, killed.promise)).finally(release),
        )
        .catch((error: unknown) => {
          job?.onLine(`Error: ${messageOf(error)}`);
          return 1;
        });
      return { ended, started: async () => (await reservation).port, connect: connectOnce, kill: killed.resolve };
    },
  };
}

async function run(job: Job, port: number, killed: Promise<void>): Promise<number> {
  const [program, ...args] = commandWithPort(job, port);
  // On Windows the runtime's job object ends our children. Elsewhere their own session keeps Ctrl-C from them, so
  // that we can still let a simulator complete its files.
  const guarded = process.platform !== "win32";
  if (guarded || program === "/bin/sh") requireShell(guarded ? "Starting another program" : "This simulator");
  const child = guarded
    ? spawn("/bin/sh", ["-c", GUARD_SCRIPT, "sh", program!, ...args], { cwd: job.folder, detached: true })
    : spawn(program!, args, { cwd: job.folder });
  forEachLine(child.stdout, job.onLine);
  forEachLine(child.stderr, job.onLine);
  killed.then(() => (guarded ? child.stdin.destroy() : child.kill()));
  const [code] = await once(child, "close");
  return code ?? 1;
}

async function connectOnce(port: number): Promise<Socket> {
  const socket = connect(port, LOOPBACK);
  try {
    await once(socket, "connect");
    return socket.setNoDelay(true);
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

/**
 * Finds a free port and leaves no socket on it, so that a `bind` without SO_REUSEADDR succeeds. Runs that start together
 * keep out of each other's way by a lock: the UDP port next to it.
 */
export async function reservePort(): Promise<PortReservation> {
  for (let attempt = 1; ; attempt++) {
    const listener = createServer().listen(0, LOOPBACK);
    await once(listener, "listening");
    const { port } = listener.address() as AddressInfo;
    const lock = createSocket("udp4");
    try {
      await Promise.all([once(lock, "listening"), lock.bind(port ^ 1, LOOPBACK)]);
      return { port, release: () => lock.close() };
    } catch (error) {
      lock.close();
      if (attempt === PORT_ATTEMPTS) throw error;
    } finally {
      await once(listener.close(), "close");
    }
  }
}
