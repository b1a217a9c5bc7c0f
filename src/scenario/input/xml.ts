import { describeProblem, InputError } from "../../support/errors.ts";
import { readXml, type XmlHandler } from "../../xml/reader.ts";
import { MAX_NESTING, MAX_VALUES } from "./limits.ts";
import { type Node, TEXT_KEY, UnreadableError } from "./node.ts";

interface OpenElement {
  readonly line: number;
  readonly keys: Map<string, Node>;
  text: string;
  /** Where its first character that is no blank stands. */
  textLine?: number;
}

const NO_NAMES: ReadonlySet<string> = new Set();

function nodeOf({ line, keys, text, textLine = line }: OpenElement): Node {
  const content = { value: text.trim(), line: textLine };
  if (keys.size === 0) return content;
  if (content.value !== "") keys.set(TEXT_KEY, content);
  return { value: keys, line };
}

/**
 * Gives the content of the root element. Attributes and child elements both become keys, a repeated element becomes a
 * list, and an element with nothing but text becomes that text. Throws an UnreadableError.
 */
export function parseXml(source: string): Node {
  if (source.trim() === "") throw new UnreadableError("is empty, expected XML.");
  const open: OpenElement[] = [];
  let root: Node | undefined;
  let tags = 0;
  const handler: XmlHandler = {
    declarations(line) {
      const message = "a DOCTYPE with declarations is not read, as entities are never expanded.";
      throw new UnreadableError(`${message} Write their values in place.`, line);
    },
    open(element) {
      const { line } = element;
      if (root !== undefined) element.fail("", "expected one root element, found a second");
      if (open.length === MAX_NESTING) throw new UnreadableError(`is nested deeper than ${MAX_NESTING} levels.`, line);
      if (++tags > MAX_VALUES) throw new UnreadableError(`has more than ${MAX_VALUES} elements.`);
      const keys = new Map<string, Node>();
      for (const name of element.namesBesides(NO_NAMES)) {
        if (keys.has(name)) element.fail(name, "is given twice");
        if (!/^(xmlns|xsi:|xml:)/.test(name))
          keys.set(name, { value: element.text(name).trim(), line, isAttribute: true });
      }
      open.push({ line, keys, text: "" });
    },
    text(text, line) {
      const [element, start] = [open.at(-1), text.search(/\S/)];
      if (element !== undefined) element.text += text;
      if (start === -1) return;
      const textLine = line() + text.slice(0, start).split("\n").length - 1;
      if (element !== undefined) element.textLine ??= textLine;
      else throw new UnreadableError("is not well-formed XML: found text outside the root element.", textLine);
    },
    close(name) {
      const node = nodeOf(open.pop()!);
      const keys = open.at(-1)?.keys;
      const earlier = keys?.get(name);
      if (keys === undefined) root = node;
      else if (earlier === undefined) keys.set(name, node);
      else if (Array.isArray(earlier.value)) earlier.value.push(node);
      else keys.set(name, { value: [earlier, node], line: earlier.line });
    },
  };
  try {
    readXml("", handler, [source]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line, ...problem } = error.problems[0]!;
    throw new UnreadableError(`is not well-formed XML: ${describeProblem(problem)}.`, line);
  }
  return root!.value === "" ? { value: new Map(), line: root!.line } : root!;
}
