import type { MessageType } from "../core/ledger.ts";
import type { Receivers, UnitHandle } from "../core/units.ts";
import type { Area } from "../geo/shapes.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";
import type { AccessCategory, AdhocChannel, Message } from "../sdk/message.ts";

/** The hop limit of GeoNetworking is one byte. */
export const MAX_HOPS = 255;

export type Destination =
  | { readonly kind: "broadcast" }
  /** By the receiver's name, as it may not exist yet, or any more. */
  | { readonly kind: "unicast"; readonly receiver: string }
  | { readonly kind: "geocast"; readonly area: Area };

export interface AdhocRadioSetup {
  readonly unit: UnitHandle;
  /** `UnitFlag.adhocOn` is already set to the same. A leaving vehicle's radio goes off without this interaction. */
  readonly on: boolean;
  /** Undefined keeps the radio model's own. */
  readonly rangeM: number | undefined;
  readonly powerMw: number | undefined;
  readonly channel: AdhocChannel;
}

/** Application to the ad hoc radio. */
export const adhocRadioSetup = defineInteraction<AdhocRadioSetup>("adhocRadioSetup");

/** It is already counted as sent. Receivers may keep it. */
export interface AdhocTransmission {
  readonly message: Message;
  readonly type: MessageType;
  /** Its radio is on. It may be leaving. */
  readonly sender: UnitHandle;
  readonly destination: Destination;
  /** Undefined is one hop for a broadcast, and the radio model's limit otherwise. */
  readonly maxHops: number | undefined;
  readonly channel: AdhocChannel;
  readonly accessCategory: AccessCategory;
  /** The GeoNetworking packet, if the message came as one through a gateway. */
  readonly packet?: Uint8Array;
}

/** Application to the ad hoc radio, and to whoever records. */
export const adhocTransmission = defineInteraction<AdhocTransmission>("adhocTransmission");

/** Answered by the ad hoc radio, so that a sender can tell whether there is one: its name in the summary. */
export const adhocRadioName = defineQuery<undefined, string>("adhocRadioName");

/** The name of the app that has sent the most messages. */
export const busiestSender = defineQuery<undefined, string | undefined>("busiestSender");

/** Answered by a radio with congestion control: the least time, in ns, that the unit should leave between CAMs. */
export const adhocSendGap = defineQuery<UnitHandle, number>("adhocSendGap");

/** The units that receive one message at the present time. The publisher reuses the object and its arrays. */
export interface Receptions extends Receivers {
  message: Message;
  type: MessageType;
  via: "adhoc" | "cell";
}

/** For a network to fill before each publication. */
export function emptyReceptions(via: Receptions["via"]): Receptions {
  return { via, receivers: new Int32Array(64), count: 0, listenerCount: 0, signalDbm: undefined } as Receptions;
}

/** A network to the apps. It has counted them in the ledger. */
export const receptions = defineInteraction<Receptions>("receptions");

/**
 * The same batches again, for whoever must see every reception. While this has a subscriber, networks include the
 * non-listeners, which is slower and changes no result.
 */
export const observedReceptions = defineInteraction<Receptions>("observedReceptions");
