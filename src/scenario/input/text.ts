import { readFileSync, statSync } from "node:fs";
import { messageOf } from "../../support/errors.ts";
import { MAX_FILE_BYTES } from "./limits.ts";
import { UnreadableError } from "./node.ts";

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >>> 2 }, (_, index) => {
    const code = view.getUint32(index * 4, littleEndian);
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }).join("");
}

function decodeEightBit(bytes: Uint8Array): string {
  const isMarkedUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder("utf-8", { fatal: !isMarkedUtf8 }).decode(bytes);
  } catch {
    const head = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
    const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
    try {
      return new TextDecoder(declared ?? "windows-1252").decode(bytes);
    } catch {
      throw new UnreadableError(`its encoding "${declared}" is not known. Save the file as UTF-8.`, 1);
    }
  }
}

function decode(bytes: Uint8Array): string {
  // Configuration starts with an ASCII character, so its zero bytes give a wide encoding away even without a mark.
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 || (a === 0xfe && b === 0xff)) return new TextDecoder("utf-16be").decode(bytes);
  if (b === 0 || (a === 0xff && b === 0xfe)) return new TextDecoder("utf-16le").decode(bytes);
  return decodeEightBit(bytes);
}

/** The text of a configuration file in any usual encoding, with plain line feeds and no byte-order mark. */
export function readText(file: string): string {
  let bytes: Uint8Array;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > MAX_FILE_BYTES) {
      throw new Error(`it has ${stats.size} bytes, and a configuration file may have ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    }
    bytes = readFileSync(file);
  } catch (error) {
    throw new UnreadableError(`cannot be read: ${messageOf(error)}.`);
  }
  // DOS editors end a file with Ctrl-Z.
  const text = decode(bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes);
  if (text.includes("\0")) throw new UnreadableError("expected text, found binary data.");
  return text
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n|\r+/g, (breaks) => (breaks.endsWith("\n") ? "\n" : "\n".repeat(breaks.length)));
}
