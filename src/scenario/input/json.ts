import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { MAX_NESTING, MAX_VALUES } from "./limits.ts";
import { lineFinder, type Node, UnreadableError } from "./node.ts";

/** Strings, comments, brackets and commas. An unclosed string or comment runs to its natural end, for the parser to refuse. */
const TOKEN = /"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?|\/\*[\s\S]*?(?:\*\/|$)|(?:\/\/|#).*|[[\]{},]/g;

/** JSON5 has all that real files need but `#` comments and the lone backslashes of Windows paths. */
function toJson5(text: string, firstLine: number): string {
  let depth = 0;
  let values = 0;
  return text.replace(TOKEN, (token: string, offset: number) => {
    const refuse = (message: string): never => {
      throw new UnreadableError(message, firstLine - 1 + lineFinder(text)(offset));
    };
    if ((token === "[" || token === "{") && ++depth > MAX_NESTING)
      refuse(`is nested deeper than ${MAX_NESTING} levels.`);
    if (token === "]" || token === "}") depth--;
    if (token === "," && ++values > MAX_VALUES) refuse(`has more than ${MAX_VALUES} values.`);
    if (token.startsWith("#")) return "";
    if (!/^["']/.test(token)) return token;
    return token.replace(/\\(["'\\/bfnrt]|u[0-9a-fA-F]{4})?/g, (sequence, known) => (known ? sequence : "\\\\"));
  });
}

/** Where the outermost brackets close. MOSAIC reads no further, so a brace too many does not stop it. */
function endOfValue(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "[" || token === "{") depth++;
    else if ((token === "]" || token === "}") && --depth === 0) return index + 1;
  }
  return text.length;
}

function isBlank(text: string): boolean {
  return text.replace(TOKEN, (token) => (token.startsWith("//") || token.endsWith("*/") ? "" : token)).trim() === "";
}

function explainSyntax(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - 80), offset);
  const rest = text.slice(offset, offset + 80);
  if (text.slice(offset).trim() === "") return "the file ends too early: a closing bracket or quote is missing.";
  const whole = /(-?\d+),$/.exec(before)?.[1];
  const fraction = /^\d+/.exec(rest)?.[0];
  if (whole !== undefined && fraction !== undefined) {
    return `found ${whole},${fraction} with a decimal comma. Write ${whole}.${fraction}.`;
  }
  if (/^[“”„‘’«»]/.test(rest)) return `found the typographic quote ${rest[0]}, expected a plain one (").`;
  const found = JSON.stringify(rest.split("\n")[0]!.slice(0, 30));
  if (/^["'{]/.test(rest) && /["'\d\]}el]\s*$/.test(before)) return `a comma or colon is missing before ${found}.`;
  return `is not valid JSON: did not expect ${found}.`;
}

/** Reads JSON with comments, trailing commas, single quotes and unquoted keys. Throws an UnreadableError. */
export function parseJson(source: string, warn: (message: string, line: number) => void, firstLine = 1): Node {
  const whole = toJson5(source, firstLine);
  if (isBlank(whole)) return { value: new Map() };
  const text = whole.slice(0, endOfValue(whole));
  const lineOf = ({ loc }: Pick<ValueNode, "loc">): number => firstLine - 1 + loc.start.line;

  function convert(node: ValueNode, line = lineOf(node)): Node {
    const written = (): string => text.slice(node.loc.start.offset, node.loc.end.offset);
    switch (node.type) {
      case "Object": {
        const members = new Map<string, Node>();
        for (const member of node.members) {
          const key = member.name.type === "String" ? member.name.value : member.name.name;
          const earlier = key.startsWith("_") ? undefined : members.get(key);
          if (earlier) warn(`"${key}" is given twice. The one on line ${earlier.line} has no effect.`, lineOf(member));
          members.set(key, convert(member.value, lineOf(member)));
        }
        return { value: members, line };
      }
      case "Array":
        return { value: node.elements.map((element) => convert(element.value)), line };
      case "Number":
        return { value: node.value, text: written(), line };
      case "String":
      case "Boolean":
        return { value: node.value, line };
      case "Null":
        return { value: null, line };
      default:
        throw new UnreadableError(`expected a finite number, found ${written()}.`, line);
    }
  }

  let body: ValueNode;
  try {
    // The parser never returns from a string that the file ends in, if that is just after a backslash.
    body = parse(`${text}\n`, { mode: "json5" }).body;
  } catch (error) {
    const offset = (error as { offset?: number }).offset ?? text.length;
    const line = firstLine - 1 + lineFinder(text)(Math.min(offset, text.trimEnd().length));
    throw new UnreadableError(explainSyntax(text, offset), line);
  }
  if (!isBlank(whole.slice(text.length))) {
    warn("the outermost bracket closes here, so what follows has no effect.", firstLine - 1 + body.loc.end.line);
  }
  return convert(body);
}
