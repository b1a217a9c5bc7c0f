import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, RunError } from "../support/errors.ts";

const FLUSH_AT_CHARACTERS = 1 << 16;

/**
 * A buffered result file, made at the first flush. It holds no descriptor between flushes, so that a run can have a
 * log for each of many thousand units.
 */
export class TextFile {
  readonly path: string;
  private pending = "";
  private exists = false;

  constructor(path: string) {
    this.path = path;
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT_CHARACTERS) this.flush();
  }

  flush(): void {
    if (this.pending === "") return;
    const text = this.pending;
    this.pending = "";
    try {
      if (this.exists) {
        appendFileSync(this.path, text);
      } else {
        mkdirSync(dirname(this.path), { recursive: true });
        writeFileSync(this.path, text);
        this.exists = true;
      }
    } catch (error) {
      throw new RunError(`Cannot write ${this.path}: ${messageOf(error)}`);
    }
  }
}
