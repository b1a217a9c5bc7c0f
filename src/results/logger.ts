import { formatSeconds } from "../support/time.ts";
import type { OwnedFolder } from "./owned-folder.ts";
import { TextFile } from "./text-file.ts";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "off"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** A log file whose lines carry the simulated time. It is made only if something is logged. */
export class Logger {
  private readonly file: TextFile;
  private readonly threshold: number;
  private readonly clock: { readonly nowNs: number };

  constructor(folder: OwnedFolder, name: string, level: LogLevel, clock: { readonly nowNs: number }) {
    this.file = new TextFile(folder, name);
    this.threshold = LOG_LEVELS.indexOf(level);
    this.clock = clock;
  }

  shows(level: LogLevel): boolean {
    return LOG_LEVELS.indexOf(level) >= this.threshold;
  }

  write(level: Exclude<LogLevel, "off">, text: string): void {
    if (!this.shows(level)) return;
    // Indented, a later line of the text cannot pass for an entry of its own.
    this.file.write(`${formatSeconds(this.clock.nowNs)} s ${level.toUpperCase()} ${text.replaceAll("\n", "\n  ")}\n`);
  }

  flush(): void {
    this.file.flush();
  }
}
