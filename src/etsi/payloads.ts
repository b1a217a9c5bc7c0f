// A message's type and data, to and from a BTP port and its payload.
import type { Message } from "../sdk/message.ts";
import { plainJson } from "../support/plain-json.ts";
import { coopAwareness } from "./asn1/cam.ts";
import { pduHeader } from "./asn1/common.ts";
import { notification } from "./asn1/denm.ts";
import { mapData, spat } from "./asn1/intersection.ts";
import { BitReader, BitWriter, CodingError } from "./bits.ts";
import { camDataOf, camOf } from "./cam.ts";
import { denmDataOf, denmOf } from "./denm.ts";
import { mapemDataOf, mapOf } from "./mapem.ts";
import type { Receiving, Sending } from "./quantities.ts";
import { spatemDataOf, spatOf } from "./spatem.ts";
import type { Codec } from "./uper.ts";

export type Content = Pick<Message, "type" | "data">;

export interface Payload {
  readonly port: number;
  readonly bytes: Uint8Array;
}

const PROTOCOL_VERSION = 2;
/** Ours, and outside the block that ETSI TS 103 248 assigns. It carries `{"type": ..., "data": ...}`. */
const JSON_PORT = 7000;
/** With its headers it must fit in a UDP datagram. */
const MAX_PAYLOAD_BYTES = 65_000;
/** The type of a packet that is passed on as it is, with the data `{ port, payload }`. */
const OPAQUE_TYPE = "BTP";

function facility<Data, Value>(
  { type, port, messageId }: { type: string; port: number; messageId: number },
  codec: Codec<Value>,
  toValue: (data: Data, sending: Sending) => Value,
  toData: (value: Value, receiving: Receiving) => Data | undefined,
) {
  return {
    type,
    port,
    encode(data: unknown, sending: Sending): Uint8Array {
      const bits = new BitWriter();
      pduHeader.write(bits, { protocolVersion: PROTOCOL_VERSION, messageId, stationId: sending.station.id });
      codec.write(bits, toValue(data as Data, sending));
      return bits.finish();
    },
    decode(bytes: Uint8Array, receiving: Receiving): unknown {
      const bits = new BitReader(bytes);
      const header = pduHeader.read(bits);
      if (header.messageId !== messageId) {
        throw new CodingError(`Its message id is ${header.messageId}; expected ${messageId} on port ${port}.`);
      }
      if (header.protocolVersion !== PROTOCOL_VERSION) {
        throw new CodingError(`Its ${type} has version ${header.protocolVersion}; expected ${PROTOCOL_VERSION}.`);
      }
      return toData(codec.read(bits), receiving);
    },
  };
}

const FACILITIES = [
  facility({ type: "CAM", port: 2001, messageId: 2 }, coopAwareness, camOf, camDataOf),
  facility({ type: "DENM", port: 2002, messageId: 1 }, notification, denmOf, denmDataOf),
  facility({ type: "MAPEM", port: 2003, messageId: 5 }, mapData, mapOf, mapemDataOf),
  facility({ type: "SPATEM", port: 2004, messageId: 4 }, spat, spatOf, spatemDataOf),
];

function jsonPayload({ type, data }: Content): Payload {
  const bytes = Buffer.from(plainJson({ type, data }));
  if (bytes.length <= MAX_PAYLOAD_BYTES) return { port: JSON_PORT, bytes };
  return jsonPayload({ type: type.slice(0, 1000), data: undefined });
}

export function encodePayload(content: Content, sending: Sending): Payload {
  const standard = FACILITIES.find(({ type }) => type === content.type);
  try {
    if (standard !== undefined) return { port: standard.port, bytes: standard.encode(content.data, sending) };
  } catch (error) {
    // An app may give a standard type's name to data of its own.
    if (!(error instanceof CodingError || error instanceof TypeError)) throw error;
  }
  return jsonPayload(content);
}

function decodeJson(bytes: Uint8Array): Content {
  let content: Partial<Content> | null;
  try {
    content = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw new CodingError(`Its payload on port ${JSON_PORT} is not JSON.`);
  }
  const type = content?.type;
  if (typeof type !== "string" || !/^[^\p{C}]{1,64}$/u.test(type)) {
    throw new CodingError('Its JSON has no "type" of 1 to 64 printable characters.');
  }
  if (type === OPAQUE_TYPE || FACILITIES.some((standard) => standard.type === type)) {
    throw new CodingError(`Its JSON has the type ${type}, which only comes in the standard's encoding.`);
  }
  return { type, data: content?.data };
}

/** Throws a CodingError if it is malformed. */
export function decodePayload({ port, bytes }: Payload, receiving: Receiving): Content {
  if (port === JSON_PORT) return decodeJson(bytes);
  const standard = FACILITIES.find((each) => each.port === port);
  const data = standard?.decode(bytes, receiving);
  if (standard !== undefined && data !== undefined) return { type: standard.type, data };
  return { type: OPAQUE_TYPE, data: { port, payload: Uint8Array.from(bytes) } };
}
