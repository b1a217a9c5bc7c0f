import { choicesOf } from "../../src/scenario/input/conform.ts";
import { asWritten, type NamedFormat, type Written } from "./formats.ts";

const INTRODUCTION = `# Configuration reference

Every key of every configuration file. \`npm run renew:reference\` writes this page and the JSON Schemas in
\`schemas/\` from the schemas that the readers check with. [Scenarios](scenarios.md) explains layouts and unit strings.

A type such as "time (s)" takes a unit string, or a number in the unit in brackets. \`[]\` stands for each entry of a
list and \`*\` for any name. In an XML file a key is an attribute or a child element, and \`#text\` is the element's text.
`;

const LARGEST_COUNT = 2 ** 31 - 1;
const code = (value: unknown): string => `\`${value}\``;

function rangeOf({ bounds: { minimum, maximum, exclusiveMinimum } }: Written): string {
  const upper = maximum === LARGEST_COUNT ? undefined : maximum;
  if (minimum !== undefined) return upper === undefined ? ` from ${minimum}` : `, ${minimum} to ${upper}`;
  return (
    (exclusiveMinimum === undefined ? "" : ` above ${exclusiveMinimum}`) +
    (upper === undefined ? "" : ` up to ${upper}`)
  );
}

function typeOf(written: Written): string {
  const { parts, notes } = written;
  if (notes.typeName !== undefined) return notes.typeName;
  if (choicesOf(parts).length > 0) return choicesOf(parts).map(code).join(", ");
  if (parts.options !== undefined)
    return [...new Set(parts.options.map((each) => typeOf(asWritten(each))))].join(" or ");
  if (parts.item !== undefined) return `list of ${typeOf(asWritten(parts.item))}`;
  if (parts.value !== undefined) return `${typeOf(asWritten(parts.value))} by name`;
  if (parts.type === "number") return (written.isInteger ? "integer" : "number") + rangeOf(written);
  return parts.entries === undefined ? ({ string: "text", boolean: "boolean" }[parts.type] ?? "any") : "object";
}

/** The keys of one file. A group of keys that occurs again is only referred to. */
class KeyTable {
  readonly rows: string[] = [];
  readonly ignored: string[] = [];
  private readonly firstPaths = new Map<unknown, string>();

  /** Lists what is inside a value. Gives the path of its keys if they are listed already. */
  descend({ parts, notes }: Written, path: string): string | undefined {
    if (notes.typeName !== undefined) return undefined;
    if (parts.item !== undefined) return this.descend(asWritten(parts.item), `${path}[]`);
    const keys = parts.entries ?? (parts.type === "variant" ? parts.options : undefined);
    if (this.firstPaths.has(keys)) return this.firstPaths.get(keys);
    if (keys !== undefined) this.firstPaths.set(keys, path);
    if (parts.type === "variant") this.listVariant(parts.key as string, parts.options!.map(asWritten), path);
    else if (parts.type === "union")
      return parts.options!.map((each) => this.descend(asWritten(each), path)).find(Boolean);
    for (const [key, entry] of Object.entries(parts.entries ?? {})) this.list(path, key, asWritten(entry));
    const others = parts.value ?? parts.rest;
    return others && this.descend(asWritten(others), path === "" ? "*" : `${path}.*`);
  }

  private listVariant(tag: string, options: readonly Written[], path: string): void {
    const namesOf = ({ parts }: Written): readonly unknown[] => choicesOf(asWritten(parts.entries![tag]).parts);
    this.rows.push(
      `| ${code(`${path}.${tag}`)} | ${options.flatMap(namesOf).map(code).join(", ")} | required | The kind. |`,
    );
    const entries = options.flatMap(({ parts }) => Object.entries(parts.entries!)).filter(([key]) => key !== tag);
    for (const [entry, key] of new Map(entries.map(([name, each]) => [each, name]))) {
      const users = options.filter(({ parts }) => parts.entries![key] === entry);
      const condition = users.length === options.length ? "" : `For ${users.flatMap(namesOf).map(code).join(", ")}.`;
      this.list(path, key, asWritten(entry), condition);
    }
  }

  private list(parent: string, key: string, written: Written, condition = ""): void {
    const { notes, isOptional, fallback } = written;
    const path = parent === "" ? key : `${parent}.${key}`;
    if (notes.effect === "ignored") {
      this.ignored.push(`| ${code(path)} | ${notes.description} |`);
      return;
    }
    const row = this.rows.push("") - 1;
    const sameAs = this.descend(written, path);
    const meaning = [
      condition,
      notes.effect === "none" && "No effect, and a warning says so.",
      notes.description,
      sameAs && `Keys as in ${code(sameAs)}.`,
      notes.aliases && `Also spelt ${notes.aliases.map(code).join(", ")}.`,
    ];
    const shown = JSON.stringify(fallback);
    const absent = isOptional ? (shown === undefined || shown === "{}" ? "" : code(shown)) : "required";
    this.rows[row] =
      `| ${code(path)} | ${typeOf(written)} | ${absent} | ${meaning.filter(Boolean).join(" ").replaceAll("|", "\\|")} |`;
  }
}

const titleOf = ({ fileName, name, sharesFileName }: NamedFormat): string =>
  sharesFileName ? `${fileName} (${name})` : fileName;

function tablesOf({ schema }: NamedFormat): string {
  const table = new KeyTable();
  table.descend(asWritten(schema), "");
  const keys = ["| Key | Type | Default | Meaning |", "| --- | --- | --- | --- |", ...table.rows];
  const ignored = ["", "| Accepted without a warning | Why it cannot matter |", "| --- | --- |", ...table.ignored];
  return [...keys, ...(table.ignored.length > 0 ? ignored : [])].join("\n");
}

export function referenceOf(formats: readonly NamedFormat[]): string {
  const links = formats
    .map(titleOf)
    .map((title) => `[${title}](#${title.toLowerCase().replace(/[.()]/g, "").replace(" ", "-")})`);
  const tables = formats.map(tablesOf);
  const sections = formats.map((format, index) => {
    const first = tables.indexOf(tables[index]!);
    const keys = first < index ? `The keys are those of ${links[first]}.` : tables[index];
    return `## ${titleOf(format)}\n\n${format.description}\n\n${keys}\n`;
  });
  return [INTRODUCTION, `${links.join(",\n")}\n`, ...sections].join("\n");
}
