import type { OwnedFolder } from "./owned-folder.ts";

const FLUSH_AT_CHARACTERS = 1 << 16;
const MAX_BACKLOG_CHARACTERS = 1 << 23;

/**
 * A buffered result file, made at the first flush. It holds no descriptor between flushes, so that a run can have a
 * log for each of many thousand units.
 */
export class TextFile {
  private readonly folder: OwnedFolder;
  private readonly name: string;
  private pending = "";

  constructor(folder: OwnedFolder, name: string) {
    this.folder = folder;
    this.name = folder.freeName(name);
  }

  write(text: string): void {
    if (text === "") return;
    const { backlog } = this.folder;
    if (this.pending === "") backlog.files.add(this);
    this.pending += text;
    backlog.characters += text.length;
    if (this.pending.length >= FLUSH_AT_CHARACTERS) this.flush();
    if (backlog.characters >= MAX_BACKLOG_CHARACTERS) for (const file of backlog.files) file.flush();
  }

  flush(): void {
    if (this.pending === "") return;
    // Kept until it is written: an app may catch the error, and the next flush must meet it again.
    this.folder.append(this.name, this.pending);
    this.folder.backlog.files.delete(this);
    this.folder.backlog.characters -= this.pending.length;
    this.pending = "";
  }
}
