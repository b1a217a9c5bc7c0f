import type { TraciBatch } from "./traci-batch.ts";
import { Command, NO_VALUE, RESPONSE_OFFSET, SimulationVariable } from "./traci-codes.ts";
import type { TraciReader } from "./traci-reader.ts";

const { departedIds, arrivedIds, teleportEndedIds, teleportsBegun, collidingVehicles, expectedVehicles } =
  SimulationVariable;
const VARIABLES = [departedIds, arrivedIds, teleportEndedIds, teleportsBegun, collidingVehicles, expectedVehicles];

/** What happened in one step. It comes with the step's reply, by our only subscription. */
export interface StepEvents {
  readonly departed: readonly string[];
  readonly arrived: readonly string[];
  readonly teleportEnded: readonly string[];
  readonly teleportsBegun: number;
  /** Two for each new collision, or one if it hit a person. */
  readonly collidingVehicles: number;
  /** On the road, waiting, or still to come from the files. */
  readonly expectedVehicles: number;
}

export function subscribeToStepEvents(batch: TraciBatch): void {
  batch.add(
    Command.subscribeSimulation,
    (content) =>
      content.double(NO_VALUE).double(NO_VALUE).string("").byte(VARIABLES.length).bytes(Uint8Array.from(VARIABLES)),
    readEvents,
  );
}

/** It has to be the last command of its message: SUMO would carry out a later one before the step. */
export function writeStep(batch: TraciBatch, onEvents: (events: StepEvents) => void): void {
  batch.add(
    Command.step,
    (content) => content.double(0),
    (reply) => {
      reply.expect("a number of subscriptions of", 1, reply.integer());
      onEvents(readEvents(reply));
    },
  );
}

function readEvents(reply: TraciReader): StepEvents {
  reply.expect("response", Command.subscribeSimulation + RESPONSE_OFFSET, reply.enterCommand());
  reply.string();
  reply.expect("a number of variables of", VARIABLES.length, reply.byte());
  const next = (variable: number): TraciReader => {
    reply.expect("variable", variable, reply.byte());
    reply.expect("status", 0, reply.byte());
    return reply;
  };
  const events = {
    departed: next(departedIds).typedStrings(),
    arrived: next(arrivedIds).typedStrings(),
    teleportEnded: next(teleportEndedIds).typedStrings(),
    teleportsBegun: next(teleportsBegun).typedInteger(),
    collidingVehicles: next(collidingVehicles).typedInteger(),
    expectedVehicles: next(expectedVehicles).typedInteger(),
  };
  reply.leaveCommand();
  return events;
}
