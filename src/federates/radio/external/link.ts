import type { Duplex } from "node:stream";
import type { ExternalProgram } from "../../../programs/external-program.ts";
import { Inflow, PeerFault, PeerGone } from "../../../programs/inflow.ts";
import { Commands, INIT, LEGACY, VERSION_3 } from "./commands.ts";
import { countIn, type Frame, frameSplitter } from "./frames.ts";

export interface FrameReception {
  readonly timeNs: number;
  readonly node: number;
  readonly messageId: number;
  readonly signalDbm: number | undefined;
}

interface GrantListener {
  onNextEvent(timeNs: number): void;
  onReception(reception: FrameReception): void;
}

const commandIn = (frame: Frame): number => countIn(frame, 1, "its command");

/** The two connections to a network federate: commands go out on one, and events come in on the other. */
export class NetworkLink {
  readonly commands = new Commands();
  private readonly program: ExternalProgram;
  private events!: Inflow<Frame>;
  private commandStream: Duplex | undefined;

  constructor(program: ExternalProgram) {
    this.program = program;
  }

  async open(beginNs: number, endNs: number, preemptive: boolean): Promise<void> {
    const { program, commands } = this;
    this.events = new Inflow(await program.open(), frameSplitter());
    const port = await program.talk("name its second port", async () => {
      const command = commandIn(await this.events.next());
      if (command !== INIT) throw new PeerFault(`began with command ${command}, expected INIT (${INIT}),`);
      return countIn(await this.events.next(), 1, "its port");
    });
    this.commandStream = await program.connect(port);
    const answers = new Inflow(this.commandStream, frameSplitter());
    commands.init(beginNs, endNs, preemptive);
    this.flush();
    commands.dialect = await program.talk("accept the simulation", async () => {
      const answer = commandIn(await answers.next());
      const dialect = [VERSION_3, LEGACY].find(({ success }) => success === answer);
      if (dialect === undefined) throw new PeerFault(`refused the simulation with the answer ${answer}`);
      return dialect;
    });
    this.expectSuccesses(answers).catch((fault) => fault instanceof PeerGone || this.events.fail(fault));
  }

  /** Sends the collected commands, and lets the federate run up to and including the time. */
  grant(timeNs: number, isUnheeded: boolean, listener: GrantListener): Promise<void> {
    const { commands, events } = this;
    const { nextEvent, receive, end, preempted } = commands.dialect;
    commands.advance(timeNs, isUnheeded);
    this.flush();
    return this.program.talk("answer", async () => {
      for (;;) {
        const command = commandIn(await events.next());
        if (command !== nextEvent && command !== receive && command !== end && command !== preempted) {
          throw new PeerFault(`sent the unexpected command ${command}`);
        }
        const body = await events.next();
        const statedNs = countIn(body, 1, "its time");
        if (command === nextEvent) listener.onNextEvent(statedNs);
        else if (command !== receive) return;
        else if (statedNs <= timeNs) listener.onReception(receptionIn(body, statedNs));
        else throw new PeerFault(`reported a reception for ${statedNs} ns, beyond its grant of ${timeNs} ns,`);
      }
    });
  }

  async shutDown(): Promise<void> {
    this.sayFarewell();
    await this.program.finish();
  }

  close(): Promise<void> {
    return this.program.close(() => this.sayFarewell());
  }

  private sayFarewell(): void {
    this.commands.shutDown();
    this.flush();
  }

  private flush(): void {
    this.commandStream?.write(this.commands.take());
  }

  /** They are not counted, as the legacy federates confirm some commands twice. The end of a grant covers them all. */
  private async expectSuccesses(answers: Inflow<Frame>): Promise<never> {
    for (;;) {
      const answer = commandIn(await answers.next());
      if (answer !== this.commands.dialect.success) throw new PeerFault(`refused a command with the answer ${answer}`);
    }
  }
}

function receptionIn(body: Frame, timeNs: number): FrameReception {
  const [node, messageId] = [countIn(body, 2, "the receiver"), countIn(body, 4, "the message")];
  // MOSAIC's federates send 0, as they do not know it.
  return { timeNs, node, messageId, signalDbm: body[5] || undefined };
}
