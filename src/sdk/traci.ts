import type { Cancel } from "./cancel.ts";

export interface TraciResponse {
  /** As it was given to `send`. */
  readonly id: string;
  /** Why SUMO refused the command, or why it was not sent. */
  readonly error: string | undefined;
  /** What follows the status in SUMO's reply: for a get command the response with its length, else nothing. */
  readonly result: Uint8Array;
}

/** Commands in SUMO's own protocol, for what the SDK does not offer. With built-in traffic, using it is an error. */
export interface Traci {
  /** This vehicle's id in SUMO. For one from a route file it is not `unit.id`. */
  readonly vehicleId: string;
  /** One command with its length. It goes to SUMO before the next traffic step, and is answered after that step. */
  send(id: string, command: Uint8Array): void;
  /** The responses to all apps of this vehicle. Tell your own by `id`. */
  onResponse(handler: (response: TraciResponse) => void): Cancel;
}
