// How SUMO spells values, in its options and in all its files.

const SECONDS_PER_FIELD = [1, 60, 3600, 86_400];

/** Seconds, or `h:m:s`, or `d:h:m:s`. NaN for anything else. */
export function parseSeconds(text: string): number {
  const fields = text.split(":").reverse();
  if (fields.length === 2 || fields.length > 4 || fields.some((field) => field.trim() === "")) return Number.NaN;
  return fields.reduce((sum, field, index) => sum + Number(field) * SECONDS_PER_FIELD[index]!, 0);
}

/** Undefined for what is neither true nor false. */
export function parseFlag(text: string | undefined): boolean | undefined {
  if (/^(1|true|yes|on|x|t)$/i.test(text ?? "")) return true;
  return /^(0|false|no|off|-|f)$/i.test(text ?? "") ? false : undefined;
}
