import type { AccessCategory, AdhocChannel, OutgoingMessage } from "./message.ts";
import type { Area } from "./position.ts";

/** What is left out stays as it is. The radio model's own settings hold at first. */
export interface AdhocOptions {
  /** Metres. The packet radio turns it into the power that reaches so far, unless `powerMw` is given. */
  readonly range?: number;
  /** For the radios that model propagation. */
  readonly powerMw?: number;
  readonly channel?: AdhocChannel;
}

export interface AdhocSendOptions {
  /** Default: 1 for a broadcast, and the radio model's limit otherwise. */
  readonly hops?: number;
  readonly accessCategory?: AccessCategory;
}

/** It belongs to the unit: one app's `enable` serves all its apps. */
export interface AdhocRadio {
  readonly enabled: boolean;
  enable(options?: AdhocOptions): void;
  disable(): void;
  broadcast(message: OutgoingMessage, options?: AdhocSendOptions): void;
  /** To one unit, by its id. */
  send(message: OutgoingMessage, receiver: string, options?: AdhocSendOptions): void;
  geocast(message: OutgoingMessage, area: Area, options?: AdhocSendOptions): void;
}

/** The module's limits, in bit/s. What is left out stays as it is. The network's own limits hold at first. */
export interface CellOptions {
  readonly uplinkCapacity?: number;
  readonly downlinkCapacity?: number;
}

export type CellRefusal =
  "packetLoss" | "nodeDeactivated" | "channelCapacityExceeded" | "nodeCapacityExceeded" | "addressRoutingError";

export interface Acknowledgement {
  readonly messageId: number;
  readonly delivered: boolean;
  /** Why it was not. */
  readonly refusal: CellRefusal | undefined;
}

export interface CellSendOptions {
  /** With it the message goes by TCP. It is called once: when the message arrives, or when it fails. */
  readonly onAcknowledgement?: (acknowledgement: Acknowledgement) => void;
}

/** It belongs to the unit: one app's `enable` serves all its apps. */
export interface CellModem {
  /** Whether the scenario has a cellular network. */
  readonly available: boolean;
  readonly enabled: boolean;
  enable(options?: CellOptions): void;
  disable(): void;
  /** To every unit whose module is on, the sender included. */
  broadcast(message: OutgoingMessage): void;
  /** To one unit, by its id. */
  send(message: OutgoingMessage, receiver: string, options?: CellSendOptions): void;
  /** A copy for each unit in the area, the sender included. */
  geocast(message: OutgoingMessage, area: Area): void;
  /** One transmission in each of the network's regions that touches the area, for all units in that region. */
  multicast(message: OutgoingMessage, area: Area): void;
  /** Sends one position update, a message of type `PUM`. */
  updatePosition(): void;
}
