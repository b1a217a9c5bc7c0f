import type { Logger } from "../results/logger.ts";

const KEPT_LINES = 12;
/** How SUMO, OMNeT++ and ns-3 begin an error. SUMO logs each refused TraCI command too, and carries on. */
const ERROR_START = /^(Error(?!: Answered with error)|<!> Error|(assert failed\. |aborted\. )?(cond|msg)=")/;
/** OMNeT++ ends with one such line for each object that is left. */
const CLUTTER = /^undisposed object/;

/** Passes a program's output to the log, and keeps what would explain its failure. */
export class OutputLog {
  private readonly log: Logger;
  private readonly restorePaths: (text: string) => string;
  private readonly lastLines: string[] = [];
  private readonly errorLines: string[] = [];
  private inError = false;

  constructor(log: Logger, restorePaths: (text: string) => string) {
    this.log = log;
    this.restorePaths = restorePaths;
  }

  add(rawLine: string): void {
    if (rawLine.trim() === "") return;
    const line = this.restorePaths(rawLine);
    // An error's place follows it in indented lines.
    this.inError = ERROR_START.test(line) || (this.inError && line.startsWith(" "));
    if (this.inError && this.errorLines.length < KEPT_LINES) this.errorLines.push(line.replace(/^Error: /, ""));
    if (!CLUTTER.test(line) && this.lastLines.push(line) > KEPT_LINES) this.lastLines.shift();
    this.log.write(this.inError ? "error" : /^(Warning|Error)/.test(line) ? "warn" : "info", line);
  }

  get hasError(): boolean {
    return this.errorLines.length > 0;
  }

  /** Indented lines, each after a line break: the first errors, or else the last output. */
  get reason(): string {
    return (this.hasError ? this.errorLines : this.lastLines).map((line) => `\n  ${line}`).join("");
  }
}
