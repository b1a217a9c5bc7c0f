import * as v from "valibot";
import { RADIO_NAMES } from "./federates.ts";
import type { Findings } from "./input/findings.ts";
import { explain } from "./input/messages.ts";
import { aboveZero, share, time } from "./input/quantities.ts";
import type { LoadOptions } from "./options.ts";

export function checkOptions(options: LoadOptions, findings: Findings): void {
  const checks: [string, unknown, v.GenericSchema][] = [
    ["--traffic", options.traffic, v.picklist(["builtin", "sumo"])],
    ["--radio", options.radio, v.picklist(RADIO_NAMES)],
    ["--seed", options.seed, v.pipe(v.number(), v.safeInteger())],
    ["--end", options.endSeconds, aboveZero(time("s"))],
    ["--equip", options.equip, share],
  ];
  for (const [key, value, schema] of checks) {
    const { issues = [] } = v.safeParse(v.optional(schema), value, { message: explain });
    for (const { message } of issues) findings.error({ key, message });
  }
}
