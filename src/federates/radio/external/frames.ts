import { PbfReader } from "pbf";
import { PeerFault } from "../../../programs/inflow.ts";

/** MOSAIC's limit. What a federate sends is a few dozen bytes. */
const MAX_FRAME_BYTES = 2 ** 20;
const MAX_PREFIX_BYTES = 5;
const VARINT = 0;
const FLOAT = 5;
const HIGHEST_FIELD = 5;

/** A message of a federate: its whole numbers and floats, by field. None of them holds anything else. */
export type Frame = readonly (number | undefined)[];

function decode(bytes: Uint8Array): Frame {
  const reader = new PbfReader(bytes);
  const fields: number[] = [];
  try {
    for (let field = reader.nextField(); field > 0; field = reader.nextField()) {
      if (field > HIGHEST_FIELD) continue;
      if (reader.type === VARINT) fields[field] = reader.readVarint(true);
      else if (reader.type === FLOAT) fields[field] = reader.readFloat();
    }
    if (reader.pos === bytes.length) return fields;
  } catch {
    // The same fault as below.
  }
  throw new PeerFault(`sent a damaged frame (${Buffer.from(bytes.subarray(0, 16)).toString("hex")})`);
}

/** Gives the `split` of an Inflow: frames are a varint length and that many bytes, however TCP cuts them. */
export function frameSplitter(): (chunk: Buffer, frames: Frame[]) => void {
  let rest: Buffer = Buffer.alloc(0);
  return (chunk, frames) => {
    rest = rest.length === 0 ? chunk : Buffer.concat([rest, chunk]);
    for (;;) {
      const prefixBytes = rest.subarray(0, MAX_PREFIX_BYTES).findIndex((byte) => byte < 0x80) + 1;
      if (prefixBytes === 0 && rest.length < MAX_PREFIX_BYTES) return;
      const length = prefixBytes === 0 ? Number.POSITIVE_INFINITY : new PbfReader(rest).readVarint();
      if (length > MAX_FRAME_BYTES) throw new PeerFault(`sent a frame of more than ${MAX_FRAME_BYTES} bytes`);
      const end = prefixBytes + length;
      if (rest.length < end) return;
      frames.push(decode(rest.subarray(prefixBytes, end)));
      rest = rest.subarray(end);
    }
  };
}

/** A field that must be there, as a whole number of 0 or more. */
export function countIn(frame: Frame, field: number, what: string): number {
  const value = frame[field];
  if (value !== undefined && Number.isInteger(value) && value >= 0) return value;
  throw new PeerFault(`sent a frame with ${value ?? "nothing"} as ${what}`);
}
