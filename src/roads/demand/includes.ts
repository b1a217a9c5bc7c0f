import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readXml, type XmlHandler } from "../../xml/reader.ts";

/** `readXml`, with each `<include href>` replaced by the elements of that file. `outer` are the files that include it. */
export function readXmlWithIncludes(
  file: string,
  handler: Pick<XmlHandler, "open" | "close">,
  outer: readonly string[] = [],
): void {
  const chain = [...outer, resolve(file)];
  readXml(file, {
    open(element, stop) {
      if (element.name !== "include") return handler.open(element, stop);
      const href = element.text("href");
      const included = resolve(dirname(file), href);
      if (!existsSync(included)) element.fail("href", `found "${href}", expected a file that exists`);
      if (chain.includes(included)) element.fail("href", `found "${href}", which includes this file in turn`);
      readXmlWithIncludes(included, handler, chain);
    },
    close(name) {
      if (name !== "include") handler.close?.(name);
    },
  });
}
