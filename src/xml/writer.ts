import { closeSync, openSync, readSync, writeFileSync } from "node:fs";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const FLUSH_CHARACTERS = 1 << 16;

/** For an attribute's value. Control characters, which XML cannot hold, become spaces. */
export function escapeXml(text: string): string {
  if (!/[&<>"\p{Cc}]/u.test(text)) return text;
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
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
