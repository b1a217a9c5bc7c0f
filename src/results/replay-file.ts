// replay.bin: a line that names the format, then records. A run that was killed leaves a file that plays as far as it got.
//
//  0      1                  9        13
//  | kind | time in ns (f64) | length | content, deflated |      little-endian

import { fstatSync, openSync, readSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { InputError, messageOf } from "../support/errors.ts";
import { BinaryFile } from "./binary-file.ts";
import type { OwnedFolder } from "./owned-folder.ts";

const FORMAT = 1;
const SIGNATURE = `roadcast replay ${FORMAT}\n`;
const HEAD_BYTES = 13;
const MAX_CONTENT_BYTES = 2 ** 29;

/** A `Scene`, a list of `UnitFacts` and a list of `TimelinePoint` are JSON; a frame is that of `encodeFrame`. */
const KINDS = ["scene", "units", "frame", "timeline"] as const;
type Kind = (typeof KINDS)[number];

export class ReplayWriter {
  private readonly file: BinaryFile;

  constructor(folder: OwnedFolder, name: string) {
    this.file = new BinaryFile(folder, name);
    this.file.write(SIGNATURE);
  }

  write(kind: Kind, timeNs: number, content: Uint8Array | string): void {
    const packed = deflateRawSync(content, { level: 1 });
    const head = Buffer.alloc(HEAD_BYTES);
    head.writeUInt8(KINDS.indexOf(kind), 0);
    head.writeDoubleLE(timeNs, 1);
    head.writeUInt32LE(packed.length, 9);
    this.file.write(Buffer.concat([head, packed]));
  }

  close(): void {
    this.file.close();
  }
}

export interface ReplayRecord {
  readonly kind: Kind | undefined;
  readonly timeNs: number;
  read(): Buffer;
}

/** Lists the records without reading their content. The file stays open. Throws an InputError, as `read` may. */
export function openReplay(path: string): ReplayRecord[] {
  const refuse = (message: string): never => {
    throw new InputError({ file: path, message });
  };
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      return refuse(`cannot be read as a recording: ${messageOf(error)}`);
    }
  };
  const descriptor = attempt(() => openSync(path, "r"));
  const bytesAt = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    attempt(() => readSync(descriptor, bytes, 0, length, position));
    return bytes;
  };
  const format = /^roadcast replay (\d+)\n/.exec(bytesAt(0, 32).toString("latin1"))?.[1];
  if (format === undefined) refuse("is no recording; expected a file from roadcast run --record replay.");
  if (Number(format) !== FORMAT) refuse(`has format ${format}; this roadcast plays format ${FORMAT}. Update roadcast.`);

  const records: ReplayRecord[] = [];
  const { size } = fstatSync(descriptor);
  for (let position = SIGNATURE.length; position + HEAD_BYTES <= size; ) {
    const head = bytesAt(position, HEAD_BYTES);
    const [start, length] = [position + HEAD_BYTES, head.readUInt32LE(9)];
    if (start + length > size) break;
    const read = (): Buffer => {
      const packed = bytesAt(start, length);
      return attempt(() => inflateRawSync(packed, { maxOutputLength: MAX_CONTENT_BYTES }));
    };
    records.push({ kind: KINDS[head.readUInt8(0)], timeNs: head.readDoubleLE(1), read });
    position = start + length;
  }
  return records;
}
