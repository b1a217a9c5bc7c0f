import type * as v from "valibot";
import { didYouMean } from "../../support/nearest-name.ts";
import { parseJson } from "./json.ts";
import { inspect } from "./keys.ts";
import { mismatch } from "./messages.ts";
import { type Node, plainValue, TEXT_KEY, UnreadableError } from "./node.ts";
import type { Place } from "./place.ts";

/** The parts of valibot's schemas that say what a file should hold. */
export interface SchemaParts {
  readonly type: string;
  readonly entries?: Readonly<Record<string, v.GenericSchema>>;
  readonly rest?: v.GenericSchema;
  readonly item?: v.GenericSchema;
  readonly key?: unknown;
  readonly value?: v.GenericSchema;
  readonly options?: readonly unknown[];
  readonly literal?: unknown;
}

const OBJECT_TYPES = ["object", "loose_object", "object_with_rest", "variant", "record"];
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const partsOf = (schema: unknown): SchemaParts => inspect(schema as v.GenericSchema).core;

export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replace("−", "-");
  return NUMBER.test(plain) ? Number(plain) : undefined;
}

/** The names that a picklist or a literal allows. */
export const choicesOf = ({ type, options, literal }: SchemaParts): readonly unknown[] =>
  type === "literal" ? [literal] : type === "picklist" ? options! : [];

function matchChoice(value: unknown, schema: SchemaParts): unknown {
  const simplified = (name: unknown): string => String(name).trim().toLowerCase();
  return choicesOf(schema).find((choice) => simplified(choice) === simplified(value));
}

function conformScalar({ value, text }: Node, schema: SchemaParts): unknown {
  if (schema.type === "string") return typeof value === "number" ? (text ?? String(value)) : value;
  if (schema.type === "number") return typeof value === "string" ? (parseNumber(value) ?? value) : value;
  if (schema.type !== "boolean") return matchChoice(value, schema) ?? value;
  const word = String(value).trim().toLowerCase();
  if (["true", "yes", "on", "1"].includes(word)) return true;
  return ["false", "no", "off", "0"].includes(word) ? false : value;
}

/** Files the values of aliases under their key's main name. `--set` wins, whichever name it uses. */
function renameAliases(members: Map<string, Node>, { entries = {} }: SchemaParts, place: Place): void {
  for (const [key, entry] of Object.entries(entries)) {
    for (const alias of inspect(entry).notes.aliases ?? []) {
      const node = members.get(alias);
      if (node === undefined) continue;
      const rival = members.get(key);
      if (rival === undefined || node.setBy !== undefined) members.set(key, { ...node, spelling: alias });
      else if (rival.setBy === undefined)
        place.at(alias).warn(`has no effect, as "${rival.spelling ?? key}" sets the same.`);
      members.delete(alias);
    }
  }
}

function conformObject(members: Map<string, Node>, schema: SchemaParts, place: Place): unknown {
  const { entries = {} } = schema;
  if ([...members.keys()].some((key) => !Object.hasOwn(entries, key))) renameAliases(members, schema, place);
  const result: [string, unknown][] = [];
  for (const [key, node] of members) {
    const entry = Object.hasOwn(entries, key) ? entries[key] : (schema.value ?? schema.rest);
    const isComment = /^(_|\/\/|\$schema$|\$?comments?$)/.test(key) && !Object.hasOwn(entries, key) && !node.setBy;
    if (node.value === null || (isComment && (entry === undefined || typeof node.value !== "object"))) continue;
    if (entry !== undefined) result.push([key, conform(node, entry, place.at(key))]);
    else if (schema.type === "loose_object") result.push([key, plainValue(node)]);
    else if (key === TEXT_KEY) place.at(key).warn("this text stands between elements and has no effect.");
    else {
      const known = Object.entries(entries).flatMap(([name, each]) => [name, ...(inspect(each).notes.aliases ?? [])]);
      // Old files carry keys that their simulator ignored too. A command line has no such excuse.
      if (node.setBy === undefined) place.at(key).warn(`unknown key, which has no effect.${didYouMean(key, known)}`);
      else place.at(key).error(`there is no key "${key}" here.${didYouMean(key, known)}`);
    }
  }
  return Object.fromEntries(result);
}

function conformVariant(members: Map<string, Node>, schema: SchemaParts, place: Place): unknown {
  const key = schema.key as string;
  const option = schema.options!.map(partsOf).find(({ entries }) => {
    const tag = entries![key]!;
    const written = members.get(key)?.value;
    if (partsOf(tag).type === "string") return true;
    return written === undefined ? tag.type === "optional" : matchChoice(written, partsOf(tag)) !== undefined;
  });
  return option === undefined ? plainValue({ value: members }) : conformObject(members, option, place);
}

function conformUnion(node: Node, schema: SchemaParts, place: Place): unknown {
  const { value } = node;
  const first = (fits: (option: SchemaParts) => boolean): unknown =>
    schema.options!.find((each) => fits(partsOf(each)));
  const isScalar = typeof value !== "object";
  const option =
    first(({ type }) =>
      value instanceof Map ? OBJECT_TYPES.includes(type) : Array.isArray(value) && type === "array",
    ) ??
    first((each) => isScalar && matchChoice(value, each) !== undefined) ??
    first(({ type }) => type === typeof value && isScalar) ??
    first(({ type }) => isScalar && ["number", "boolean", "string"].includes(type));
  return option === undefined ? plainValue(node) : conform(node, option as v.GenericSchema, place);
}

/** XML has no empty object but an empty element, and VSimRTI writes JSON inside some elements. */
function openText(node: Node, text: string, schema: SchemaParts, place: Place): void {
  if (text === "") node.value = new Map();
  else if (schema.entries?.[TEXT_KEY] !== undefined) node.value = new Map([[TEXT_KEY, { ...node }]]);
  else if (text.trimStart().startsWith("{")) {
    try {
      node.value = parseJson(text, (message) => place.warn(message), node.line).value;
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      node.line = error.line;
      place.refuse(error.message);
    }
  }
}

function conformValue(node: Node, schema: SchemaParts, place: Place): unknown {
  if (schema.type === "union") return conformUnion(node, schema, place);
  if (schema.type === "array") {
    const items = Array.isArray(node.value) ? node.value : node.value === "" ? [] : [node];
    return items.map((item, index) => conform(item, schema.item!, place.at(index)));
  }
  if (OBJECT_TYPES.includes(schema.type)) {
    if (typeof node.value === "string") openText(node, node.value, schema, place);
    if (Array.isArray(node.value)) {
      // To valibot a list is an object without keys, which would pass wherever all keys are optional.
      place.refuse(mismatch("an object with keys", node.value));
      return null;
    }
    if (node.value instanceof Map) {
      return (schema.type === "variant" ? conformVariant : conformObject)(node.value, schema, place);
    }
  }
  return typeof node.value === "object" ? plainValue(node) : conformScalar(node, schema);
}

/**
 * Reads a value the way its schema expects it, so that schemas can be plain valibot: numbers and booleans from text,
 * ids from numbers, names in any case, a lone value as a list of one, null as absent. Warns of unknown keys.
 */
export function conform(node: Node, schema: v.GenericSchema, place: Place): unknown {
  const { notes, core } = inspect(schema);
  const value = conformValue(node, core, place);
  const mended = node.setBy === undefined ? notes.mend?.(value) : undefined;
  if (mended !== undefined) {
    place.warn(mended[1]);
    return mended[0];
  }
  const doubt = notes.doubt?.(value);
  if (doubt !== undefined) place.warn(doubt);
  return value;
}
