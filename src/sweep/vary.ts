import { InputError } from "../support/errors.ts";
import { MAX_RUNS } from "../support/option-rules.ts";

const NUMBER = String.raw`[+-]?\d+(?:\.\d+)?`;
const RANGE = new RegExp(`^(${NUMBER})\\.\\.(${NUMBER})(?::(${NUMBER}))?$`);

/** Cuts at each separator that is outside brackets and quotes. */
function splitOutside(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  let quote = "";
  for (const character of text) {
    if (quote !== "") quote = character === quote ? "" : quote;
    else if (character === '"' || (character === "'" && depth > 0)) quote = character;
    else if ("[{(".includes(character)) depth++;
    else if ("]})".includes(character)) depth--;
    if (character === separator && depth === 0 && quote === "") parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

function expandRange(item: string, refuse: (message: string) => never): string[] {
  const [, fromText, toText = "", stepText = "1"] = RANGE.exec(item) ?? [];
  if (fromText === undefined) {
    if (/^[+-]?[\d.]+\.\.[+-]?\d/.test(item)) refuse(`found "${item}"; a range is FROM..TO or FROM..TO:STEP.`);
    return [item];
  }
  // Counting in whole units of the last decimal keeps 0.1 + 0.2 at 0.3.
  const scale = 10 ** Math.max(...[fromText, toText, stepText].map((text) => text.split(".")[1]?.length ?? 0));
  const [from, to, step] = [fromText, toText, stepText].map((text) => Math.round(Number(text) * scale)) as [
    number,
    number,
    number,
  ];
  const count = Math.floor((to - from) / step) + 1;
  if (!(count >= 1 && count <= MAX_RUNS))
    refuse(`the range "${item}" does not lead from its start to its end in at most ${MAX_RUNS} steps.`);
  return Array.from({ length: count }, (_, index) => String((from + index * step) / scale));
}

/** `SETTING=A,B,C`, where a value may be a range such as `0..1:0.25`. */
export function parseVary(text: string): [setting: string, values: string[]] {
  const refuse = (message: string): never => {
    throw new InputError({ key: `--vary ${text}`, message });
  };
  const [setting = "", ...rest] = splitOutside(text, "=");
  const items = splitOutside(rest.join("="), ",").map((item) => item.trim());
  if (setting === "" || items.includes("")) refuse("expected SETTING=A,B,C, as in equip=0,0.5,1 or equip=0..1:0.25.");
  let values: string[] = [];
  for (const item of items) {
    values = values.concat(expandRange(item, refuse));
    if (values.length > MAX_RUNS) refuse(`has more than ${MAX_RUNS} values, the limit of a study's runs.`);
  }
  return [setting, values];
}
