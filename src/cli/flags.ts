import * as v from "valibot";
import { InputError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import type { NumberRule } from "../support/option-rules.ts";

// cac turns whatever looks like a number into one, so a folder "007" would become 7 and "-5" an option. Such
// arguments pass through it behind a character that no real argument can hold.
const SHIELD = "\0";

export function shieldNumbers(argument: string): string {
  const [, option = "", value = ""] = /^(--[\w-]+=)?(.*)$/s.exec(argument) ?? [];
  return Number.isNaN(Number(value)) ? argument : `${option}${SHIELD}${value}`;
}

export function unshield(argument: string): string {
  return argument.replaceAll(SHIELD, "");
}

/** An option as cac spells it, such as `--out <dir>`, and its line of help. */
export type Option = readonly [spelling: string, help: string];

/** `out` for `-o, --out <dir>`. */
export const longNameOf = ([spelling]: Option): string => /--([\w-]+)/.exec(spelling)![1]!;

/** The key under which cac has an option's value. */
export function camelCase(name: string): string {
  return name.replace(/([a-z])-([a-z])/g, (_, before: string, after: string) => before + after.toUpperCase());
}

export function usageError(key: string | undefined, message: string): InputError {
  return new InputError({ key, message });
}

/** A command's options, by their names without the dashes. Each getter refuses a value that does not fit. */
export class Flags {
  private readonly values: Readonly<Record<string, unknown>>;

  constructor(values: Readonly<Record<string, unknown>>) {
    this.values = values;
  }

  isSet(name: string): boolean {
    return this.raw(name).some((value) => value !== false);
  }

  /** Of an option that may be repeated. */
  all(name: string): string[] {
    return this.raw(name).map((value) => {
      if (typeof value !== "string" || unshield(value) === "") throw usageError(`--${name}`, "The value is missing.");
      return unshield(value);
    });
  }

  text(name: string): string | undefined {
    const values = [...new Set(this.all(name))];
    if (values.length > 1) throw usageError(`--${name}`, `It takes one value, but is given ${values.join(" and ")}.`);
    return values[0];
  }

  number(name: string, rule: NumberRule): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : Number.NaN;
    const { issues } = v.safeParse(rule, value);
    if (issues) throw usageError(`--${name}`, `Found "${text}"; expected ${issues[0].message}.`);
    return value;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : chosen(name, text, choices);
  }

  /** Of an option that takes a list with commas, or may be repeated. */
  choices<Choice extends string>(name: string, choices: readonly Choice[]): Choice[] {
    return this.all(name).flatMap((list) => list.split(",").map((text) => chosen(name, text.trim(), choices)));
  }

  /** For options that only refine another, which is not given. */
  refuseWithout(missing: string, options: readonly Option[]): undefined {
    const stray = options.map(longNameOf).find((name) => this.isSet(name));
    if (stray !== undefined) throw usageError(`--${stray}`, `It has no effect without --${missing}.`);
  }

  raw(name: string): unknown[] {
    return [this.values[camelCase(name)] ?? []].flat();
  }
}

function chosen<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;
  throw usageError(`--${name}`, `Found "${text}"; expected one of ${choices.join(", ")}.${didYouMean(text, choices)}`);
}
