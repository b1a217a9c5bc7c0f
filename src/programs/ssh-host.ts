import type { Duplex } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import type { Client, ClientChannel } from "ssh2";
import type { RemoteHost } from "../scenario/model/programs.ts";
import { messageOf, RunError } from "../support/errors.ts";
import { LOOPBACK } from "../support/local-server.ts";
import {
  commandWithPort,
  forEachLine,
  GUARD_SCRIPT,
  type Host,
  type HostedProcess,
  type Job,
  needsPort,
} from "./host.ts";
import { downloadOutputs, upload } from "./sftp-folder.ts";
import { describeHost, logIn } from "./ssh-login.ts";

/** As `ssh` has it, for a failure of its own. */
const SSH_FAILURE_CODE = 255;
/** RFC 4254, 5.1. */
const ADMINISTRATIVELY_PROHIBITED = 1;
/** A host that does not end a killed program in this time no longer answers. */
const KILL_TIMEOUT_MS = 3000;
const FOLDER_MARK = "roadcast works in ";

/** Makes a folder below $1, and removes it when its input ends, which a lost connection causes too. */
const FOLDER_SCRIPT = [
  "trap '' HUP PIPE",
  'mkdir -p -- "$1" && cd -- "$1" && folder=$(mktemp -d "$PWD/roadcast-XXXXXXXX") || exit 1',
  `echo "${FOLDER_MARK}$folder"`,
  "read -r _",
  'rm -rf "$folder" || { sleep 1; rm -rf "$folder"; }',
].join(" ; ");

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

interface Script {
  readonly channel: ClientChannel;
  readonly ended: Promise<number>;
}

export function sshHost(host: RemoteHost): Host {
  return { start: (job) => new RemoteProcess(host, job) };
}

/** One job on a connection of its own: deploy, run, bring the outputs back, clean up. */
class RemoteProcess implements HostedProcess {
  readonly ended: Promise<number>;
  private readonly host: RemoteHost;
  private readonly killed = Promise.withResolvers<void>();
  private readonly running = Promise.withResolvers<{ client: Client; port: number }>();

  constructor(host: RemoteHost, job: Job | undefined) {
    this.host = host;
    this.running.promise.catch(() => {});
    this.ended = this.live(job).catch((error: unknown) => {
      const failure = error instanceof RunError ? error : new RunError(`On ${describeHost(host)}: ${messageOf(error)}`);
      this.running.reject(failure);
      job?.onLine(`Error: ${failure.message}`);
      return SSH_FAILURE_CODE;
    });
  }

  async started(): Promise<number> {
    return (await this.running.promise).port;
  }

  async connect(port: number): Promise<Duplex> {
    const { client } = await this.running.promise;
    try {
      return await promisify(client.forwardOut.bind(client))(LOOPBACK, 0, LOOPBACK, port);
    } catch (error) {
      if ((error as { reason?: unknown }).reason !== ADMINISTRATIVELY_PROHIBITED) throw error;
      throw this.noForwarding();
    }
  }

  kill(): void {
    this.killed.resolve();
  }

  private async live(job: Job | undefined): Promise<number> {
    const client = await logIn(this.host, this.killed.promise);
    const lost = new Promise<never>((_, reject) => {
      client.on("error", reject).on("close", () => reject(new Error("the connection was lost.")));
    });
    try {
      if (job !== undefined) return await Promise.race([lost, this.work(client, job)]);
      this.running.resolve({ client, port: 0 });
      await Promise.race([lost, this.killed.promise]);
      return 0;
    } finally {
      client.end();
    }
  }

  private async work(client: Client, job: Job): Promise<number> {
    const deployed = this.deploy(client, job);
    const { keeper, folder, sftp, port } = await Promise.race([deployed, this.afterKill(0, "the run ended first.")]);
    const program = await execute(client, folder, GUARD_SCRIPT, commandWithPort(job, port), job.onLine);
    this.running.resolve({ client, port });
    this.killed.promise.then(() => program.channel.end());
    const code = await Promise.race([program.ended, this.afterKill(KILL_TIMEOUT_MS, "it does not answer.")]);
    await downloadOutputs(sftp, folder, job.folder);
    keeper.channel.end();
    await keeper.ended;
    return code;
  }

  private async deploy(client: Client, job: Job) {
    const made = Promise.withResolvers<string>();
    const said: string[] = [];
    const keeper = await execute(client, ".", FOLDER_SCRIPT, [this.host.workingDirectory], (line) => {
      if (line.startsWith(FOLDER_MARK)) made.resolve(line.slice(FOLDER_MARK.length));
      else said.push(line);
    });
    keeper.ended.then(() => made.reject(new Error(`the working directory cannot be made. ${said.join(" ").trim()}`)));
    const folder = await made.promise;
    const sftp = await promisify(client.sftp.bind(client))();
    await upload(sftp, job.folder, folder);
    return { keeper, folder, sftp, port: needsPort(job) ? await this.freePort(client) : 0 };
  }

  /** The server picks one for a forwarding, which is given up at once. */
  private async freePort(client: Client): Promise<number> {
    const port = await promisify<string, number, number>(client.forwardIn.bind(client))(LOOPBACK, 0).catch(() => {
      throw this.noForwarding();
    });
    await promisify<string, number, void>(client.unforwardIn.bind(client))(LOOPBACK, port);
    return port;
  }

  private async afterKill(delayMs: number, message: string): Promise<never> {
    await this.killed.promise;
    await setTimeout(delayMs, undefined, { ref: false });
    throw new Error(message);
  }

  private noForwarding(): RunError {
    return new RunError(`The SSH server of ${describeHost(this.host)} needs "AllowTcpForwarding yes".`);
  }
}

async function execute(
  client: Client,
  folder: string,
  script: string,
  args: readonly string[],
  onLine: (line: string) => void,
): Promise<Script> {
  const command = `cd ${quoted(folder)} && exec /bin/sh -c ${[script, "sh", ...args].map(quoted).join(" ")}`;
  return new Promise((resolve, reject) => {
    // The listeners must be there before the next packet is handled, which an `await` would let pass.
    client.exec(command, (error, channel) => {
      if (error) return reject(error);
      forEachLine(channel, onLine);
      forEachLine(channel.stderr, onLine);
      const ended = new Promise<number>((done) => channel.on("close", (code?: number) => done(code ?? 1)));
      resolve({ channel, ended });
    });
  });
}
