import { closeSync, openSync, readSync, writeFileSync } from "node:fs";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const FLUSH_CHARACTERS = 1 << 16;

/** One that is undefined is left out. */
export type XmlAttributes = Readonly<Record<string, string | number | undefined>>;

/** Control characters, which XML cannot hold, become spaces. */
export function escapeXml(text: string): string {
  if (!/[&<>"\p{Cc}]/u.test(text)) return text;
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function attributesXml(attributes: XmlAttributes): string {
  let text = "";
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) text += ` ${name}="${typeof value === "string" ? escapeXml(value) : value}"`;
  }
  return text;
}

/** An element on lines of its own, `depth` levels below the root. Its children are such lines too. */
export function elementXml(depth: number, name: string, attributes: XmlAttributes, children = ""): string {
  const indent = "  ".repeat(depth);
  return `${indent}<${name}${attributesXml(attributes)}${children === "" ? "/>" : `>\n${children}${indent}</${name}>`}\n`;
}

/** A text file that is written piece by piece. */
export class TextWriter {
  private readonly descriptor: number;
  private pending = "";

  constructor(file: string) {
    this.descriptor = openSync(file, "w+");
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > FLUSH_CHARACTERS) this.flush();
  }

  /** Adds all that another writer has written. */
  append(other: TextWriter): void {
    this.flush();
    other.flush();
    const chunk = Buffer.allocUnsafe(1 << 20);
    for (let position = 0, length = 1; length > 0; position += length) {
      length = readSync(other.descriptor, chunk, 0, chunk.length, position);
      writeFileSync(this.descriptor, chunk.subarray(0, length));
    }
  }

  close(): void {
    this.flush();
    closeSync(this.descriptor);
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.pending);
    this.pending = "";
  }
}

export function writeText(file: string, write: (writer: TextWriter) => void): void {
  const writer = new TextWriter(file);
  try {
    write(writer);
  } finally {
    writer.close();
  }
}

/** A file whose root element holds what `write` writes. */
export function writeXml(
  file: string,
  root: string,
  attributes: XmlAttributes,
  write: (writer: TextWriter) => void,
): void {
  writeText(file, (writer) => {
    writer.write(`${XML_DECLARATION}<${root}${attributesXml(attributes)}>\n`);
    write(writer);
    writer.write(`</${root}>\n`);
  });
}
