import type { Duplex } from "node:stream";
import { ExternalProgram, type ProgramSpec } from "../../programs/external-program.ts";
import { Inflow, PeerFault } from "../../programs/inflow.ts";
import type { Summary } from "../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import { messageOf, RunError } from "../../support/errors.ts";
import { plainJson } from "../../support/plain-json.ts";
import { BadValue, checked } from "./checks.ts";
import { Participant, type ParticipantSetup } from "./participant.ts";
import { DONE, JOIN, lineSplitter, PROTOCOL_VERSION, type TOPICS } from "./protocol.ts";

/** Items for one grant, and bytes of earlier grants that a program has answered without reading them. */
const MAX_INBOX = 2 ** 22;
const MAX_UNREAD_BYTES = 64 * 2 ** 20;

interface ProgramSetup extends ParticipantSetup, ProgramSpec {
  readonly params: Readonly<Record<string, unknown>>;
}

/** The ambassador of a program that speaks roadcast's own protocol. It is in lock step: one line out, one line back. */
export class ProgramFederate implements Federate {
  private readonly context: FederateContext;
  private readonly setup: ProgramSetup;
  private readonly program: ExternalProgram;
  private readonly participant: Participant;
  private stream!: Duplex;
  private replies!: Inflow<unknown>;
  private inbox: object[] = [];
  private wishNs: number | undefined;

  constructor(context: FederateContext, setup: ProgramSetup) {
    this.context = context;
    this.setup = setup;
    this.program = new ExternalProgram(context, setup);
    this.participant = new Participant(context, setup, (action) => action());
  }

  async start(): Promise<void> {
    const { id, params, trafficStepNs = null } = this.setup;
    const { beginNs: begin, endNs: end } = this.context.clock;
    this.stream = await this.program.open();
    this.replies = new Inflow(this.stream, lineSplitter());
    const seed = this.context.random.below(2 ** 31);
    const hello = {
      type: "hello",
      version: PROTOCOL_VERSION,
      id,
      seed,
      begin,
      end,
      trafficStep: trafficStepNs,
      params,
    };
    await this.exchange(hello, "join", (reply) => {
      for (const topic of new Set(checked("join", JOIN, reply).subscribe)) this.subscribe(topic);
    });
    this.wish(begin);
  }

  advance(timeNs: number): Promise<void> | undefined {
    if (this.participant.isStepDue) return this.grant("step");
    return timeNs === this.wishNs || this.inbox.length > 0 ? this.grant("grant") : undefined;
  }

  async finish(): Promise<void> {
    await this.grant("finish");
    await this.program.finish();
  }

  close(): Promise<void> {
    return this.program.close();
  }

  summarize(summary: Summary): void {
    this.participant.summarize(summary);
  }

  describeActivity(): string | undefined {
    return this.program.describeActivity();
  }

  private subscribe(type: (typeof TOPICS)[number]): void {
    const { world } = this.participant;
    const post = (content: object): void => {
      if (this.inbox.push({ type, ...content }) > MAX_INBOX) {
        throw new RunError(
          `The federate "${this.setup.id}" is due more than ${MAX_INBOX} items at once, the limit. Subscribe to less.`,
        );
      }
      this.context.requestAdvance(world.now, Phase.wakeUp);
    };
    if (type === "units") world.onUpdate(() => post({ units: world.units() }));
    else if (type === "sent") world.onSend((message, via) => post({ message, via }));
    else if (type === "received") world.onReceive((message, receiver, via) => post({ message, receiver, via }));
    else if (type === "event") world.onEvent((unit, name, data) => post({ unit, name, data }));
    else world.onCommand(post);
  }

  private wish(timeNs: number | undefined): void {
    this.wishNs = timeNs;
    if (timeNs !== undefined) this.context.requestAdvance(timeNs, Phase.wakeUp);
  }

  private async grant(type: "grant" | "step" | "finish"): Promise<void> {
    const { participant, inbox } = this;
    const { world } = participant;
    this.inbox = [];
    const publishStep = await this.exchange({ type, time: world.now, inbox }, "answer", (reply) => {
      const { next, vehicles, outbox } = checked("done", DONE, reply);
      // A step comes before the grant of its time.
      if (type !== "finish" && (next ?? Infinity) < world.now + (type === "step" ? 0 : 1)) {
        throw new BadValue(`done.next: found ${next}, expected a time after ${world.now}`);
      }
      if (type !== "step" && vehicles !== undefined)
        throw new BadValue("done.vehicles: belongs to the answer to a step");
      for (const item of outbox) {
        if (item.type === "event") world.emit(item.unit, item.name, item.data);
        else world.record(item.name, item.value);
      }
      if (type !== "finish") this.wish(next ?? undefined);
      return type === "step" ? participant.prepareStep(vehicles) : undefined;
    });
    publishStep?.();
  }

  private exchange<Result>(message: object, what: string, take: (reply: unknown) => Result): Promise<Result> {
    if (this.stream.writableLength > MAX_UNREAD_BYTES) {
      throw new RunError(
        `The federate "${this.setup.id}" answers without reading: more than ${MAX_UNREAD_BYTES} bytes wait for it.`,
      );
    }
    try {
      this.stream.write(`${plainJson(message)}\n`);
    } catch (error) {
      throw new RunError(`What an app gave cannot be sent to the federate "${this.setup.id}": ${messageOf(error)}`);
    }
    return this.program.talk(what, async () => {
      const reply = await this.replies.next();
      try {
        return take(reply);
      } catch (error) {
        throw error instanceof BadValue ? new PeerFault(`broke the protocol (${error.message})`) : error;
      }
    });
  }
}
