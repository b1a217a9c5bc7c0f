// SUMO's options, as a `.sumocfg` and a command line spell them.

import { type Node, TEXT_KEY } from "../input/node.ts";
import type { Place } from "../input/place.ts";

export interface SumoOption {
  readonly value: string;
  readonly place: Place;
}

/** By long name. */
export type SumoOptions = Map<string, SumoOption>;

/** The other names of the options that we read or set ourselves, and all one-letter names. */
const LONG_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "net-file": "n net",
    "route-files": "r routes",
    "additional-files": "a additional",
    "weight-files": "w",
    "weight-attribute": "x",
    "route-steps": "s",
    begin: "b",
    end: "e",
    seed: "srand",
    random: "abs-rand",
    verbose: "v",
    "no-warnings": "W suppress-warnings",
    "human-readable-time": "H",
    "xml-validation": "X",
    "duration-log.statistics": "t",
    "default.carfollowmodel": "carfollow.model",
    log: "l log-file",
    start: "S",
    "quit-on-end": "Q",
    delay: "d",
    "gui-settings-file": "g",
  }).flatMap(([name, others]) => others.split(" ").map((other) => [other, name] as const)),
);

/** The sections that SUMO writes. No option has an underscore in its name. */
const SECTION = /^(input|output|time|processing|routing|report|emissions|communication|battery|mesoscopic|.*_.*)$/;
const VALUE_KEYS = ["value", "v", TEXT_KEY];
/** What `--save-template` writes beside a value. */
const REMARK_KEYS = ["type", "help", "synonymes", "deprecated", "required", "positional", "listSeparator", "editable"];

/** SUMO fills in `${VARIABLES}`. One that is not set stays, so that a message shows it. */
function withVariables(text: string): string {
  return text.replace(/\$\{(\w+)\}/g, (whole, name: string) => process.env[name] ?? whole);
}

function add(options: SumoOptions, written: string, value: string, place: Place): void {
  const name = LONG_NAMES.get(written) ?? written;
  const earlier = options.get(name);
  if (value === "" || (earlier?.place.isOverridden && !place.isOverridden)) return;
  if (earlier !== undefined && !place.isOverridden) earlier.place.warn(`has no effect, as "${name}" is set again.`);
  options.set(name, { value: withVariables(value), place });
}

function collectElement(name: string, node: Node, place: Place, options: SumoOptions): void {
  const children = node.value instanceof Map ? node.value : new Map([[TEXT_KEY, node]]);
  const valueKey = VALUE_KEYS.find((key) => children.has(key));
  const given = valueKey && children.get(valueKey)!;
  if (given && name !== "") {
    const at = given === node || given.setBy === undefined ? place : place.at(valueKey);
    add(options, name, given.text ?? String(given.value ?? ""), at);
  }
  const idle: string[] = [];
  for (const [key, child] of children) {
    if (VALUE_KEYS.includes(key)) continue;
    if (child.isAttribute && child.setBy === undefined) {
      if (!REMARK_KEYS.includes(key)) idle.push(key);
      continue;
    }
    // A path of `--set` is split at dots, which the names of many options have too.
    const isRestOfName = child.setBy !== undefined && (node.setBy !== undefined || given) && !SECTION.test(name);
    const childName = isRestOfName && name !== "" ? `${name}.${key}` : key;
    if (!Array.isArray(child.value)) collectElement(childName, child, place.at(key), options);
    else for (const [index, each] of child.value.entries()) collectElement(key, each, place.at(key, index), options);
  }
  if (idle.length > 0 && name !== "") {
    const hint = /Data$|Detector$/.test(name) ? ` <${name}> belongs in an additional file.` : "";
    place.warn(`${idle.join(" and ")}: no effect, as SUMO reads only the attribute "value" here.${hint}`);
  }
}

/** To SUMO, any element with a value is an option, at any depth, and all others are sections. */
export function optionsInSumocfg(root: Place): SumoOptions {
  const options: SumoOptions = new Map();
  collectElement("", root.node!, root, options);
  return options;
}

/** `-vWe5` is `-v -W -e 5`. */
function unbundled(word: string): string[] {
  const [, switches = "", name, value] = /^-([vWHSQ]*)(?:([a-zA-Z])(\d.*)?)?$/.exec(word) ?? [];
  const words = [...switches, ...(name ?? "")].map((letter) => `-${letter}`);
  return words.length === 0 ? [word] : [...words, ...(value === undefined ? [] : [value])];
}

/** Adds a command line such as `--time-to-teleport 5 -W +a more.add.xml`, in which a plus adds to a list. */
export function withArguments(configured: SumoOptions, text: string, place: Place): SumoOptions {
  const options = new Map(configured);
  const words = Array.from(text.matchAll(/(?:[^\s"]|"[^"]*")+/g), ([word]) => word.replaceAll('"', ""));
  let setValue: ((value: string) => void) | undefined;
  for (const word of words.flatMap(unbundled)) {
    const [, sign, written, value] = /^(--?|\+)([a-zA-Z][^=]*)(?:=(.*))?$/.exec(word) ?? [];
    if (written === undefined) {
      if (setValue === undefined) place.error(`expected an option that starts with a dash, found "${word}".`);
      setValue?.(word);
      setValue = undefined;
      continue;
    }
    const name = LONG_NAMES.get(written) ?? written;
    const before = sign === "+" && options.has(name) ? `${options.get(name)!.value},` : "";
    const isOverridden = configured.get(name)?.place.isOverridden && !place.isOverridden && sign !== "+";
    const set = (text: string): void => {
      if (!isOverridden) options.set(name, { value: before + withVariables(text), place });
    };
    set(value ?? "true");
    setValue = value === undefined ? set : undefined;
  }
  return options;
}
