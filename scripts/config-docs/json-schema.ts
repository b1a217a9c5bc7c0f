import { choicesOf, type SchemaParts } from "../../src/scenario/input/conform.ts";
import type { Format } from "../../src/scenario/input/keys.ts";
import { asWritten, type Written } from "./formats.ts";

type JsonSchema = Readonly<Record<string, unknown>>;

function objectSchema({ entries = {}, rest, value }: SchemaParts): JsonSchema {
  const keys = Object.entries(entries).map(([key, entry]) => {
    const { notes, isOptional } = asWritten(entry);
    return { names: [key, ...(notes.aliases ?? [])], isOptional, schema: convert(entry) };
  });
  const needed = keys.filter(({ isOptional }) => !isOptional).map(({ names }) => names);
  const required = needed.filter(({ length }) => length === 1).flat();
  const oneOfEach = needed
    .filter(({ length }) => length > 1)
    .map((names) => ({ anyOf: names.map((name) => ({ required: [name] })) }));
  const others = value ?? rest;
  return {
    type: "object",
    properties: Object.fromEntries(keys.flatMap(({ names, schema }) => names.map((name) => [name, schema]))),
    required: required.length > 0 ? required : undefined,
    allOf: oneOfEach.length > 0 ? oneOfEach : undefined,
    additionalProperties: others && convert(others),
  };
}

function shapeOf({ parts, isInteger, bounds }: Written): JsonSchema {
  if (choicesOf(parts).length > 0) return { enum: choicesOf(parts) };
  if (parts.options !== undefined) return { anyOf: parts.options.map(convert) };
  if (parts.entries !== undefined || parts.value !== undefined) return objectSchema(parts);
  if (parts.item !== undefined) return { type: "array", items: convert(parts.item) };
  if (parts.type === "number") return { type: isInteger ? "integer" : "number", ...bounds };
  // Real files write ids as numbers.
  if (parts.type === "string") return { type: ["string", "number"] };
  return parts.type === "boolean" ? { type: "boolean" } : {};
}

function convert(schema: unknown): JsonSchema {
  const written = asWritten(schema);
  const { description, effect, typeName } = written.notes;
  const sentences = [effect && "Has no effect.", description, typeName && `A ${typeName}.`].filter(Boolean);
  const shape = typeName === undefined ? shapeOf(written) : { type: ["number", "string"] };
  return { description: sentences.join(" ") || undefined, ...shape, default: written.fallback };
}

/** Unknown keys stay allowed, as roadcast only warns of them. */
export function jsonSchemaOf({ fileName, description, schema }: Format): string {
  const document = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: fileName,
    ...convert(schema),
    description,
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}
