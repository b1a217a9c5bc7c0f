import * as v from "valibot";
import { explain } from "./messages.ts";

/** What the reader knows about a key beyond its type. The configuration reference is made from it too. */
export interface KeyNotes {
  readonly description?: string;
  readonly aliases?: readonly string[];
  /** For the reference, where the schema's own type says too little: "time, s if bare". */
  readonly typeName?: string;
  /** Gives a warning about a valid value, as it was written. */
  readonly doubt?: (value: unknown) => string | undefined;
  /** For a value that the original runs with and the schema refuses: what stands in for it, and the warning. */
  readonly mend?: (value: unknown) => readonly [standIn: unknown, warning: string] | undefined;
  readonly effect?: "ignored" | "none";
}

/** Keeps the schema's type, so that an optional key stays one. */
export function noted<S extends v.GenericSchema>(schema: S, notes: KeyNotes): S {
  return v.pipe(schema, v.metadata({ ...notes })) as unknown as S;
}

/** The notes of a schema and of those it wraps, and the schema inside that says what is written in the file. */
export function inspect(schema: v.GenericSchema): { readonly notes: KeyNotes; readonly core: v.GenericSchema } {
  const notes = "pipe" in schema ? (v.getMetadata(schema as never) as KeyNotes) : {};
  if (!("wrapped" in schema)) return { notes, core: schema };
  const inner = inspect(schema.wrapped as v.GenericSchema);
  return { notes: { ...inner.notes, ...notes }, core: inner.core };
}

export function required<S extends v.GenericSchema>(schema: S, description: string): S {
  return noted(schema, { description });
}

/** The default is written as a user would write it: `optional(time("s"), "...", "30 s")`. */
export function optional<S extends v.GenericSchema>(schema: S, description: string): v.OptionalSchema<S, undefined>;
export function optional<S extends v.GenericSchema, D extends v.Default<S, undefined>>(
  schema: S,
  description: string,
  fallback: D,
): v.OptionalSchema<S, D>;
export function optional(schema: v.GenericSchema, description: string, fallback?: unknown): v.GenericSchema {
  return v.optional(noted(schema, { description }), fallback);
}

export function alsoSpelt<S extends v.GenericSchema>(key: S, ...aliases: string[]): S {
  return noted(key, { aliases });
}

/** For a key whose invalid value does not stop the original. It gets a warning, and counts as absent. */
export function forgiven<S extends v.GenericSchema>(schema: S): S {
  const mend: KeyNotes["mend"] = (value) => {
    const issue = v.safeParse(schema, value, { message: explain }).issues?.[0];
    return issue && [undefined, `${issue.message} It is ignored.`];
  };
  return noted(schema, { mend });
}

type AnyValue = v.OptionalSchema<v.UnknownSchema, undefined>;

/** A key that cannot matter to any result, such as a Java heap size. It is accepted without a word. */
export function ignored(description: string): AnyValue {
  return noted(v.optional(v.unknown()), { description, effect: "ignored" });
}

/** A key that mattered in the original and does nothing here. It gets a warning, unless its value is `harmless`. */
export function withoutEffect(reason: string, harmless?: string | number | boolean): AnyValue {
  const doubt = (value: unknown): string | undefined => {
    const isEmpty = value === "" || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
    const isHarmless = harmless !== undefined && String(value).toLowerCase() === String(harmless).toLowerCase();
    return isEmpty || isHarmless ? undefined : `has no effect. ${reason}`;
  };
  return noted(v.optional(v.unknown()), { description: reason, effect: "none", doubt });
}

/** A kind of configuration file. Export it: the JSON Schemas and the reference are made from every exported one. */
export interface Format<S extends v.GenericSchema = v.GenericSchema> {
  /** The file's usual name. Its ending tells JSON from XML. */
  readonly fileName: string;
  /** Where it lies and what it is for, in a sentence. */
  readonly description: string;
  readonly schema: S;
}

export function defineFormat<S extends v.GenericSchema>(fileName: string, description: string, schema: S): Format<S> {
  return { fileName, description, schema };
}
