import { InputError } from "../support/errors.ts";
import type { XmlElement } from "./element.ts";
import { readXml } from "./reader.ts";
import { textChunks } from "./text-chunks.ts";
import { attributesXml, type XmlAttributes } from "./writer.ts";

export interface Tag {
  readonly name: string;
  readonly attributes: Record<string, string>;
  /** The XML up to its end tag, for an element that does not hold its own kind. */
  content(): string;
}

/**
 * The file's text for a copy in UTF-8, in which the elements of these names have the attributes that `change` gives.
 * All else stays on its line, so that messages about the copy are true of the file. Undefined if nothing changes.
 */
export function rewriteXml(
  file: string,
  names: readonly string[],
  change: (tag: Tag) => XmlAttributes,
): string | undefined {
  const text = [...textChunks(file)].join("").replace(/^(\s*<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, "$1UTF-8");
  let copy = "";
  let copiedTo = 0;
  let isChanging = false;
  const open = (element: XmlElement): void => {
    const { name } = element;
    if (!names.includes(name)) return;
    const [start, end] = element.span;
    const [attributes, slash] = [element.attributes(), text[end - 2] === "/" ? "/" : ""];
    const content = (): string => (slash ? "" : text.slice(end, text.indexOf(`</${name}`, end)));
    isChanging = true;
    const changes = change({ name, attributes, content });
    isChanging = false;
    if (Object.keys(changes).length === 0) return;
    copy += `${text.slice(copiedTo, start)}<${name}${attributesXml({ ...attributes, ...changes })}${slash}>`;
    copy += text.slice(start, end).replace(/[^\n]/g, "");
    copiedTo = end;
  };
  try {
    readXml(file, { open, declarations() {} }, [text]);
  } catch (error) {
    // A malformed rest is copied as it is: the copy's reader may stop before it, and else reports it.
    if (isChanging || !(error instanceof InputError)) throw error;
  }
  return copy === "" ? undefined : copy + text.slice(copiedTo);
}
