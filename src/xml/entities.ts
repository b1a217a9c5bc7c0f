const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

/**
 * Only XML's own five entities and character references: nothing that could grow or be fetched. Any other reference
 * goes to `onUnknown`, and by default stays as it is.
 */
export function decodeEntities(text: string, onUnknown = (reference: string): string => reference): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#x[\da-f]+|#\d+|[\w.-]+);/gi, (reference, name: string) => {
    const codePoint = name.startsWith("#") ? Number(`0${name.slice(1)}`) : Number.NaN;
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : (PREDEFINED.get(name) ?? onUnknown(reference));
  });
}
