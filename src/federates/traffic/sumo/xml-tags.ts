import { decodeEntities } from "../../../xml/entities.ts";
import { textChunks } from "../../../xml/text-chunks.ts";
import { escapeXml } from "../../../xml/writer.ts";

/** A start tag and its place in the text. */
export interface Tag {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly start: number;
  readonly end: number;
  readonly isEmpty: boolean;
}

const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const OVERLAP_CHARACTERS = 256;

/** False only if a short pattern is nowhere in the file. It holds little memory, as route files can be huge. */
export function mayContain(file: string, pattern: RegExp): boolean {
  let text = "";
  for (const chunk of textChunks(file)) {
    text = text.slice(-OVERLAP_CHARACTERS) + chunk;
    if (pattern.test(text)) return true;
  }
  return false;
}

/** The text of an XML file, declared as the UTF-8 in which a copy is written. */
export function readXmlText(file: string): string {
  return [...textChunks(file)].join("").replace(/^(\s*<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, "$1UTF-8");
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
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  return `<${name}${pairs.join("")}${isEmpty ? "/" : ""}>`;
}
