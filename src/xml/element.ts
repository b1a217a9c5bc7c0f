import { InputError } from "../support/errors.ts";
import { parseFlag } from "../support/sumo-values.ts";

/** A start tag. The reader reuses this object, so it is valid only while its handler runs. */
export abstract class XmlElement {
  readonly file: string;
  name = "";
  /** The name of the enclosing element; empty for the root. */
  parent = "";
  protected readonly names: string[] = [];
  protected readonly values: string[] = [];
  protected attributeCount = 0;

  constructor(file: string) {
    this.file = file;
  }

  /** Counted when asked for. */
  abstract get line(): number;
  /** Where the tag stands in the file's text. */
  abstract get span(): [start: number, end: number];

  get(attribute: string): string | undefined {
    for (let index = 0; index < this.attributeCount; index++) {
      if (this.names[index] === attribute) return this.values[index];
    }
    return undefined;
  }

  /** A copy that may be kept. */
  attributes(): Record<string, string> {
    const copy: Record<string, string> = {};
    for (let index = 0; index < this.attributeCount; index++) copy[this.names[index]!] = this.values[index]!;
    return copy;
  }

  /** The names of its attributes that are not among the known ones. */
  namesBesides(known: ReadonlySet<string>): string[] {
    return this.names.filter((name, index) => index < this.attributeCount && !known.has(name));
  }

  /** An attribute that must be there. */
  text(attribute: string): string {
    return this.get(attribute) ?? this.fail(attribute, "is missing");
  }

  /** A finite number, which must be there unless there is a fallback. */
  number(attribute: string, fallback?: number): number {
    const text = this.get(attribute);
    if (text === undefined) return fallback ?? this.fail(attribute, "is missing, expected a number");
    const value = Number(text);
    if (Number.isFinite(value) && (value !== 0 || text.trim() !== "")) return value;
    return this.fail(attribute, `found "${text}", expected a number`);
  }

  flag(attribute: string, fallback: boolean): boolean {
    const text = this.get(attribute);
    if (text === undefined) return fallback;
    return parseFlag(text) ?? this.fail(attribute, `found "${text}", expected true or false`);
  }

  /** Throws an InputError that names the file, the line, this element and the attribute, which may be empty. */
  fail(attribute: string, message: string): never {
    const key = attribute === "" ? `<${this.name}>` : `<${this.name}> ${attribute}`;
    throw new InputError({ file: this.file, line: this.line, key, message });
  }
}
