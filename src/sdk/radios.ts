import type { AccessCategory, AdhocChannel, OutgoingMessage } from "./message.ts";
import type { Area } from "./position.ts";

/** What is left out stays as it is. The radio model's own settings hold at first. */
export interface AdhocOptions {
  /** Metres. The packet radio turns it into the power that reaches so far, unless `power` is given. */
  readonly range?: number;
  /** Milliwatts. For the radios that model propagation. */
  readonly power?: number;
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

/** It belongs to the unit: one app's `enable` serves all its apps. */
export interface CellModem {
  readonly enabled: boolean;
  enable(): void;
  disable(): void;
  broadcast(message: OutgoingMessage): void;
  /** To one unit, by its id. */
  send(message: OutgoingMessage, receiver: string): void;
  geocast(message: OutgoingMessage, area: Area): void;
  /** Sends one position update, a message of type `PUM`. */
  updatePosition(): void;
}
