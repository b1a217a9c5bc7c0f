import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { codeOf, messageOf, RunError } from "../support/errors.ts";
import { entryAt } from "../support/files.ts";
import { FileRecord } from "./file-record.ts";
import { asideName, PART_FILE } from "./names.ts";
import { ProgramFolder } from "./program-folder.ts";
import { setAside } from "./set-aside.ts";

const APPEND = constants.O_WRONLY | constants.O_APPEND;
export const LOST = "it was removed or changed while the run went on.";

/** Gives the action's result, or throws a RunError that names the file. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof RunError) throw error;
    throw new RunError(`Cannot write ${path}: ${codeOf(error) === "ENOENT" ? LOST : messageOf(error)}`);
  }
}

/** A pipe or a device, or a link to one. Whoever put it there wants the output in it, and it holds nothing to lose. */
function isStream(path: string): boolean {
  return existsSync(path) && (statSync(path).isFIFO() || statSync(path).isCharacterDevice());
}

/**
 * The folder of a run or a study, through which all its files are made. Each is recorded first, and a user's file of
 * the same name is set aside. Names are relative to the folder.
 */
export class OwnedFolder {
  readonly path: string;
  readonly record: FileRecord;
  /** The text that all its files have yet to write. A limit on it bounds the memory of many thousand logs. */
  readonly backlog = { files: new Set<{ flush(): void }>(), characters: 0 };
  /** In lower case, the names at the top of the folder that the scenario's own outputs take. */
  readonly usersNames = new Set<string>();
  private readonly warn: (text: string) => void;
  /** Of the files that are appended to. Undefined for a stream. */
  private readonly sizesInBytes = new Map<string, number | undefined>();
  /** Known to exist, which spares a look for each of many thousand units. */
  private readonly parentFolders = new Set<string>();
  private readonly programFolders: ProgramFolder[] = [];

  constructor(path: string, recordName: string, warn: (text: string) => void) {
    this.path = path;
    this.record = new FileRecord(path, recordName);
    this.warn = warn;
  }

  /** The name under which a recording of ours is written. */
  freeName(name: string): string {
    return this.usersNames.has(name.toLowerCase()) ? this.freeName(asideName(name)) : name;
  }

  /** Gives the file's path, at which there is then nothing but a stream or an earlier file of ours. */
  claim(givenName: string): string {
    const name = posix.normalize(givenName.replaceAll(sep, "/"));
    const path = join(this.path, name);
    return writing(path, () => {
      this.makeFolder(posix.dirname(name));
      const entry = this.record.has(name) ? undefined : entryAt(path);
      if (entry !== undefined) {
        if (isStream(path)) return path;
        if (entry.isDirectory()) throw new Error("there is a folder of that name.");
        const kept = name + setAside(path);
        this.warn(
          `${name} in the results folder is not known as roadcast's, which needs that name. It is now ${kept}.`,
        );
      }
      this.record.add([name]);
      return path;
    });
  }

  /** Gives the descriptor of a new, empty file. */
  open(name: string, mode?: number): number {
    const path = this.claim(name);
    return writing(path, () => {
      if (entryAt(path) !== undefined) {
        if (isStream(path)) return openSync(path, "w");
        rmSync(path);
      }
      return openSync(path, "wx", mode);
    });
  }

  /** Makes the file at the first call, and holds no descriptor between calls. */
  append(name: string, text: string): void {
    const path = join(this.path, name);
    writing(path, () => {
      const isNew = !this.sizesInBytes.has(name);
      const descriptor = isNew ? this.open(name) : openSync(path, APPEND);
      try {
        const stats = fstatSync(descriptor);
        if (!isNew && stats.isFile() && stats.size !== this.sizesInBytes.get(name)) throw new Error(LOST);
        const bytes = Buffer.from(text);
        this.sizesInBytes.set(name, stats.isFile() ? stats.size + bytes.length : undefined);
        writeFileSync(descriptor, bytes);
      } finally {
        closeSync(descriptor);
      }
    });
  }

  /** The file appears whole or not at all. */
  writeWhole(name: string, text: string, mode?: number): void {
    const path = this.claim(name);
    writing(path, () => {
      if (isStream(path)) return writeFileSync(path, text);
      const part = join(dirname(path), PART_FILE);
      rmSync(part, { force: true });
      try {
        writeFileSync(part, text, { flag: "wx", ...(mode && { mode }) });
        renameSync(part, path);
      } finally {
        rmSync(part, { force: true });
      }
    });
  }

  /** For another program, which writes what it likes there. */
  lend(name: string): ProgramFolder {
    const folder = writing(join(this.path, name), () => new ProgramFolder(this, name));
    this.programFolders.push(folder);
    return folder;
  }

  /** Records what other programs have written so far. Throws a RunError if one's folder is gone. */
  surveyPrograms(): void {
    for (const folder of this.programFolders) folder.survey();
  }

  /** Once all files are closed and all programs have ended. Throws a RunError if a file is not as it was written. */
  settle(): void {
    for (const folder of this.programFolders.splice(0)) folder.takeBack();
    for (const [name, size] of this.sizesInBytes) {
      const path = join(this.path, name);
      writing(path, () => {
        if (size !== undefined && statSync(path).size !== size) throw new Error(LOST);
      });
    }
  }

  /** After the last write. */
  seal(): void {
    this.record.seal(this.sizesInBytes);
  }

  /** Never the folder itself: if that is gone, so are files. */
  private makeFolder(name: string): void {
    if (name === "." || this.parentFolders.has(name) || existsSync(join(this.path, name))) return;
    this.makeFolder(posix.dirname(name));
    this.record.add([`${name}/`]);
    mkdirSync(join(this.path, name));
    this.parentFolders.add(posix.dirname(name));
  }
}
