import { expect, test } from "bun:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { parseXml } from "../../src/scenario/input/xml.ts";
import { InputError } from "../../src/support/errors.ts";
import { readXml } from "../../src/xml/reader.ts";
import { rewriteXml } from "../../src/xml/rewrite.ts";
import { fileWith } from "./plain.ts";

function elementsOf(content) {
  const elements = [];
  readXml(fileWith("a.xml", content), {
    open: (element) => elements.push([element.name, element.parent, element.line, element.attributes()]),
  });
  return elements;
}

const TEXT = `<?xml version="1.0"?>\r\n<!-- <no a="1"> -->\r\n<a n='é &amp; &#x1F697;&#65;'>\r\n<![CDATA[<no>]]><b x = "1>2"\ty=""/></a >`;
const ELEMENTS = [
  ["a", "", 3, { n: "é & 🚗A" }],
  ["b", "a", 4, { x: "1>2", y: "" }],
];

test.each([
  ["UTF-8", TEXT],
  ["a byte-order mark", `\ufeff${TEXT}`],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["declared Latin-1", Buffer.from(TEXT.replace("?>", ' encoding="ISO-8859-1"?>'), "latin1")],
  ["undeclared Latin-1", Buffer.from(TEXT, "latin1")],
  ["gzip", gzipSync(TEXT)],
])("reads %s", (_, content) => {
  expect(elementsOf(content)).toEqual(ELEMENTS);
});

test("a chunk may end anywhere, also inside a character", () => {
  for (let cut = 0; cut < Buffer.byteLength(TEXT); cut++)
    expect(elementsOf(" ".repeat(65536 - cut) + TEXT)).toEqual(ELEMENTS);
});

test("text and comments arrive whole, wherever a chunk ends", () => {
  const xml = "<!-- by me -->\n<a>x &amp; y\n<![CDATA[&amp;]]></a>";
  for (let cut = 0; cut < xml.length; cut++) {
    const seen = [];
    const handler = {
      open: (element) => seen.push(xml.slice(...element.span)),
      text: (text, line) => seen.push([text, line()]),
      comment: (text) => seen.push(text),
    };
    readXml("a.xml", handler, [xml.slice(0, cut), xml.slice(cut)]);
    expect(seen).toEqual([" by me ", ["\n", 1], "<a>", ["x & y\n", 2], ["&amp;", 3]]);
  }
});

test("a rewritten file keeps its lines, comments and entities", () => {
  const rest = '<!-- <b c="1"/> --><d e="&mine;"/>\n</a>';
  const file = fileWith("a.xml", `<a><b\nc='1' f="2"><p/></b>${rest}`);
  expect(rewriteXml(file, ["b"], (tag) => ({ c: tag.content() }))).toBe(
    `<a><b c="&#60;p/&#62;" f="2">\n<p/></b>${rest}`,
  );
  expect(rewriteXml(file, ["b"], () => ({}))).toBeUndefined();
});

test.each([
  ["<a>\n<b>\n</a>", 3, "found </a>, expected </b>"],
  ['<a>\n<b c="1" c="2"/></a>', 2, "<b> c: is given twice"],
  ["<a/>\n<b/>", 2, "expected one root element"],
  ["<a/>\n\nx", 3, "text outside the root element"],
  ["<a>\n<!-- x\n</a>", 2, "is never closed"],
])("a configuration %j is refused at its line", (text, line, message) => {
  expect(() => parseXml(text)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(message) }));
});

test("counts lines across chunks and long tags", () => {
  const elements = elementsOf(`<a>${"<b/>\n".repeat(50_000)}<c v="${"x\n".repeat(200_000)}"/><d/></a>`);
  expect(elements.slice(-2).map(([, , line]) => line)).toEqual([50_001, 250_001]);
});

test.each([
  ["", "found no element"],
  ["<a>\n<b></a>", ":2: found </a>, expected </b>"],
  ['<a>\n\n<b c="1', ":3: the file ends inside a tag"],
  ["<a><b/>", "ends before </a>"],
  ["<a b=1/>", 'expected name="value"'],
  ["<a>".repeat(300), "nested more than 200"],
  ['<!DOCTYPE a [<!ENTITY x "y>"><!ENTITY z "&x;&x;">]>\n<a b="&z;"/>', ":2: <a> b: found &z;"],
  [gzipSync(`<a>${"<b/>".repeat(1000)}</a>`).subarray(0, 30), "damaged or cut short"],
])("refuses %#", (content, message) => {
  expect(() => elementsOf(content)).toThrow(message);
});

test("a mutated file gives elements or an input error", () => {
  fc.assert(
    fc.property(
      fc.nat(TEXT.length),
      fc.nat(5),
      fc.string({ unit: fc.constantFrom(..."<>/!?-[]&;#\"'= \0"), maxLength: 4 }),
      (at, dropped, added) => {
        try {
          expect(elementsOf(TEXT.slice(0, at) + added + TEXT.slice(at + dropped)).length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
