import { closeSync, fstatSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOST, type OwnedFolder, writing } from "./owned-folder.ts";

/** A result file that is made at once and stays open. It has no buffer, so write large pieces. */
export class BinaryFile {
  private readonly path: string;
  private readonly descriptor: number;
  private writtenBytes = 0;

  constructor(folder: OwnedFolder, name: string) {
    this.path = join(folder.path, name);
    this.descriptor = folder.open(name);
  }

  write(content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    writing(this.path, () => writeFileSync(this.descriptor, bytes));
    this.writtenBytes += bytes.length;
  }

  /** Writing to a file that was removed succeeds, so only this tells that it was in vain. */
  close(): void {
    writing(this.path, () => {
      const isFile = fstatSync(this.descriptor).isFile();
      closeSync(this.descriptor);
      if (isFile && statSync(this.path).size !== this.writtenBytes) throw new Error(LOST);
    });
  }
}
