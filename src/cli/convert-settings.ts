import { resolve } from "node:path";
import { parseJson } from "../scenario/input/json.ts";
import { UnreadableError } from "../scenario/input/node.ts";
import { readText } from "../scenario/input/text.ts";
import { InputError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { camelCase, Flags, longNameOf, type Option, usageError } from "./flags.ts";

const plainKey = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");

/** Keys are the options' names in snake case or camel case, and `operating_mode` names a step. */
function readConfigFile(file: string, options: readonly Option[]): Record<string, unknown> {
  const names = options.map(longNameOf);
  const switches = options.filter(([spelling]) => !spelling.includes("<")).map(longNameOf);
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
      const known = (isMode ? switches : names).filter((candidate) => candidate !== "config-file");
      const spellings = known.map((candidate) => candidate.replaceAll("-", "_"));
      const name =
        known.find((candidate) => plainKey(candidate) === plainKey(written)) ??
        refuse(`"${written}" is unknown.${didYouMean(written, spellings)}`, line, key);
      const given = isMode ? "true" : (text ?? String(value));
      if (typeof value === "object") refuse("found a list or an object, expected one value", line, key);
      if (switches.includes(name) && !/^(true|false)$/i.test(given))
        refuse(`found ${given}, expected true or false`, line, key);
      values[camelCase(name)] = switches.includes(name) ? given.toLowerCase() === "true" : given;
    }
    return values;
  } catch (error) {
    if (error instanceof UnreadableError) refuse(error.message, error.line);
    throw error;
  }
}

/** The options of `convert`, from the command line and then from its configuration file. It notes which were read. */
export class ConvertSettings extends Flags {
  private readonly names: readonly string[];
  private readonly commandLine: Flags;
  private readonly read = new Set(["config-file"]);

  constructor(options: readonly Option[], commandLine: Flags) {
    const file = commandLine.text("config-file");
    super(file === undefined ? {} : readConfigFile(resolve(file), options));
    this.names = options.map(longNameOf);
    this.commandLine = commandLine;
  }

  override raw(name: string): unknown[] {
    this.read.add(name);
    return this.commandLine.isSet(name) ? this.commandLine.raw(name) : super.raw(name);
  }

  path(name: string): string | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : resolve(text);
  }

  /** An option that nothing asked for would have no effect. */
  refuseUnread(task: string): void {
    const unread = this.names.find((name) => !this.read.has(name) && this.isSet(name));
    if (unread !== undefined)
      throw usageError(`--${unread}`, `It has no effect on ${task}. See roadcast convert --help.`);
  }
}
