import * as v from "valibot";
import type { Flags, Option } from "./flags.ts";

export const LAB_OPTIONS: readonly Option[] = [
  ["-b, --realtime <factor>", "Pace the run at so many simulated seconds a second, and report its lag"],
  ["--gateway <unit=port>", "Tie a unit's radio to a UDP port on 127.0.0.1 (repeatable)"],
];

/** The originals' brake is off at 0. */
export function realtimeFactorOf(flags: Flags): number | undefined {
  const rule = v.message(v.pipe(v.number(), v.minValue(0)), "a factor such as 1, or 0 for full speed");
  return flags.number("realtime", rule) || undefined;
}

export function announceGateway(unit: string, address: string): void {
  process.stderr.write(`The gateway of ${unit} listens on UDP ${address}\n`);
}
