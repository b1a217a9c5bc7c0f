import { Buffer } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../support/errors.ts";

/** A start tag and its place in the text. */
export interface Tag {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly start: number;
  readonly end: number;
  readonly isEmpty: boolean;
}

const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const CHUNK_BYTES = 1 << 20;
const OVERLAP_CHARACTERS = 256;

/** False only if a short pattern is nowhere in the file. It holds little memory, as route files can be huge. */
export function mayContain(file: string, pattern: RegExp): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let text = "", length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk)) {
      if (text === "" && isGzip(chunk)) return true;
      text = text.slice(-OVERLAP_CHARACTERS) + chunk.toString("latin1", 0, length);
      if (pattern.test(text)) return true;
    }
    return false;
  } catch {
    // Reading it in full will report the fault.
    return true;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The text of a plain or gzipped XML file, without a declaration of another encoding than UTF-8. */
export function readXmlText(file: string): string {
  try {
    let bytes = readFileSync(file);
    if (isGzip(bytes)) bytes = gunzipSync(bytes);
    const latin = /^(<\?xml[^>]*encoding=["'])(?:iso-8859-1|latin1|windows-1252)/i;
    if (latin.test(bytes.toString("latin1", 0, 100))) return bytes.toString("latin1").replace(latin, "$1UTF-8");
    return bytes.toString("utf8");
  } catch (error) {
    throw new InputError({ file, message: `Cannot be read: ${messageOf(error)}` });
  }
}

/**
 * Finds the start tags of these names. A parser would lose the layout, which a changed copy has to keep so that the
 * lines in SUMO's messages stay true. Whether the XML is well-formed is for SUMO to say.
 */
export function* startTags(text: string, names: readonly string[]): Generator<Tag> {
  const pattern = new RegExp(
    `<!--[^]*?(?:-->|$)|<(${names.join("|")})((?:\\s+[^\\s=<>]+\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*)\\s*(/?)>`,
    "g",
  );
  for (const { 0: whole, 1: name, 2: attributeText, 3: slash, index } of text.matchAll(pattern)) {
    if (name === undefined) continue;
    const attributes: Record<string, string> = {};
    for (const [, key, doubleQuoted, singleQuoted] of attributeText!.matchAll(ATTRIBUTE)) {
      attributes[key!] = decodeEntities(doubleQuoted ?? singleQuoted!);
    }
    yield { name, attributes, start: index, end: index + whole.length, isEmpty: slash === "/" };
  }
}

export function formatStartTag(name: string, attributes: Readonly<Record<string, string>>, isEmpty: boolean): string {
  const encode = (value: string): string => value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${encode(value.replace(/\s/g, " "))}"`);
  return `<${name}${pairs.join("")}${isEmpty ? "/" : ""}>`;
}

function decodeEntities(value: string): string {
  return value.replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|(amp|lt|gt|quot|apos));/g, (_, code, name) =>
    code === undefined ? ENTITIES[name]! : String.fromCodePoint(Number(`0${code}`)),
  );
}
