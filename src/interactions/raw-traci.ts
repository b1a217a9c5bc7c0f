import type { UnitHandle } from "../core/units.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";

interface RawTraciRequest {
  readonly unit: UnitHandle;
  /** The sender's own, for telling responses apart. It may be empty. */
  readonly id: string;
  /** One TraCI command with its length, and with or without the four bytes of a message's length before it. */
  readonly command: Uint8Array;
}

/**
 * A vehicle to traffic. Only SUMO subscribes, so `hasSubscribers` tells whether it can be used. It is sent just before
 * the next step, and so reads the state that the sender saw. One from a leaving vehicle is dropped.
 */
export const rawTraciRequest = defineInteraction<RawTraciRequest>("rawTraciRequest");

export interface RawTraciResponse {
  readonly unit: UnitHandle;
  readonly id: string;
  /** Why SUMO refused the command, or why it was not sent: it is malformed, or would step, end or subscribe. */
  readonly error: string | undefined;
  /** What follows the status in SUMO's reply: for a get command the response with its length, else nothing. */
  readonly result: Uint8Array;
}

/** Traffic to all, after that step's `vehicleUpdates`, unless the vehicle has left. It is for that vehicle's apps only. */
export const rawTraciResponse = defineInteraction<RawTraciResponse>("rawTraciResponse");

/** Answered by SUMO: the id that commands must use. It is not the unit's name for a vehicle from a route file. */
export const sumoVehicleId = defineQuery<UnitHandle, string | undefined>("sumoVehicleId");
