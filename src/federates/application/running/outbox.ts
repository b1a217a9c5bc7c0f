import type { MessageType } from "../../../core/ledger.ts";
import type { UnitHandle } from "../../../core/units.ts";
import { busiestSender, type Destination } from "../../../interactions/messages.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { Message, OutgoingMessage } from "../../../sdk/message.ts";
import { refuseOverload } from "../../radio/overload.ts";
import { Addressees } from "./addressees.ts";
import type { AppRunner } from "./app-runner.ts";
import { text, wholeNumber, withKeys } from "./arguments.ts";
import { frozenCopy } from "./frozen-copy.ts";
import type { UnitHost } from "./unit-host.ts";

/** MOSAIC's. */
export const DEFAULT_MESSAGE_BYTES = 200;

export const BROADCAST: Destination = { kind: "broadcast" };

/** A message that is ready to go: its data is immutable. */
export interface Draft {
  readonly type: MessageType;
  readonly data: unknown;
  readonly bytes: number;
}

/** Checks, counts and numbers the messages for both networks. */
export class Outbox {
  readonly addressees: Addressees;
  readonly minimalBytes: number;
  private readonly context: FederateContext;
  private readonly runner: AppRunner;
  private readonly sentByApp = new Map<string, number>();
  private instantNs = -1;
  private sentInInstant = 0;

  constructor(context: FederateContext, runner: AppRunner, minimalBytes: number) {
    context.answer(busiestSender, () => [...this.sentByApp].sort(([, a], [, b]) => b - a)[0]?.[0]);
    this.runner = runner;
    this.minimalBytes = minimalBytes;
    this.context = context;
    this.addressees = new Addressees(context);
  }

  draft(message: OutgoingMessage): Draft {
    const { type, data, bytes = DEFAULT_MESSAGE_BYTES } = withKeys("A message", message, ["type", "data", "bytes"]);
    return {
      type: this.context.core.ledger.messageType(text("A message's type", type)),
      data: frozenCopy(data),
      bytes: wholeNumber("A message's bytes", bytes, 0),
    };
  }

  /** Warns if the sender's module, which the flag stands for, is off. */
  isOn(sender: UnitHandle, flag: number, type: MessageType, module: string): boolean {
    if (this.context.core.units.has(sender, flag)) return true;
    this.context.warn(
      `Messages of type ${type.name} were not sent, as unit.${module} was off. Call unit.${module}.enable().`,
    );
    return false;
  }

  issue(host: UnitHost, { type, data, bytes: ownBytes }: Draft): Message {
    const bytes = Math.max(ownBytes, this.minimalBytes);
    const sentAt = this.context.clock.nowNs;
    this.count(sentAt);
    const id = this.context.core.ledger.noteSent(sentAt, type, host.handle, bytes);
    return Object.freeze({ id, type: type.name, sender: host.facts.name, sentAt, data, bytes });
  }

  /** Without a delay, two apps that answer each other would stop the clock. */
  private count(nowNs: number): void {
    const app = this.runner.running?.loaded.name;
    if (app === undefined) return;
    this.sentByApp.set(app, (this.sentByApp.get(app) ?? 0) + 1);
    this.sentInInstant = nowNs === this.instantNs ? this.sentInInstant + 1 : 1;
    this.instantNs = nowNs;
    refuseOverload(this.context, "messages are sent in one instant", this.sentInInstant);
  }
}
