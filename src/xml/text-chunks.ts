import { closeSync, openSync, readSync } from "node:fs";
// Its entry for Node loads worker threads, which every run would pay for.
import { Gunzip } from "fflate/browser";
import { InputError, messageOf } from "../support/errors.ts";

/** Small enough that a reader who wants only the first element pays little, and that gzip cannot unpack to much. */
const CHUNK_BYTES = 1 << 16;
const OVERLAP_CHARACTERS = 256;

function* fileChunks(file: string): Generator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk, 0, CHUNK_BYTES, null);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new InputError({ file, message: missing ? "no such file" : `cannot be read: ${messageOf(error)}` });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The file's bytes, unpacked if they are gzip's, whatever the file is called. */
function* unpackedChunks(file: string): Generator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  let gunzip: Gunzip | undefined;
  let isFirst = true;
  const unpack = (chunk: Uint8Array, isLast: boolean): Uint8Array[] => {
    try {
      gunzip?.push(chunk, isLast);
    } catch (error) {
      throw new InputError({ file, message: `the gzip data is damaged or cut short: ${messageOf(error)}` });
    }
    return unpacked.splice(0).filter((bytes) => bytes.length > 0);
  };
  for (const chunk of fileChunks(file)) {
    if (isFirst && chunk[0] === 0x1f && chunk[1] === 0x8b) gunzip = new Gunzip((bytes) => unpacked.push(bytes));
    isFirst = false;
    if (gunzip === undefined) yield chunk;
    else yield* unpack(chunk, false);
  }
  yield* unpack(new Uint8Array(0), true);
}

function encodingOf(head: Uint8Array): string {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0)) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] !== 0)) return "utf-16be";
  const declaration = Buffer.from(head.subarray(0, 200)).toString("latin1");
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)["']/.exec(declaration)?.[1] ?? "utf-8";
  // What could be read as single bytes is not UTF-16, whatever it declares.
  return /^utf-?(8|16)/i.test(declared) ? "utf-8" : declared;
}

/** Bytes that are not the UTF-8 they claim to be are Latin-1: an editor on Windows saved them. */
function createDecoder(file: string, head: Uint8Array): (bytes: Uint8Array) => string {
  const encoding = encodingOf(head);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: encoding === "utf-8" });
  } catch {
    throw new InputError({ file, line: 1, message: `found the encoding "${encoding}", expected one such as UTF-8` });
  }
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: true });
    } catch {
      decoder = new TextDecoder("latin1");
      return decoder.decode(bytes);
    }
  };
}

/** The text of an XML file, piece by piece. */
export function* textChunks(file: string): Generator<string> {
  let decode: ((bytes: Uint8Array) => string) | undefined;
  for (const bytes of unpackedChunks(file)) {
    decode ??= createDecoder(file, bytes);
    yield decode(bytes);
  }
}

/** False only if a short pattern is nowhere in the file. It is much faster than reading the elements. */
export function mayContain(file: string, pattern: RegExp): boolean {
  let text = "";
  for (const chunk of textChunks(file)) {
    text = text.slice(-OVERLAP_CHARACTERS) + chunk;
    if (pattern.test(text)) return true;
  }
  return false;
}
