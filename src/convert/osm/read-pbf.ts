import { closeSync, openSync, readSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { InputError, messageOf } from "../../support/errors.ts";
import { hasSignature } from "../signature.ts";
import { NO_TAGS, type OsmSink, type Tags } from "./sink.ts";

// Field numbers and limits are those of OpenStreetMap's fileformat.proto and osmformat.proto.
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BLOB_BYTES = 32 * 1024 * 1024;
const KNOWN_FEATURES = ["OsmSchema-V0.6", "DenseNodes"];
const MEMBER_TYPES = ["node", "way", "relation"];
const LENGTH_DELIMITED = 2;

/** One message, with its nested messages, texts and packed lists left unread. */
class Message {
  private readonly fields = new Map<number, Uint8Array[]>();

  constructor(bytes: Uint8Array) {
    new PbfReader(bytes).readFields((field, fields, reader) => {
      const start = reader.pos;
      let value: Uint8Array;
      if (reader.type === LENGTH_DELIMITED) value = reader.readBytes();
      else {
        reader.skip(reader.type);
        value = bytes.subarray(start, reader.pos);
      }
      if (reader.pos > bytes.length) throw new Error("a field runs past the end of its message");
      const known = fields.get(field);
      if (known === undefined) fields.set(field, [value]);
      else known.push(value);
    }, this.fields);
  }

  all(field: number): Uint8Array[] {
    return this.fields.get(field) ?? [];
  }

  texts(field: number): string[] {
    return this.all(field).map((bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString());
  }

  /** Packed or not. */
  integers(field: number, isZigzag = false): number[] {
    const values: number[] = [];
    for (const bytes of this.all(field)) {
      const reader = new PbfReader(bytes);
      while (reader.pos < bytes.length) values.push(isZigzag ? reader.readSVarint() : reader.readVarint(true));
    }
    return values;
  }

  /** Each is stored as its difference from the one before. */
  deltas(field: number): number[] {
    const values = this.integers(field, true);
    for (let at = 1; at < values.length; at++) values[at]! += values[at - 1]!;
    return values;
  }
}

/** Whether the file begins with a PBF header block, whatever it is called. */
export function isPbf(file: string): boolean {
  return hasSignature(file, "OSMHeader", 6);
}

export function readOsmPbf(file: string, sink: OsmSink): void {
  const descriptor = openSync(file, "r");
  let position = 0;
  const take = (length: number, limit: number): Buffer => {
    if (!(length >= 0 && length <= limit))
      throw new Error(`found a block of ${length} bytes, expected at most ${limit}`);
    const bytes = Buffer.alloc(length);
    if (readSync(descriptor, bytes, 0, length, position) < length) throw new Error("the file is cut short");
    position += length;
    return bytes;
  };
  try {
    while (readSync(descriptor, Buffer.alloc(1), 0, 1, position) > 0) {
      const header = new Message(take(take(4, 4).readUInt32BE(), MAX_HEADER_BYTES));
      const blob = new Message(take(header.integers(3)[0] ?? -1, MAX_BLOB_BYTES));
      const [type] = header.texts(1);
      if (type === "OSMData") readBlock(new Message(unpack(blob)), sink);
      else if (type === "OSMHeader") checkFeatures(new Message(unpack(blob)));
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ file, key: `near byte ${position}`, message: `cannot be read as PBF: ${messageOf(error)}` });
  } finally {
    closeSync(descriptor);
  }
}

function unpack(blob: Message): Uint8Array {
  const [[raw], [deflated]] = [blob.all(1), blob.all(3)];
  if (raw !== undefined) return raw;
  if (deflated === undefined) throw new Error("found a block packed in another way, expected zlib or no compression");
  return inflateSync(deflated, { maxOutputLength: MAX_BLOB_BYTES });
}

function checkFeatures(header: Message): void {
  const unknown = header.texts(4).find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown !== undefined) throw new Error(`it needs the feature "${unknown}", expected a plain extract`);
}

function readBlock(block: Message, sink: OsmSink): void {
  const strings = block.all(1).flatMap((table) => new Message(table).texts(1));
  const [[granularity = 100], [latOffset = 0], [lonOffset = 0]] = [
    block.integers(17),
    block.integers(19),
    block.integers(20),
  ];
  const textAt = (index: number | undefined): string => strings[index ?? -1] ?? "";
  const tagsOf = (element: Message): Tags => {
    const values = element.integers(3);
    return new Map(element.integers(2).map((key, at) => [textAt(key), textAt(values[at])]));
  };
  const addNode = (id = Number.NaN, latUnits = Number.NaN, lonUnits = Number.NaN, tags = NO_TAGS): void => {
    const [lat, lon] = [(latOffset + granularity * latUnits) / 1e9, (lonOffset + granularity * lonUnits) / 1e9];
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) throw new Error(`found node ${id} at ${lat}, ${lon}`);
    sink.node(id, lat, lon, tags);
  };
  for (const group of block.all(2).map((bytes) => new Message(bytes))) {
    for (const bytes of group.all(1)) {
      const node = new Message(bytes);
      addNode(node.integers(1, true)[0], node.integers(8, true)[0], node.integers(9, true)[0], tagsOf(node));
    }
    for (const bytes of group.all(2)) {
      const dense = new Message(bytes);
      // The keys and values of all nodes stand in one list, with a 0 after each node's.
      const [lats, lons, keysAndValues] = [dense.deltas(8), dense.deltas(9), dense.integers(10)];
      let next = 0;
      dense.deltas(1).forEach((id, at) => {
        const tags = keysAndValues[next] ? new Map<string, string>() : undefined;
        for (; keysAndValues[next]; next += 2) tags?.set(textAt(keysAndValues[next]), textAt(keysAndValues[next + 1]));
        next++;
        addNode(id, lats[at], lons[at], tags);
      });
    }
    for (const bytes of group.all(3)) {
      const way = new Message(bytes);
      sink.way(way.integers(1)[0] ?? 0, way.deltas(8), tagsOf(way));
    }
    for (const bytes of group.all(4)) {
      const relation = new Message(bytes);
      const [roles, types] = [relation.integers(8), relation.integers(10)];
      const members = relation
        .deltas(9)
        .map((ref, at) => ({ ref, role: textAt(roles[at]), type: MEMBER_TYPES[types[at] ?? -1] ?? "" }));
      sink.relation(relation.integers(1)[0] ?? 0, members, tagsOf(relation));
    }
  }
}
