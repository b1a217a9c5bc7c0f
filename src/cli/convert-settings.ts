import { resolve } from "node:path";
import { parseJson } from "../scenario/input/json.ts";
import { UnreadableError } from "../scenario/input/node.ts";
import { readText } from "../scenario/input/text.ts";
import { InputError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { longNameOf, type Option } from "./command.ts";
import { camelCase, Flags, usageError } from "./flags.ts";

const plainKey = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");

/** The options of `convert`, from the command line and then from its configuration file. It notes which were read. */
export class ConvertSettings {
  private readonly names: readonly string[];
  private readonly switches: readonly string[];
  private readonly commandLine: Flags;
  private readonly file: Flags;
  private readonly read = new Set(["config-file"]);

  constructor(options: readonly Option[], commandLine: Flags) {
    this.names = options.map(longNameOf);
    this.switches = options.filter(([spelling]) => !spelling.includes("<")).map(longNameOf);
    this.commandLine = commandLine;
    const file = commandLine.text("config-file");
    this.file = new Flags(file === undefined ? {} : this.readFile(resolve(file)));
  }

  isSet(name: string): boolean {
    return this.holderOf(name).isSet(name);
  }

  text(name: string): string | undefined {
    return this.holderOf(name).text(name);
  }

  path(name: string): string | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : resolve(text);
  }

  number(name: string, expected: string, fits: (value: number) => boolean): number | undefined {
    return this.holderOf(name).number(name, expected, fits);
  }

  choices(name: string, choices: readonly string[]): string[] {
    return this.holderOf(name).choices(name, choices);
  }

  /** An option that nothing asked for would have no effect. */
  refuseUnread(task: string): void {
    const unread = this.names.find((name) => !this.read.has(name) && this.isSet(name));
    if (unread !== undefined)
      throw usageError(`--${unread}`, `It has no effect on ${task}. See roadcast convert --help.`);
  }

  private holderOf(name: string): Flags {
    this.read.add(name);
    return this.commandLine.isSet(name) ? this.commandLine : this.file;
  }

  /** Keys are the options' names in snake case or camel case, and `operating_mode` names a step. */
  private readFile(file: string): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    const refuse = (message: string, line: number | undefined, key?: string): never => {
      throw new InputError({ file, line, key, message });
    };
    try {
      const root = parseJson(readText(file), refuse).value;
      if (!(root instanceof Map)) return refuse("expected an object of options", 1);
      for (const [key, { value, line, text }] of root) {
        if (key.startsWith("_") || value === null) continue;
        const isMode = plainKey(key) === "operatingmode";
        const written = isMode ? String(value) : key;
        const known = (isMode ? this.switches : this.names).filter((candidate) => candidate !== "config-file");
        const spellings = known.map((candidate) => candidate.replaceAll("-", "_"));
        const name =
          known.find((candidate) => plainKey(candidate) === plainKey(written)) ??
          refuse(`"${written}" is unknown.${didYouMean(written, spellings)}`, line, key);
        const given = isMode ? "true" : (text ?? String(value));
        if (typeof value === "object") refuse("found a list or an object, expected one value", line, key);
        if (this.switches.includes(name) && !/^(true|false)$/i.test(given))
          refuse(`found ${given}, expected true or false`, line, key);
        values[camelCase(name)] = this.switches.includes(name) ? given.toLowerCase() === "true" : given;
      }
      return values;
    } catch (error) {
      if (error instanceof UnreadableError) refuse(error.message, error.line);
      throw error;
    }
  }
}
