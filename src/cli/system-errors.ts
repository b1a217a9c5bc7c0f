import { codeOf, messageOf } from "../support/errors.ts";

const ADVICE: Readonly<Record<string, string>> = {
  ENOSPC: "The disk is full.",
  EDQUOT: "Your disk quota is used up.",
  EMFILE: "Raise the limit with ulimit -n, or run less at once.",
  ENFILE: "The system has too many files open.",
};

/** For trouble that the system reports, which is no fault of roadcast's. Undefined for any other error. */
export function describeSystemError(error: unknown): string | undefined {
  const code = codeOf(error);
  if (typeof code !== "string" || !/^E[A-Z\d]+$/.test(code)) return undefined;
  return [`${messageOf(error)}.`, ADVICE[code] ?? []].flat().join(" ");
}
