import { cpSync, existsSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import { fileNameFor } from "../results/escape.ts";
import type { FederateContext } from "../rti/federate.ts";
import type { Launch, Placement } from "../scenario/model/programs.ts";
import { RunError } from "../support/errors.ts";
import { formatSeconds } from "../support/time.ts";
import { connectWhileRunning, type HostedProcess } from "./host.ts";
import { PeerFault, PeerGone } from "./inflow.ts";
import { OutputLog } from "./output-log.ts";
import { sshHost } from "./ssh-host.ts";
import { thisMachine } from "./this-machine.ts";

/** How long a program gets to complete its files, or to say why it failed, before it is killed. */
const GRACE_MS = 1000;
const SHUTDOWN_MS = 10_000;
/** A program may name a port a moment before it listens on it. */
const CONNECT_LIMIT_MS = 5000;

export interface ProgramSpec extends Placement {
  /** The federate's id. It also names the working folder in the results. */
  readonly id: string;
  readonly launch: Launch;
  /** Where in the working folder the scenario's files go. */
  readonly filesPath?: string;
}

/** The life of a federate's program that listens on a port. It turns the program's failures into the user's words. */
export class ExternalProgram {
  private readonly context: FederateContext;
  private readonly spec: ProgramSpec;
  private readonly workFolder: string;
  private readonly output: OutputLog;
  private readonly connections: Duplex[] = [];
  private process: HostedProcess | undefined;
  private exitCode: number | undefined;
  private waitsFor: string | undefined;
  private lastExchange: Promise<unknown> = Promise.resolve();
  private isClosing = false;

  constructor(context: FederateContext, spec: ProgramSpec) {
    this.context = context;
    this.spec = spec;
    this.workFolder = context.results.lend(fileNameFor(spec.id)).path;
    this.output = new OutputLog(context.log, (text) => text);
  }

  /** Starts the program, unless it is running, and connects to the port that it prints as `OutPort=<number>`. */
  async open(): Promise<Duplex> {
    const { launch, host } = this.spec;
    const announced = Promise.withResolvers<number | undefined>();
    const onLine = (line: string): void => {
      this.output.add(line);
      const port = /OutPort=(\d+)/.exec(line)?.[1];
      if (port !== undefined) announced.resolve(Number(port));
    };
    if (launch.kind === "running") announced.resolve(launch.port);
    else this.stageFiles(launch.command);
    const job = launch.kind === "command" ? { folder: this.workFolder, command: launch.command, onLine } : undefined;
    const process = (host === undefined ? thisMachine() : sshHost(host)).start(job);
    this.process = process;
    process.ended.then((code) => {
      this.exitCode = code;
      announced.resolve(undefined);
    });
    await this.talk("start", () => process.started());
    const port = await this.talk('print "OutPort=<its port>"', () => announced.promise);
    if (port === undefined) throw this.failure(`did not start (exit code ${this.exitCode})`);
    return this.connect(port);
  }

  async connect(port: number): Promise<Duplex> {
    if (!(port > 0 && port < 2 ** 16)) throw this.failure(`named the port ${port}, expected 1 to 65535`);
    const stream = await this.talk(`listen on port ${port}`, () =>
      connectWhileRunning(this.process!, port, CONNECT_LIMIT_MS),
    );
    if (stream === undefined) throw this.failure(`does not accept a connection on port ${port}${this.exitNote()}`);
    this.connections.push(stream);
    return stream;
  }

  /** Runs an exchange with the program. `what` is what it is expected to do, for the watchdog. */
  async talk<Result>(what: string, exchange: () => Promise<Result>): Promise<Result> {
    this.waitsFor = what;
    try {
      const answer = exchange();
      this.lastExchange = answer;
      const result = await answer;
      if (this.isClosing) throw this.failure("answered after the run was called off");
      return result;
    } catch (error) {
      if (!(error instanceof PeerFault)) throw error;
      const when = `at ${formatSeconds(this.context.clock.nowNs)} s`;
      // Only once it has ended is its last output complete.
      const isGone = error instanceof PeerGone;
      const endedByItself = (await this.awaitEnd(isGone ? GRACE_MS : 0)) && isGone;
      throw this.failure(endedByItself ? `stopped ${when}${this.exitNote()}` : `${error.message} ${when}`);
    } finally {
      this.waitsFor = undefined;
    }
  }

  /** The normal end, after the protocol's farewell. All results are in by then, so a bad exit is only a warning. */
  async finish(): Promise<void> {
    for (const connection of this.connections) connection.end();
    const endedByItself = await this.talk("end", () => this.awaitEnd(SHUTDOWN_MS));
    if (this.spec.launch.kind === "running" || (endedByItself && this.exitCode === 0)) return;
    const trouble = endedByItself ? `ended with exit code ${this.exitCode}` : "did not end, and was killed";
    this.context.warn(this.failure(`${trouble} after the run, so its own files may be incomplete`).message);
  }

  /** After an interrupt or another's failure, a program that still answers gets the farewell and completes its files. */
  async close(farewell?: () => void): Promise<void> {
    this.isClosing = true;
    const isListening = this.connections.some(({ writable }) => writable) && (await this.hasAnswered());
    if (isListening) {
      farewell?.();
      for (const connection of this.connections) connection.end();
    }
    await this.awaitEnd(isListening ? SHUTDOWN_MS : 0);
    for (const connection of this.connections) connection.destroy();
    if (!existsSync(this.workFolder)) return;
    for (const entry of readdirSync(this.workFolder, { withFileTypes: true })) {
      if (entry.isSymbolicLink()) rmSync(join(this.workFolder, entry.name));
    }
    if (readdirSync(this.workFolder).length === 0) rmdirSync(this.workFolder);
  }

  describeActivity(): string | undefined {
    return this.waitsFor && `Waiting for the federate "${this.spec.id}" to ${this.waitsFor}.${this.output.reason}`;
  }

  /** It works on copies, so that nothing is written into the scenario. */
  private stageFiles(command: readonly string[]): void {
    const { folder, filesPath = "" } = this.spec;
    mkdirSync(this.workFolder, { recursive: true });
    if (existsSync(folder)) cpSync(folder, join(this.workFolder, filesPath), { recursive: true, dereference: true });
    this.context.log.write("debug", command.join(" "));
  }

  private hasAnswered(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, GRACE_MS, false);
      this.lastExchange
        .then(
          () => resolve(true),
          () => resolve(false),
        )
        .finally(() => clearTimeout(timer));
    });
  }

  /** False if it had to be killed, or is not ours. */
  private async awaitEnd(graceMs: number): Promise<boolean> {
    let wasKilled = false;
    const kill = (): void => {
      wasKilled = true;
      this.process?.kill();
    };
    const timer = setTimeout(kill, this.spec.launch.kind === "running" ? 0 : graceMs);
    await this.process?.ended;
    clearTimeout(timer);
    return !wasKilled;
  }

  private exitNote(): string {
    return this.exitCode === undefined ? "" : ` (exit code ${this.exitCode})`;
  }

  private failure(what: string): RunError {
    return new RunError(`The federate "${this.spec.id}" ${what}.${this.output.reason}`);
  }
}
