import { InputError } from "../../support/errors.ts";
import { parseJson } from "./json.ts";
import { MAX_NESTING } from "./limits.ts";
import { childOf, type Node, TEXT_KEY, UnreadableError } from "./node.ts";

type Step =
  | { readonly kind: "key"; readonly key: string; readonly anyDepth: boolean }
  | { readonly kind: "index"; readonly index: number }
  | { readonly kind: "match"; readonly key: string; readonly value: string };

/** One `--set FILE:PATH=VALUE`. */
export interface Override {
  readonly text: string;
  /** With forward slashes. */
  readonly file: string;
  readonly steps: readonly Step[];
  readonly value: string;
}

const STEP = /(\/\/|[./])?(?:@?([^./[\]=@]+)|\[(\d+)\]|\[(["'])(.*?)\4\]|\[@?([^\]=]+)=(["']?)(.*?)\7\])/y;

/** Many of SUMO's options have dots in their names. */
const SUMO_XPATH_STEP = new RegExp(STEP.source.replace("[^./", "[^/"), "y");

function refuse(text: string, message: string): never {
  throw new InputError({ key: `--set ${text}`, message });
}

/** PATH is `vehicles[0].types[name=Car].weight`, or an XPath of names, `@attributes`, positions and `[@id='x']`. */
export function parseOverride(text: string): Override {
  const usage = "expected FILE:PATH=VALUE, as in sns/sns_config.json:singlehopRadius=300.";
  const file = /^((?:[a-zA-Z]:[\\/])?[^:]+):/.exec(text)?.[1] ?? refuse(text, usage);
  const rest = text.slice(file.length + 1).replace(/^\$\./, "");
  const isXPath = /^[^=["']*\//.test(rest);
  const pattern = new RegExp(isXPath && /cfg$/i.test(file) ? SUMO_XPATH_STEP : STEP);
  const steps: Step[] = [];
  let end = 0;
  for (let match = pattern.exec(rest); match !== null; match = pattern.exec(rest)) {
    const [, separator, name, position, , quoted, matchKey, , matchValue] = match;
    end = pattern.lastIndex;
    if (position !== undefined) steps.push({ kind: "index", index: Number(position) - (isXPath ? 1 : 0) });
    else if (matchKey !== undefined) steps.push({ kind: "match", key: matchKey, value: matchValue! });
    else if (name !== "text()") steps.push({ kind: "key", key: name?.trim() ?? quoted!, anyDepth: separator === "//" });
  }
  // An absolute XPath starts with the root element, and a file's content starts inside it.
  if (/^\/[^/]/.test(rest) && !/\.json$/i.test(file)) steps.shift();
  if (rest[end] !== "=" || steps.length === 0 || steps.length > MAX_NESTING) refuse(text, usage);
  return { text, file: file.replaceAll("\\", "/").replace(/^\.\//, ""), steps, value: rest.slice(end + 1) };
}

function childrenOf({ value }: Node): Node[] {
  return Array.isArray(value) ? value : value instanceof Map ? [...value.values()] : [];
}

/** JSON where it is JSON; otherwise text, so that `300 m` needs no quotes. */
function nodeOf({ text, value }: Override): Node {
  const mark = (node: Node): Node => {
    node.setBy = text;
    node.line = undefined;
    childrenOf(node).forEach(mark);
    return node;
  };
  if (!/^\s*([[{"']|(true|false|null|-?[\d.]+([eE][-+]?\d+)?)\s*$)/.test(value)) return mark({ value });
  try {
    return mark(parseJson(value, (message) => refuse(text, message)));
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    return /^\s*[[{]/.test(value) ? refuse(text, `the value ${error.message}`) : mark({ value });
  }
}

function holderOf(node: Node, key: string): Node | undefined {
  if (childOf(node, key) !== undefined) return node;
  return childrenOf(node).reduce<Node | undefined>((found, child) => found ?? holderOf(child, key), undefined);
}

/** VSimRTI writes JSON inside some XML elements. */
function jsonIn(json: string, line: number | undefined, text: string): Node["value"] {
  try {
    return parseJson(json, () => undefined, line).value;
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    return refuse(text, `the JSON on line ${error.line} is in the way: ${error.message}`);
  }
}

function enterKey(node: Node, key: string, text: string): Node {
  if (Array.isArray(node.value))
    refuse(text, `"${key}" follows a list of ${node.value.length}. Pick an entry first, as in [0].`);
  if (typeof node.value === "string" && node.value.startsWith("{")) node.value = jsonIn(node.value, node.line, text);
  if (!(node.value instanceof Map)) {
    node.value = new Map(node.value === null || node.value === "" ? [] : [[TEXT_KEY, { ...node }]]);
  }
  if (!node.value.has(key)) node.value.set(key, { value: null, setBy: text });
  return node.value.get(key)!;
}

/** The entry that a step picks. The one after the last, or one that matches, is made if it is missing. */
function enterList(node: Node, step: Exclude<Step, { kind: "key" }>, text: string): Node {
  if (!Array.isArray(node.value)) node.value = node.value === null ? [] : [{ ...node }];
  const entries = node.value;
  if (step.kind === "index") {
    if (step.index === entries.length) entries.push({ value: null, setBy: text });
    return (
      entries[step.index] ?? refuse(text, `that position is outside the list, which has ${entries.length} entries.`)
    );
  }
  const found = entries.find((entry) => String(childOf(entry, step.key)?.value) === step.value);
  if (found !== undefined) return found;
  const known = entries.map((entry) => childOf(entry, step.key)?.value).filter((value) => typeof value === "string");
  // A new federate is worth adding; any other miss is more likely a slip, which would leave the run as it was.
  if (step.key !== "id")
    refuse(text, `no entry has the ${step.key} "${step.value}". There are: ${known.join(", ") || "none"}.`);
  entries.push({ value: new Map([[step.key, { value: step.value, setBy: text }]]), setBy: text });
  return entries.at(-1)!;
}

/** Throws an InputError if the path cannot be followed. */
export function applyOverride(root: Node, override: Override): void {
  const { text } = override;
  const replacement = nodeOf(override);
  const [first, ...others] = override.steps;
  const namesRoot =
    first?.kind === "key" && first.key === "configuration" && /\.(xml|sumo\.?cfg)$/i.test(override.file);
  const target = (namesRoot && others.length > 0 ? others : override.steps).reduce((node, step) => {
    if (step.kind !== "key") return enterList(node, step, text);
    const holder = step.anyDepth ? holderOf(node, step.key) : node;
    return enterKey(holder ?? refuse(text, `the file has no element "${step.key}".`), step.key, text);
  }, root);
  delete target.text;
  Object.assign(target, replacement);
}
