import { XMLParser, XMLValidator } from "fast-xml-parser";
import { messageOf } from "../../support/errors.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { MAX_NESTING, MAX_VALUES } from "./limits.ts";
import { lineFinder, type Node, TEXT_KEY, UnreadableError } from "./node.ts";

/** The parser's form of an element: its name holds its children. */
type Parsed = Record<string | symbol, unknown>;

const ATTRIBUTES = ":@";
const CDATA = "#cdata";

/** Blanks comments and declarations, which real files fill with `--` or put after an empty line. Keeps the lines. */
function withoutRemarks(source: string): string {
  const remark = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<!--[\s\S]*?(?:-->|$)|<\?[\s\S]*?(?:\?>|$)|<!DOCTYPE[^>[]*(?:[>[]|$)/g;
  return source.replace(remark, (match: string, offset: number) => {
    if (match.startsWith("<![CDATA[")) return match;
    if (match.endsWith(">")) return match.replace(/[^\n]+/g, "");
    const message = match.startsWith("<!DOCTYPE")
      ? "a DOCTYPE with declarations is not read, as entities are never expanded. Write their values in place."
      : "a comment or declaration that starts here is never closed.";
    throw new UnreadableError(message, lineFinder(source)(offset));
  });
}

function parseElements(text: string): Parsed[] {
  if (text.trim() === "") throw new UnreadableError("is empty, expected XML.");
  if (text.split("<", MAX_VALUES + 2).length > MAX_VALUES + 1) {
    throw new UnreadableError(`has more than ${MAX_VALUES} tags.`);
  }
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const reason = verdict.err.msg.replace(/\s+/g, " ").slice(0, 200);
    throw new UnreadableError(`is not well-formed XML: ${reason}`, verdict.err.line);
  }
  try {
    return new XMLParser({
      preserveOrder: true,
      captureMetaData: true,
      ignoreAttributes: false,
      attributeNamePrefix: "",
      parseTagValue: false,
      processEntities: false,
      trimValues: false,
      cdataPropName: CDATA,
      maxNestedTags: MAX_NESTING,
    }).parse(text);
  } catch (error) {
    const reason = messageOf(error);
    throw new UnreadableError(
      /nested/i.test(reason) ? `is nested deeper than ${MAX_NESTING} levels.` : `is not well-formed XML: ${reason}`,
    );
  }
}

const nameOf = (element: Parsed): string => Object.keys(element).find((key) => key !== ATTRIBUTES) ?? "";

/**
 * Gives the content of the root element. Attributes and child elements both become keys, a repeated element becomes a
 * list, and an element with nothing but text becomes that text. Throws an UnreadableError.
 */
export function parseXml(source: string): Node {
  const text = withoutRemarks(source);
  const lineAt = lineFinder(text);
  const metadata = XMLParser.getMetaDataSymbol() as symbol;

  function convert(element: Parsed): Node {
    const line = lineAt((element[metadata] as { startIndex?: number } | undefined)?.startIndex ?? 0);
    const keys = new Map<string, Node>();
    for (const [name, value] of Object.entries((element[ATTRIBUTES] ?? {}) as Record<string, string>)) {
      if (!/^(xmlns|xsi:|xml:)/.test(name)) keys.set(name, { value: decodeEntities(value).trim(), line });
    }
    let content = "";
    for (const child of element[nameOf(element)] as Parsed[]) {
      const name = nameOf(child);
      const earlier = keys.get(name);
      if (name === TEXT_KEY) content += decodeEntities(String(child[name]));
      else if (name === CDATA) content += (child[name] as Parsed[])[0]?.[TEXT_KEY] ?? "";
      else if (earlier === undefined) keys.set(name, convert(child));
      else if (Array.isArray(earlier.value)) earlier.value.push(convert(child));
      else keys.set(name, { value: [earlier, convert(child)], line: earlier.line });
    }
    const blankLines = content.slice(0, content.length - content.trimStart().length).split("\n").length - 1;
    const contentNode = { value: content.trim(), line: content.trim() === "" ? line : line + blankLines };
    if (keys.size === 0) return contentNode;
    if (contentNode.value !== "") keys.set(TEXT_KEY, contentNode);
    return { value: keys, line };
  }

  const roots = parseElements(text).filter((element) => !nameOf(element).startsWith("#"));
  if (roots.length !== 1) throw new UnreadableError(`expected one root element, found ${roots.length}.`);
  const root = convert(roots[0]!);
  return root.value === "" ? { value: new Map(), line: root.line } : root;
}
