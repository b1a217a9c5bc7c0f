import type { MessageType } from "../core/ledger.ts";
import type { UnitHandle } from "../core/units.ts";
import type { Area } from "../geo/shapes.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";
import type { Message } from "../sdk/message.ts";
import type { CellRefusal } from "../sdk/radios.ts";
import type { Destination } from "./messages.ts";

export interface CellModemSetup {
  readonly unit: UnitHandle;
  /** `UnitFlag.cellOn` is already set to the same. A leaving vehicle's module goes off without this interaction. */
  readonly on: boolean;
  /** From the mapping. It chooses a server's network. */
  readonly group: string | undefined;
  /** Undefined keeps the network's own limit for a node. */
  readonly uplinkBps: number | undefined;
  readonly downlinkBps: number | undefined;
}

/** Application to the cellular network. */
export const cellModemSetup = defineInteraction<CellModemSetup>("cellModemSetup");

export type CellDestination =
  | Destination
  /** A unicast whose sender gets a `cellAcknowledgement`. */
  | { readonly kind: "acknowledged"; readonly receiver: string }
  /** To all nodes of each region that touches the area. */
  | { readonly kind: "multicast"; readonly area: Area };

/** It is already counted as sent. Receivers may keep it, but of a position update only the `message`. */
export interface CellTransmission {
  /** That of a position update is made when it is read. */
  readonly message: Message;
  /** The same as the message's. */
  readonly bytes: number;
  readonly type: MessageType;
  /** It has `UnitFlag.cellOn`. It may be leaving. */
  readonly sender: UnitHandle;
  /** Undefined for a position update, which is for the Geoserver alone. */
  readonly destination: CellDestination | undefined;
}

/** Application to the cellular network, and to whoever records. */
export const cellTransmission = defineInteraction<CellTransmission>("cellTransmission");

/** The cellular network to the apps, once for each acknowledged unicast. Without a refusal, it is arriving now. */
export const cellAcknowledgement = defineInteraction<{
  readonly messageId: number;
  readonly refusal: CellRefusal | undefined;
}>("cellAcknowledgement");

/** Application to the cellular network: the unit's `listens` may have gained a bit while a message is on its way to it. */
export const messageHandlerAdded = defineInteraction<UnitHandle>("messageHandlerAdded");

/**
 * The cellular network to the apps: a unit and the id of a message type, for receptions that will probably come soon.
 * It is only for fetching handlers into the cache. The array is a view on the core's memory.
 */
export const receptionsAhead = defineInteraction<{ readonly pairs: Int32Array }>("receptionsAhead");

/** Answered by the cellular network, so that a sender can tell whether there is one. */
export const hasCellNetwork = defineQuery<undefined, true>("hasCellNetwork");
