import type { MessageType } from "../../core/ledger.ts";
import { UnitFlag, type UnitHandle } from "../../core/units.ts";
import { type CellDestination, cellTransmission, hasCellNetwork } from "../../interactions/cell.ts";
import { adhocRadioName, adhocTransmission, type Destination } from "../../interactions/messages.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { AccessCategory, Message, OutgoingMessage } from "../../sdk/message.ts";
import { Addressees } from "./addressees.ts";
import { text, wholeNumber, withKeys } from "./arguments.ts";
import { frozenCopy } from "./frozen-copy.ts";
import { PositionUpdate } from "./position-update.ts";
import type { UnitHost } from "./unit-host.ts";

/** MOSAIC's. */
const DEFAULT_MESSAGE_BYTES = 200;

export const BROADCAST: Destination = { kind: "broadcast" };

/** A message that is ready to go: its data is immutable. */
interface Draft {
  readonly type: MessageType;
  readonly data: unknown;
  readonly bytes: number;
}

/** Counts messages, numbers them and hands them to a network. */
export class Outbox {
  readonly addressees: Addressees;
  private readonly context: FederateContext;
  private readonly minimalBytes: number;
  private positionUpdate: PositionUpdate | undefined;
  private hasAskedForRadio = false;
  private hasAskedForCell = false;

  constructor(context: FederateContext, minimalBytes: number) {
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

  sendAdhoc(
    host: UnitHost,
    draft: Draft,
    destination: Destination,
    maxHops: number | undefined,
    accessCategory: AccessCategory,
  ): void {
    if (!this.isOn(host.handle, UnitFlag.adhocOn, draft.type, "adhoc")) return;
    if (!this.hasAskedForRadio && this.context.ask(adhocRadioName, undefined) === undefined) {
      this.context.warn(
        "Apps send ad hoc messages, but the scenario has no ad hoc radio: none is delivered. Try --radio simple.",
      );
    }
    this.hasAskedForRadio = true;
    if (destination.kind === "unicast") this.addressees.noteReceiver(destination.receiver);
    this.context.publish(adhocTransmission, {
      message: this.issue(host, draft),
      type: draft.type,
      sender: host.handle,
      destination,
      maxHops,
      channel: host.adhocChannel,
      accessCategory,
    });
  }

  /** Gives the message's id, if it was sent. */
  sendCell(host: UnitHost, draft: Draft, destination: CellDestination): number | undefined {
    const { type } = draft;
    const sender = host.handle;
    if (!this.isOnCell(sender, type)) return undefined;
    if ("receiver" in destination) this.addressees.noteReceiver(destination.receiver);
    const message = this.issue(host, draft);
    this.context.publish(cellTransmission, { message, bytes: message.bytes, type, sender, destination });
    return message.id;
  }

  sendPositionUpdate(sender: UnitHandle): void {
    const { context } = this;
    this.positionUpdate ??= new PositionUpdate(context.core, Math.max(DEFAULT_MESSAGE_BYTES, this.minimalBytes));
    if (!this.isOnCell(sender, this.positionUpdate.type)) return;
    this.positionUpdate.issue(sender, context.clock.nowNs);
    context.publish(cellTransmission, this.positionUpdate);
  }

  private isOnCell(sender: UnitHandle, type: MessageType): boolean {
    if (!this.isOn(sender, UnitFlag.cellOn, type, "cell")) return false;
    if (!this.hasAskedForCell && this.context.ask(hasCellNetwork, undefined) === undefined) {
      this.context.warn("Apps send cellular messages, but the scenario has no cellular network: none is delivered.");
    }
    this.hasAskedForCell = true;
    return true;
  }

  private isOn(sender: UnitHandle, flag: number, type: MessageType, module: string): boolean {
    if (this.context.core.units.has(sender, flag)) return true;
    this.context.warn(
      `Messages of type ${type.name} were not sent, as unit.${module} was off. Call unit.${module}.enable().`,
    );
    return false;
  }

  private issue(host: UnitHost, { type, data, bytes: ownBytes }: Draft): Message {
    const bytes = Math.max(ownBytes, this.minimalBytes);
    const sentAt = this.context.clock.nowNs;
    const id = this.context.core.ledger.noteSent(sentAt, type, host.handle, bytes);
    return Object.freeze({ id, type: type.name, sender: host.facts.name, sentAt, data, bytes });
  }
}
