import type { Option } from "./command.ts";
import type { Flags } from "./flags.ts";

export const LAB_OPTIONS: readonly Option[] = [
  ["-b, --realtime <factor>", "Pace the run at so many simulated seconds a second, and report its lag"],
  ["--gateway <unit=port>", "Tie a unit's radio to a UDP port on 127.0.0.1 (repeatable)"],
];

/** The originals' brake is off at 0. */
export function realtimeFactorOf(flags: Flags): number | undefined {
  return flags.number("realtime", "a factor such as 1, or 0 for full speed", (factor) => factor >= 0) || undefined;
}

export function announceGateway(unit: string, address: string): void {
  process.stderr.write(`The gateway of ${unit} listens on UDP ${address}\n`);
}
