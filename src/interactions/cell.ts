import type { MessageType } from "../core/ledger.ts";
import type { UnitHandle } from "../core/units.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";
import type { Message } from "../sdk/message.ts";
import type { Destination } from "./messages.ts";

/** It is already counted as sent. Receivers may keep it. */
export interface CellTransmission {
  readonly message: Message;
  readonly type: MessageType;
  /** It has `UnitFlag.cellOn`. It may be leaving. */
  readonly sender: UnitHandle;
  /** Undefined for a position update, which is for the Geoserver alone. */
  readonly destination: Destination | undefined;
}

/** Application to the cellular network, and to whoever records. */
export const cellTransmission = defineInteraction<CellTransmission>("cellTransmission");

/** Answered by the cellular network, so that a sender can tell whether there is one. */
export const hasCellNetwork = defineQuery<undefined, true>("hasCellNetwork");
