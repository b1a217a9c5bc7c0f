import { OutputLog } from "../../../programs/output-log.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { InputError, RunError } from "../../../support/errors.ts";
import { formatSeconds } from "../../../support/time.ts";
import type { SumoHost, SumoJob, SumoProcess } from "./host.ts";
import { TraciBatch } from "./traci-batch.ts";
import { Command } from "./traci-codes.ts";
import { ConnectionLost, TraciConnection } from "./traci-connection.ts";
import type { TraciReader } from "./traci-reader.ts";
import type { WorkFolder } from "./work-folder.ts";

/** API 20 came with SUMO 1.2, 21 with 1.19 and 22 with 1.23. */
const OLDEST_API = 20;
const NEWEST_API = 22;
const PORT_ATTEMPTS = 5;
/** A connection that is lost before any answer may not have reached SUMO, which then still waits for one. */
const CALLS_PER_START = 3;
const PORT_TAKEN = /Unable to create listening socket/;
/** How long SUMO gets to complete its files, or to say why it failed, before it is killed. */
const GRACE_MS = 3000;

/** The life of one run's SUMO processes, and the messages to them. It turns their failures into the user's words. */
export class SumoSession {
  private readonly context: FederateContext;
  private readonly host: SumoHost;
  private readonly folder: WorkFolder;
  private output: OutputLog;
  private process: Promise<SumoProcess> | undefined;
  private connection: TraciConnection | undefined;
  private starting = false;
  private closed = false;

  constructor(context: FederateContext, host: SumoHost, folder: WorkFolder) {
    this.context = context;
    this.host = host;
    this.folder = folder;
    this.output = this.newOutput();
  }

  async netconvert(args: readonly string[], inputFile: string): Promise<void> {
    const process = await this.launch("netconvert", args, (job) => this.host.run(job));
    if ((await process.ended) === 0) return;
    throw new InputError({ file: inputFile, message: `netconvert could not build the network:${this.output.reason}` });
  }

  /** Starts SUMO and connects to it. Gives its name, as in "SUMO 1.15.0". */
  async open(program: "sumo" | "sumo-gui", args: readonly string[]): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      const server = await this.launch(program, args, (job) => this.host.serve(job));
      for (let call = 1; call <= CALLS_PER_START; call++) {
        const stream = await server.connect();
        if (stream === undefined) break;
        const connection = new TraciConnection(stream);
        this.connection = connection;
        // If the port was taken, we are talking to a stranger, who may never answer.
        server.ended.then(() => this.starting && connection.destroy());
        const name = await this.greet(connection).catch((error) =>
          error instanceof ConnectionLost ? undefined : this.rethrowUnlessPortTaken(error),
        );
        if (name !== undefined) return name;
      }
      const code = await this.awaitEnd();
      if (PORT_TAKEN.test(this.output.reason) && attempt < PORT_ATTEMPTS) continue;
      if (!this.output.hasError || PORT_TAKEN.test(this.output.reason)) {
        throw new RunError(`SUMO did not start (exit code ${code}).${this.output.reason}`);
      }
      throw new InputError({ message: `SUMO rejected the scenario:${this.output.reason}` });
    }
  }

  /** The reader is valid until the next message. */
  async exchange(message: Uint8Array): Promise<TraciReader> {
    try {
      if (this.closed) throw new RunError("SUMO was shut down.");
      return await this.connection!.exchange(message);
    } catch (error) {
      if (!(error instanceof ConnectionLost)) throw error;
      throw this.stopped(await this.awaitEnd());
    }
  }

  async send(batch: TraciBatch): Promise<void> {
    if (!batch.isEmpty) batch.readReply(await this.exchange(batch.writer.message()));
  }

  /** The normal end: SUMO takes as long as it needs for its files. */
  async finish(): Promise<void> {
    await this.exchange(closeMessage());
    const code = await (await this.process!).ended;
    if (code !== 0) throw this.stopped(code);
  }

  async close(): Promise<void> {
    this.closed = true;
    const { connection } = this;
    const askToClose = async (): Promise<void> => {
      await connection?.pendingReply;
      await connection?.exchange(closeMessage());
    };
    const hangUp = (): void => connection?.destroy();
    if (!this.starting) askToClose().then(hangUp, hangUp);
    await this.awaitEnd(this.starting ? 0 : GRACE_MS);
    hangUp();
  }

  describeActivity(): string | undefined {
    if (!this.starting && this.connection?.pendingReply === undefined) return undefined;
    return `Waiting for SUMO to ${this.starting ? "start" : "answer"}.${this.output.reason}`;
  }

  private launch<Process extends SumoProcess>(
    program: SumoJob["program"],
    args: readonly string[],
    start: (job: SumoJob) => Promise<Process>,
  ): Promise<Process> {
    if (this.closed) throw new RunError("SUMO was shut down.");
    const output = this.newOutput();
    this.output = output;
    this.starting = true;
    this.context.log.write("info", this.folder.restorePaths([program, ...args].join(" ")));
    const process = start({ program, folder: this.folder.path, arguments: args, onLine: (line) => output.add(line) });
    this.process = process;
    return process;
  }

  /** SUMO answers its first command once it has loaded its files. */
  private async greet(connection: TraciConnection): Promise<string> {
    const batch = new TraciBatch();
    let api = 0;
    let name = "";
    batch.add(
      Command.getVersion,
      () => {},
      (reply) => {
        reply.expect("response", Command.getVersion, reply.enterCommand());
        api = reply.integer();
        name = reply.string();
      },
    );
    batch.readReply(await connection.exchange(batch.writer.message()));
    this.starting = false;
    if (this.output.hasError) this.context.warn(`SUMO goes on despite errors in its input:${this.output.reason}`);
    if (api < OLDEST_API) {
      throw new RunError(`${name} is too old: it has TraCI API ${api}, and we need ${OLDEST_API} (SUMO 1.2) or later.`);
    }
    if (api > NEWEST_API) {
      this.context.warn(
        `${name} has TraCI API ${api}, and the newest that we know is ${NEWEST_API}. Check the results.`,
      );
    }
    return name;
  }

  private async rethrowUnlessPortTaken(error: unknown): Promise<undefined> {
    if (!this.starting) throw error;
    this.connection?.destroy();
    await this.awaitEnd();
    if (!PORT_TAKEN.test(this.output.reason)) throw error;
    return undefined;
  }

  private async awaitEnd(graceMs = GRACE_MS): Promise<number | undefined> {
    const process = await this.process?.catch(() => undefined);
    const timer = setTimeout(() => process?.kill(), graceMs);
    const code = await process?.ended;
    clearTimeout(timer);
    return code;
  }

  private stopped(code: number | undefined): RunError {
    const time = formatSeconds(this.context.clock.nowNs);
    return new RunError(`SUMO stopped at ${time} s (exit code ${code}).${this.output.reason}`);
  }

  private newOutput(): OutputLog {
    return new OutputLog(this.context.log, (text) => this.folder.restorePaths(text));
  }
}

function closeMessage(): Uint8Array {
  const batch = new TraciBatch();
  batch.add(Command.close, () => {});
  return batch.writer.message();
}
