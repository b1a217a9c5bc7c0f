import type { Core } from "../../../core/core.ts";
import type { MessageType } from "../../../core/ledger.ts";
import type { UnitHandle } from "../../../core/units.ts";
import type { CellTransmission } from "../../../interactions/cell.ts";
import type { Message } from "../../../sdk/message.ts";

/** The latest position update. No app receives one, so one object serves all, and only a recorder needs a message. */
export class PositionUpdate implements CellTransmission {
  readonly type: MessageType;
  readonly bytes: number;
  readonly destination = undefined;
  sender: UnitHandle = 0;
  private readonly core: Core;
  private id = 0;
  private sentAt = 0;

  constructor(core: Core, bytes: number) {
    this.core = core;
    this.type = core.ledger.messageType("PUM");
    this.bytes = bytes;
  }

  get message(): Message {
    const { id, type, sentAt, bytes } = this;
    const sender = this.core.units.nameOf(this.sender);
    return Object.freeze({ id, type: type.name, sender, sentAt, data: undefined, bytes });
  }

  /** Counts a new one as sent. */
  issue(sender: UnitHandle, nowNs: number): void {
    this.sender = sender;
    this.sentAt = nowNs;
    this.id = this.core.ledger.noteSent(nowNs, this.type, sender, this.bytes);
  }
}
