import { existsSync } from "node:fs";
import { resolve } from "node:path";
import * as v from "valibot";
import type { AppReference } from "../../interactions/equipment.ts";
import { parseNumber } from "../input/conform.ts";
import { optional, required } from "../input/keys.ts";
import { mismatch } from "../input/messages.ts";
import type { Place } from "../input/place.ts";
import type { Mapping } from "../model/mapping.ts";
import type { LoadOptions } from "../options.ts";

export const appEntry = v.union([
  v.string(),
  v.object({
    app: required(v.string(), "A file name without its ending, a stock app's name or a Java class name."),
    params: optional(v.looseObject({}), "Values for the app's parameters."),
  }),
]);

type Literal = AppReference["args"][number];

function literalOf(text: string): Literal | undefined {
  if (/^["']/.test(text)) return text.slice(1, -1);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return parseNumber(text.replace(/(?<=[\d.])[lfd]$/i, ""));
}

/** The arguments of `org.acme.Beacon(3, 0.5d, 'x', true)`. Undefined if they are not all literals. */
function parseArguments(list: string): Literal[] | undefined {
  if (list.trim() === "") return [];
  const text = `${list},`;
  const matches = [...text.matchAll(/\s*("[^"]*"|'[^']*'|[^,"'\s]+)\s*,/gy)];
  const literals = matches.map((match) => literalOf(match[1]!));
  const isWhole = matches.map(([match]) => match).join("") === text;
  return isWhole && literals.every((literal) => literal !== undefined) ? literals : undefined;
}

/** Undefined for a text that is no name at all, which MOSAIC skips too. */
export function appReference(entry: v.InferOutput<typeof appEntry>, place: Place): AppReference | undefined {
  const { app, params = {} } = typeof entry === "string" ? { app: entry } : entry;
  const [, name, list = ""] = /^([^()]+)(?:\((.*)\))?$/s.exec(app.trim()) ?? [];
  const args = parseArguments(list);
  const fault = mismatch("an app's name, or one with literal arguments like Beacon(3, 'x', true)", app);
  if (name === undefined) {
    place.warn(`${fault} It is skipped.`);
    return undefined;
  }
  if (args === undefined) place.error(fault);
  const overriddenParams = Object.keys(params).filter((key) => place.at("params", key).isOverridden);
  const reference = { name: name.trim(), params, args: args ?? [], origin: place.origin };
  return overriddenParams.length === 0 ? reference : { ...reference, overriddenParams };
}

export function commandLineEquipment({ apps = [], equip = 1 }: LoadOptions): Mapping["equip"] {
  const applications = apps.map((name) => ({
    name: /\.(ts|js|mjs|mts|wasm)$/i.test(name) && existsSync(name) ? resolve(name) : name,
    params: {},
    args: [],
    origin: { key: "--app" },
  }));
  return { applications, share: equip };
}
