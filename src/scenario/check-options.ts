import * as v from "valibot";
import { END_SECONDS, EQUIP, SEED, TRAFFIC_MODELS } from "../support/option-rules.ts";
import type { Findings } from "./input/findings.ts";
import { explain, mismatch } from "./input/messages.ts";
import { type LoadOptions, RADIO_NAMES } from "./options.ts";

export function reportInvalidOptions(options: LoadOptions, findings: Findings): void {
  const checks: [string, unknown, v.GenericSchema][] = [
    ["--traffic", options.traffic, v.picklist(TRAFFIC_MODELS)],
    ["--radio", options.radio, v.picklist(RADIO_NAMES)],
    ["--seed", options.seed, SEED],
    ["--end", options.endSeconds, END_SECONDS],
    ["--equip", options.equip, EQUIP],
  ];
  for (const [key, value, schema] of checks) {
    const issue = v.safeParse(v.optional(schema), value).issues?.[0];
    if (issue === undefined) continue;
    findings.error({ key, message: issue.type === "picklist" ? explain(issue) : mismatch(issue.message, value) });
  }
}
