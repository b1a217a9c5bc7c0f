import { sha256 } from "../support/sha256.ts";

const MAX_FILE_NAME_LENGTH = 120;

/** A user's text as one CSV field. What a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvField(text: string): string {
  // SUMO names the reverse of edge 12#0 "-12#0", which holds nothing to run and must still match the network's id.
  const safe = /^[=+@\t\r']|^-.*[^\w#.:-]/s.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A user's text as one file name that is safe on every system. Different texts give different names. */
export function fileNameFor(text: string): string {
  const escaped = text.replace(/^\.|\.$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)).|[^\w.-]/giu, (character) =>
    [...Buffer.from(character)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
  if (escaped !== "" && escaped.length <= MAX_FILE_NAME_LENGTH) return escaped;
  return `${escaped.slice(0, MAX_FILE_NAME_LENGTH - 17)}~${sha256(text, "hex").slice(0, 16)}`;
}
