import { spawnSync } from "node:child_process";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import type { Problem } from "../../../support/errors.ts";
import { didYouMean } from "../../../support/nearest-name.ts";
import { parseFlag, parseSeconds } from "../../../support/sumo-values.ts";
import { reservedOptionWarning } from "./command-line.ts";
import { findSumo } from "./installation.ts";

const TIMEOUT_MS = 10_000;

type Report = Readonly<Record<"error" | "warn", (problem: Problem) => void>>;

/** SUMO goes on without a number or a switch of a `.sumocfg` that it cannot read, but stops at such a time. */
const VALUE_RULES: Readonly<Record<string, readonly [expected: string, fits: (text: string) => boolean]>> = {
  BOOL: ["true or false", (text) => parseFlag(text) !== undefined],
  INT: ["a whole number", (text) => /^[-+]?\d+$/.test(text)],
  FLOAT: ["a number", (text) => !Number.isNaN(Number(text)) || /^[-+]?inf/i.test(text)],
  TIME: ["a time in seconds", (text) => !Number.isNaN(parseSeconds(text)) || /^[-+]?inf/i.test(text)],
};

/** The type of each option of the installed SUMO, under each of its names. Empty if SUMO does not tell. */
function optionTypes(): Map<string, string> {
  const sumo = findSumo()?.sumo;
  const template = sumo && spawnSync(sumo, ["--save-template", "-"], { encoding: "utf8", timeout: TIMEOUT_MS }).stdout;
  const types = new Map<string, string>();
  for (const [, name, rest] of (template ?? "").matchAll(/<([\w.-]+) value=(.*)/g)) {
    const others = /synonymes="(.*?)"/.exec(rest!)?.[1]?.split(" ") ?? [];
    for (const each of [name!, ...others]) types.set(each, /type="(.*?)"/.exec(rest!)?.[1] ?? "");
  }
  return types;
}

/** What the installed SUMO would say to the scenario's options. A SUMO on another host is not asked. */
export function checkSumoOptions({ sumoOptions, sumoOptionOrigins, host }: TrafficSettings, report: Report): void {
  const isWorthAsking = host === undefined && (sumoOptionOrigins?.size ?? 0) > 0;
  const types = isWorthAsking ? optionTypes() : new Map<string, string>();
  for (const [name, value] of sumoOptions) {
    const origin = sumoOptionOrigins?.get(name);
    const type = types.get(name) ?? "";
    const [expected, fits] = VALUE_RULES[type] ?? [];
    const reserved = reservedOptionWarning(name);
    if (reserved !== undefined) report.warn({ message: reserved });
    else if (types.size > 0 && !types.has(name)) {
      const message = `the installed SUMO has no option "${name}".${didYouMean(name, types.keys())}`;
      report.error({ ...origin, message });
    } else if (fits?.(value) === false && !value.includes("${")) {
      const message = `expected ${expected} for SUMO's option "${name}", found "${value}".`;
      if (type === "TIME") report.error({ ...origin, message });
      else report.warn({ ...origin, message: `${message} SUMO ignores it.` });
    }
  }
}
