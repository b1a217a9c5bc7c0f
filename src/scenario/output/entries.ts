// The entry language: `"LITERAL"`, `Chain.Of.Properties`, `List:Property` and `Property[min=1,regex=a.*]`.
import { didYouMean } from "../../support/nearest-name.ts";
import { parseNumber } from "../input/conform.ts";
import type { Reporter } from "../input/findings.ts";
import {
  OUTPUT_SUBJECTS,
  type OutputColumn,
  type OutputEvent,
  type OutputFilter,
  type OutputSubject,
  TIME_PROPERTIES,
} from "../model/output.ts";
import { presentName } from "./older-names.ts";

/** The filters may stand anywhere in the last chain, and apply to its value. */
const PROPERTY_ENTRY = /^([\w.:]+)(?:\[(.*)\]([\w.]*))?$/s;
const CHAIN = /^\w+(\.\w+)*$/;
const MISSING: OutputColumn = { kind: "property", lists: [], property: undefined, filters: [] };

function parseFilter(text: string, place: Reporter): OutputFilter[] {
  const [, name, value = ""] = /^\s*(min|max|eq|regex)\s*=\s*(.*?)\s*$/is.exec(text) ?? [];
  const kind = name?.toLowerCase();
  if (kind === "eq") return [{ kind, text: value }];
  if (kind === "regex") {
    try {
      return [{ kind, pattern: new RegExp(`^(?:${new RegExp(value).source})$`) }];
    } catch {
      place.warn(`expected a regular expression, found "${value}". The filter is left out.`);
      return [];
    }
  }
  const bound = parseNumber(value);
  if ((kind === "min" || kind === "max") && bound !== undefined) return [{ kind, bound }];
  place.warn(`expected a filter such as min=3, max=20, eq=veh_0 or regex=rsu_.*, found "${text}". It is left out.`);
  return [];
}

export function parseEntry(entry: string, event: OutputEvent, place: Reporter): OutputColumn {
  if (/^".*"$/s.test(entry)) return { kind: "literal", text: entry.slice(1, -1) };
  const [, before = "", filterText, after = ""] = PROPERTY_ENTRY.exec(entry) ?? [];
  const chains = (before + after).split(":");
  if (!chains.every((chain) => CHAIN.test(chain))) {
    const expected = 'a "LITERAL" in quotes or a property such as Updated:Position.Latitude';
    place.warn(`expected ${expected}, found '${entry}', so the column is null.`);
    return MISSING;
  }
  const filters = filterText?.split(/,(?=\s*[a-z]+\s*=)/i).flatMap((text) => parseFilter(text, place)) ?? [];

  const lists: string[] = [];
  let subject: OutputSubject = event;
  for (const written of chains.slice(0, -1)) {
    const known: Readonly<Record<string, OutputSubject>> = OUTPUT_SUBJECTS[subject].lists;
    const list = presentName(written);
    if (!Object.hasOwn(known, list)) {
      place.warn(`${subject} has no list "${written}", so the column is null.${didYouMean(list, Object.keys(known))}`);
      return { kind: "property", lists, property: undefined, filters };
    }
    lists.push(list);
    subject = known[list]!;
  }
  const written = chains.at(-1)!;
  const known: string[] = [...OUTPUT_SUBJECTS[subject].properties, ...(subject === event ? TIME_PROPERTIES : [])];
  const property = known.find((name) => name === written || name === presentName(written));
  if (property === undefined) {
    place.warn(`${subject} has no property "${written}", so the column is null.${didYouMean(written, known)}`);
  }
  return { kind: "property", lists, property, filters };
}
