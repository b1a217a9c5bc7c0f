// The protocol for federates in any language: one JSON object a line. docs/custom-federates.md describes it.
import * as v from "valibot";
import { PeerFault } from "../../programs/inflow.ts";
import { finite, name, nanoseconds } from "./checks.ts";

export const PROTOCOL_VERSION = 1;
const MAX_LINE_BYTES = 64 * 2 ** 20;
const LINE_FEED = 0x0a;

export const TOPICS = ["units", "sent", "received", "event", "command"] as const;

export const JOIN = v.strictObject({
  type: v.literal("join"),
  version: v.literal(PROTOCOL_VERSION),
  subscribe: v.optional(v.array(v.picklist(TOPICS)), []),
});

export const DONE = v.strictObject({
  type: v.literal("done"),
  next: v.nullish(nanoseconds(0)),
  vehicles: v.optional(v.unknown()),
  outbox: v.optional(
    v.array(
      v.variant("type", [
        v.strictObject({ type: v.literal("event"), unit: name, name, data: v.optional(v.unknown()) }),
        v.strictObject({ type: v.literal("metric"), name, value: finite }),
      ]),
    ),
    [],
  ),
});

/** Gives the `split` of an Inflow. */
export function lineSplitter(): (chunk: Buffer, values: unknown[]) => void {
  let pieces: Buffer[] = [];
  let byteCount = 0;
  const keep = (piece: Buffer): void => {
    pieces.push(piece);
    byteCount += piece.length;
    if (byteCount > MAX_LINE_BYTES) throw new PeerFault(`sent a line of more than ${MAX_LINE_BYTES} bytes`);
  };
  return (chunk, values) => {
    let rest = chunk;
    for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
      keep(rest.subarray(0, end));
      rest = rest.subarray(end + 1);
      const text = Buffer.concat(pieces).toString("utf8");
      pieces = [];
      byteCount = 0;
      try {
        if (text.trim() !== "") values.push(JSON.parse(text));
      } catch {
        throw new PeerFault(`sent a line that is not JSON (${JSON.stringify(text.slice(0, 80))})`);
      }
    }
    keep(rest);
  };
}
