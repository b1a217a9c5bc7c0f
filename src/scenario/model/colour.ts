/** The names that Java has and SUMO lacks, or gives another colour. */
const JAVA_COLOURS: ReadonlyMap<string, string> = new Map([
  ["pink", "255,175,175"],
  ["orange", "255,200,0"],
]);
const SUMO_NAME = /^(red|green|blue|yellow|cyan|magenta|white|black|gr[ae]y|invisible|random)$/;

/** A colour as MOSAIC or SUMO write them, in a form that every SUMO reads. Undefined if it is none. */
export function sumoColourOf(written: string): string | undefined {
  const text = written.trim().toLowerCase();
  if (JAVA_COLOURS.has(text) || SUMO_NAME.test(text)) return JAVA_COLOURS.get(text) ?? text;
  // MOSAIC fills a short form up with zeros: #f00 is #f00000.
  const hex = /^#[\da-f]{3}$/.test(text) ? text.replace(/\w/g, "$&0") : text;
  if (/^#([\da-f]{2}){3,4}$/.test(hex)) {
    const parts = hex.match(/\w\w/g)!.map((pair) => Number.parseInt(pair, 16));
    return parts.join(",");
  }
  const parts = text.split(",").map((part) => part.trim());
  const isList =
    (parts.length === 3 || parts.length === 4) && parts.every((part) => /^(\d{1,3}|[01]?\.\d+)$/.test(part));
  return isList ? parts.join(",") : undefined;
}
