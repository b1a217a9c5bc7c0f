import { InputError } from "../support/errors.ts";
import { XmlElement } from "./element.ts";
import { decodeEntities } from "./entities.ts";
import { textChunks } from "./text-chunks.ts";

export interface XmlHandler {
  /** Called for each start tag, in the file's order. Calling `stop` leaves the rest of the file unread. */
  open(element: XmlElement, stop: () => void): void;
  /** Called for each end of an element, `<empty/>` ones too. */
  close?(name: string): void;
  /** Called for the text between two tags, blanks too, and for a CDATA section. `line` is where it starts. */
  text?(text: string, line: () => number): void;
  /** Called with the inside of each comment, also before the root element. */
  comment?(text: string): void;
  /** Called for a DOCTYPE that declares something. With it, references to entities stay as written, and are no error. */
  declarations?(line: number): void;
}

const MAX_DEPTH = 200;
const MAX_TAG_CHARACTERS = 1 << 25;
const INCOMPLETE = -1;
const [SPACE, QUOTE, APOSTROPHE, SLASH, EQUALS, GREATER] = [32, 34, 39, 47, 61, 62];

/**
 * Streams the elements of a file that may be gzipped, or of its text if the caller has that already. Entities that a
 * file defines are never expanded.
 */
export function readXml(file: string, handler: XmlHandler, chunks: Iterable<string> = textChunks(file)): void {
  new Scanner(file, handler).scanAll(chunks);
}

class Scanner extends XmlElement {
  private readonly handler: XmlHandler;
  private readonly openNames: string[] = [];
  private buffer = "";
  private tagStart = 0;
  private tagEnd = 0;
  /** How many characters of the file came before the buffer. */
  private passed = 0;
  /** Line `countedLine` holds the buffer's character `countedTo`. */
  private countedLine = 1;
  private countedTo = 0;
  /** The next ampersand in the buffer. Most files have none, and then no value is searched for one. */
  private ampersand = 0;
  private hasRoot = false;
  private stopped = false;
  private readonly stop = (): void => {
    this.stopped = true;
  };

  constructor(file: string, handler: XmlHandler) {
    super(file);
    this.handler = handler;
  }

  get line(): number {
    return this.countLines();
  }

  get span(): [start: number, end: number] {
    return [this.passed + this.tagStart, this.passed + this.tagEnd];
  }

  scanAll(chunks: Iterable<string>): void {
    let waiting = "";
    for (const chunk of chunks) {
      waiting += chunk;
      // An unfinished tag is tried again only when the text has doubled, so a huge one costs linear time.
      if (waiting.length < this.buffer.length - this.tagStart) continue;
      this.scan(waiting);
      waiting = "";
      if (this.stopped) return;
    }
    this.scan(waiting);
    if (this.stopped) return;
    const rest = this.buffer.slice(this.tagStart);
    if (/^<[!?]/.test(rest)) this.malformed("a comment or declaration that starts here is never closed");
    if (rest.startsWith("<")) this.malformed("the file ends inside a tag");
    this.passText(this.tagStart, this.buffer.length);
    if (this.openNames.length > 0) this.malformed(`the file ends before </${this.openNames.at(-1)}>`);
    if (!this.hasRoot) this.malformed("found no element, expected XML");
  }

  private readonly countLines = (): number => {
    let at = this.buffer.indexOf("\n", this.countedTo);
    for (; at !== -1 && at < this.tagStart; at = this.buffer.indexOf("\n", at + 1)) this.countedLine++;
    this.countedTo = this.tagStart;
    return this.countedLine;
  };

  private malformed(message: string): never {
    throw new InputError({ file: this.file, line: this.line, message });
  }

  private scan(more: string): void {
    if (this.buffer.length - this.tagStart > MAX_TAG_CHARACTERS) {
      this.malformed(`found a tag or comment of more than ${MAX_TAG_CHARACTERS} characters`);
    }
    this.countLines();
    const text = [this.buffer.slice(this.tagStart), more].join("");
    this.buffer = text;
    this.passed += this.tagStart;
    this.countedTo = 0;
    this.ampersand = -1;
    for (let at = 0; at !== INCOMPLETE && !this.stopped; ) {
      const from = at;
      at = text.indexOf("<", from);
      if (at === -1) {
        // Text that is wanted waits for its end, as the chunk may end inside a reference.
        this.tagStart = this.handler.text ? from : text.length;
        return;
      }
      this.passText(from, at);
      const first = text[at + 1];
      if (first === "/") at = this.endTag(text, at + 2);
      else if (first === "!" || first === "?") at = this.markup(text, at);
      else at = this.startTag(text, at + 1);
    }
  }

  private passText(from: number, to: number): void {
    this.tagStart = from;
    if (to > from) this.handler.text?.(decodeEntities(this.buffer.slice(from, to)), this.countLines);
    this.tagStart = to;
  }

  private markup(text: string, from: number): number {
    const end = markupEnd(text, from);
    if (end === INCOMPLETE) return end;
    if (text.startsWith("<!--", from)) this.handler.comment?.(text.slice(from + 4, end - 3));
    else if (text.startsWith("<![CDATA[", from)) this.handler.text?.(text.slice(from + 9, end - 3), this.countLines);
    else if (text[end - 1] === "[") this.handler.declarations?.(this.line);
    return end;
  }

  private endTag(text: string, from: number): number {
    const end = text.indexOf(">", from);
    if (end === -1) return INCOMPLETE;
    const name = text.slice(from, end).trimEnd();
    const expected = this.openNames.pop();
    if (name !== expected) {
      this.malformed(`found </${name.slice(0, 80)}>, expected ${expected ? `</${expected}>` : "no end tag"}`);
    }
    this.handler.close?.(name);
    return end + 1;
  }

  private startTag(text: string, from: number): number {
    let at = nameEnd(text, from);
    this.name = text.slice(from, at);
    if (at === from && at < text.length) this.malformed('found "<" without a name, expected a tag');
    this.attributeCount = 0;
    for (;;) {
      at = spaceEnd(text, at);
      if (at >= text.length) return INCOMPLETE;
      const code = text.charCodeAt(at);
      if (code === GREATER) return this.emit(false, at + 1);
      if (code === SLASH) {
        if (at + 1 === text.length) return INCOMPLETE;
        if (text.charCodeAt(at + 1) === GREATER) return this.emit(true, at + 2);
      }
      at = this.attribute(text, at);
      if (at === INCOMPLETE) return INCOMPLETE;
    }
  }

  private attribute(text: string, from: number): number {
    const end = nameEnd(text, from);
    const equals = spaceEnd(text, end);
    const opening = spaceEnd(text, equals + 1);
    if (opening >= text.length) return INCOMPLETE;
    const quote = text.charCodeAt(opening);
    if (end === from || text.charCodeAt(equals) !== EQUALS || (quote !== QUOTE && quote !== APOSTROPHE)) {
      this.fail("", `found ${JSON.stringify(text.slice(from, from + 20))}, expected name="value" or the tag's end`);
    }
    const closing = text.indexOf(quote === QUOTE ? '"' : "'", opening + 1);
    if (closing === -1) return INCOMPLETE;
    if (this.ampersand < opening) {
      const next = text.indexOf("&", opening);
      this.ampersand = next === -1 ? text.length : next;
    }
    const name = text.slice(from, end);
    const value = text.slice(opening + 1, closing);
    this.names[this.attributeCount] = name;
    this.values[this.attributeCount++] = this.ampersand < closing ? this.resolveReferences(name, value) : value;
    return closing + 1;
  }

  private resolveReferences(attribute: string, value: string): string {
    if (this.handler.declarations) return decodeEntities(value);
    return decodeEntities(value, (reference) =>
      this.fail(attribute, `found ${reference}, expected one of XML's own five entities`),
    );
  }

  private emit(isEmpty: boolean, end: number): number {
    const depth = this.openNames.length;
    if (depth === MAX_DEPTH) this.malformed(`found elements nested more than ${MAX_DEPTH} deep`);
    this.parent = depth === 0 ? "" : this.openNames[depth - 1]!;
    this.hasRoot = true;
    this.tagEnd = end;
    this.handler.open(this, this.stop);
    if (isEmpty) this.handler.close?.(this.name);
    else this.openNames.push(this.name);
    return end;
  }
}

function nameEnd(text: string, from: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= GREATER && (code <= SPACE || code === EQUALS || code === GREATER || code === SLASH)) break;
  }
  return at;
}

function spaceEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) <= SPACE) at++;
  return at;
}

/** The end of a comment, a CDATA section, a processing instruction or a declaration. */
function markupEnd(text: string, from: number): number {
  const after = (closing: string, start: number): number => {
    const at = text.indexOf(closing, start);
    return at === -1 ? INCOMPLETE : at + closing.length;
  };
  if (text.startsWith("<?", from)) return after("?>", from + 2);
  if (text.startsWith("<!--", from)) return after("-->", from + 4);
  if (text.startsWith("<![", from)) return after("]]>", from + 3);
  // The declarations inside a DOCTYPE's brackets are skipped one by one, as if they stood alone.
  for (let at = from; at !== INCOMPLETE && at < text.length; ) {
    const character = text[at]!;
    if (character === ">" || character === "[") return at + 1;
    at = character === '"' || character === "'" ? after(character, at + 1) : at + 1;
  }
  return INCOMPLETE;
}
