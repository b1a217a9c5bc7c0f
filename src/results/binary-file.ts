import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, RunError } from "../support/errors.ts";

/** A result file that is made at once and stays open. It has no buffer, so write large pieces. */
export class BinaryFile {
  private readonly path: string;
  private readonly descriptor: number;

  constructor(path: string) {
    this.path = path;
    this.descriptor = this.attempt(() => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, "w");
    });
  }

  write(content: Uint8Array | string): void {
    this.attempt(() => writeFileSync(this.descriptor, content));
  }

  close(): void {
    this.attempt(() => closeSync(this.descriptor));
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw new RunError(`Cannot write ${this.path}: ${messageOf(error)}`);
    }
  }
}
