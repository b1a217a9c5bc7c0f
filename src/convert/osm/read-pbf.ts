import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { isOnGlobe } from "../../geo/shapes.ts";
import { InputError, messageOf } from "../../support/errors.ts";
import { readPart } from "../../support/files.ts";
import { hasSignature } from "../signature.ts";
import { NO_TAGS, type Tags } from "./sink.ts";
import type { LatestVersions } from "./versions.ts";

// Field numbers and limits are those of OpenStreetMap's fileformat.proto and osmformat.proto.
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BLOB_BYTES = 32 * 1024 * 1024;
const KNOWN_FEATURES = ["OsmSchema-V0.6", "DenseNodes", "HistoricalInformation", "LocationsOnWays"];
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

export function readOsmPbf(file: string, objects: LatestVersions): void {
  let position = 0;
  const take = (length: number, limit: number): Buffer => {
    if (!(length >= 0 && length <= limit))
      throw new Error(`found a block of ${length} bytes, expected at most ${limit}`);
    const bytes = readPart(file, position, length);
    if (bytes.length < length) throw new Error("the file is cut short");
    position += length;
    return bytes;
  };
  try {
    while (readPart(file, position, 1).length > 0) {
      const header = new Message(take(take(4, 4).readUInt32BE(), MAX_HEADER_BYTES));
      const blob = new Message(take(header.integers(3)[0] ?? -1, MAX_BLOB_BYTES));
      const [type] = header.texts(1);
      if (type === "OSMData") readBlock(new Message(unpack(blob)), objects);
      else if (type === "OSMHeader") checkFeatures(new Message(unpack(blob)));
    }
    objects.flush();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ file, key: `near byte ${position}`, message: `cannot be read as PBF: ${messageOf(error)}` });
  }
}

function unpack(blob: Message): Uint8Array {
  const [[raw], [deflated]] = [blob.all(1), blob.all(3)];
  if (raw !== undefined) return raw;
  if (deflated === undefined)
    throw new Error(
      "found a block packed in another way, expected zlib or no compression. Repack it: osmium cat map.osm.pbf -o new.osm.pbf",
    );
  return inflateSync(deflated, { maxOutputLength: MAX_BLOB_BYTES });
}

function checkFeatures(header: Message): void {
  const unknown = header.texts(4).find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown !== undefined) throw new Error(`it needs the feature "${unknown}", expected a plain extract`);
}

function readBlock(block: Message, objects: LatestVersions): void {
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
  const latOf = (units = Number.NaN): number => (latOffset + granularity * units) / 1e9;
  const lonOf = (units = Number.NaN): number => (lonOffset + granularity * units) / 1e9;
  const place = (id: number, lat: number, lon: number): void => {
    if (!isOnGlobe(lat, lon)) throw new Error(`found node ${id} at ${lat}, ${lon}`);
    objects.lat = lat;
    objects.lon = lon;
  };
  /** Undefined for an object that is not wanted. */
  const begin = (type: "node" | "way" | "relation", bytes: Uint8Array): Message | undefined => {
    const element = new Message(bytes);
    const [numbers, visible] = historyOf(element, 4);
    if (!objects.begin(type, element.integers(1, type === "node")[0] ?? 0, numbers[0] ?? 0, visible[0] !== 0))
      return undefined;
    objects.tags = tagsOf(element);
    return element;
  };
  for (const group of block.all(2).map((bytes) => new Message(bytes))) {
    for (const bytes of group.all(1)) {
      const node = begin("node", bytes);
      if (node) place(node.integers(1, true)[0]!, latOf(node.integers(8, true)[0]), lonOf(node.integers(9, true)[0]));
    }
    for (const bytes of group.all(2)) {
      const dense = new Message(bytes);
      // The keys and values of all nodes stand in one list, with a 0 after each node's.
      const [lats, lons, keysAndValues] = [dense.deltas(8), dense.deltas(9), dense.integers(10)];
      const [numbers, visible] = historyOf(dense, 5);
      let next = 0;
      dense.deltas(1).forEach((id, at) => {
        const tags = keysAndValues[next] ? new Map<string, string>() : undefined;
        for (; keysAndValues[next]; next += 2) tags?.set(textAt(keysAndValues[next]), textAt(keysAndValues[next + 1]));
        next++;
        if (!objects.begin("node", id, numbers[at] ?? 0, visible[at] !== 0)) return;
        objects.tags = tags ?? NO_TAGS;
        place(id, latOf(lats[at]), lonOf(lons[at]));
      });
    }
    for (const bytes of group.all(3)) {
      const way = begin("way", bytes);
      if (way === undefined) continue;
      const [refs, lats, lons] = [way.deltas(8), way.deltas(9), way.deltas(10)];
      objects.refs = refs;
      // From osmium's `add-locations-to-ways`, which puts a node that it lacks off the globe.
      for (let at = 0; at < Math.min(refs.length, lats.length); at++) {
        const [lat, lon] = [latOf(lats[at]), lonOf(lons[at])];
        if (isOnGlobe(lat, lon)) objects.sink.node(refs[at]!, lat, lon, NO_TAGS);
      }
    }
    for (const bytes of group.all(4)) {
      const relation = begin("relation", bytes);
      if (relation === undefined) continue;
      const [roles, types] = [relation.integers(8), relation.integers(10)];
      objects.members = relation
        .deltas(9)
        .map((ref, at) => ({ ref, role: textAt(roles[at]), type: MEMBER_TYPES[types[at] ?? -1] ?? "" }));
    }
  }
}

/** From the `Info` or `DenseInfo` in that field. */
function historyOf(element: Message, field: number): [versions: number[], visible: number[]] {
  const info = new Message(element.all(field)[0] ?? new Uint8Array(0));
  return [info.integers(1), info.integers(6)];
}
