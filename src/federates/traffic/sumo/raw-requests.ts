import { Buffer } from "node:buffer";
import type { RawTraciResponse } from "../../../interactions/raw-traci.ts";
import type { SumoSession } from "./session.ts";
import type { TraciBatch } from "./traci-batch.ts";
import { Command } from "./traci-codes.ts";
import { hex } from "./traci-reader.ts";
import { TraciWriter } from "./traci-writer.ts";
import type { SumoVehicle } from "./vehicle.ts";

const LENGTH_BYTES = 4;
const LONG_HEADER_BYTES = 6;
const EXECUTE_MOVE = 0x7d;
const ADD_SUBSCRIPTION_FILTER = 0x7e;

export interface QueuedRawRequest {
  /** They go first, so that commands take effect in the order in which they were given. */
  readonly earlierCommands: TraciBatch;
  readonly vehicle: SumoVehicle;
  readonly id: string;
  readonly command: Uint8Array;
}

type Outcome = Pick<RawTraciResponse, "error" | "result">;
type Answered = Outcome & Pick<QueuedRawRequest, "vehicle" | "id">;

/** Each travels in a message of its own, so that whatever comes back cannot be taken for an answer to us. */
export async function sendRawRequests(
  session: SumoSession,
  requests: readonly QueuedRawRequest[],
): Promise<Answered[]> {
  const answers: Answered[] = [];
  for (const { earlierCommands, vehicle, id, command } of requests) {
    await session.send(earlierCommands);
    answers.push({ vehicle, id, ...(await sendRaw(session, command)) });
  }
  return answers;
}

async function sendRaw(session: SumoSession, bytes: Uint8Array): Promise<Outcome> {
  const command = withoutMessageLength(Buffer.from(bytes));
  const code = codeOf(command);
  const notSent = (error: string): Outcome => ({ error, result: new Uint8Array(0) });
  if (code === undefined)
    return notSent(`These ${bytes.length} bytes are not one TraCI command that begins with its length.`);
  if (isReserved(code)) {
    return notSent(`The TraCI command ${hex(code)} is not allowed: only roadcast may step, load, close and subscribe.`);
  }
  const reply = await session.exchange(new TraciWriter().bytes(command).message());
  return { error: reply.status(code), result: Uint8Array.from(reply.rest()) };
}

function withoutMessageLength(bytes: Buffer): Buffer {
  const hasIt = bytes.length > LENGTH_BYTES && bytes.readInt32BE(0) === bytes.length;
  return hasIt ? bytes.subarray(LENGTH_BYTES) : bytes;
}

function codeOf(command: Buffer): number | undefined {
  if (command[0] === command.length) return command[1];
  const isLong = command[0] === 0 && command.length >= LONG_HEADER_BYTES && command.readInt32BE(1) === command.length;
  return isLong ? command[LONG_HEADER_BYTES - 1] : undefined;
}

/** Subscriptions are 0x8_ and 0xd_, or 0x0_ and 0x5_ for newer domains. Loading and stepping are among 0x0_ too. */
function isReserved(code: number): boolean {
  if (code === Command.getVersion) return false;
  return (
    [0x00, 0x50, 0x80, 0xd0].includes(code & 0xf0) ||
    code === EXECUTE_MOVE ||
    code === ADD_SUBSCRIPTION_FILTER ||
    code === Command.close
  );
}
