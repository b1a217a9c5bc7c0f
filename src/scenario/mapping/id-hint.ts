import { didYouMean } from "../../support/nearest-name.ts";

const MAX_IDS_LISTED = 12;

/** What to say after an unknown id. Numbers are all alike, so a few ids are listed and not guessed at. */
export function idHint(id: string, known: Iterable<string>): string {
  const ids = [...known];
  if (ids.length === 0) return " There are none.";
  const guess = /^\d{1,3}$/.test(id) ? "" : didYouMean(id, ids);
  const more = ids.length > MAX_IDS_LISTED ? ` and ${ids.length - MAX_IDS_LISTED} more` : "";
  return guess || ` There are: ${ids.slice(0, MAX_IDS_LISTED).join(", ")}${more}.`;
}
