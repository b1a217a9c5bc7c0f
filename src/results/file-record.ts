import {
  closeSync,
  constants,
  existsSync,
  openSync,
  readFileSync,
  rmdirSync,
  rmSync,
  type Stats,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join, posix, sep } from "node:path";
import { codeOf } from "../support/errors.ts";
import { entryAt } from "../support/files.ts";

const APPEND = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | (constants.O_NOFOLLOW ?? 0);

/** A line that a kill has cut off gives nothing, and neither does a name that leads out of the folder. */
function entryIn(line: string): [name: string, sizeInBytes: number | undefined][] {
  try {
    const [name, size]: unknown[] = [JSON.parse(line)].flat();
    if (typeof name !== "string" || (sep !== "/" && /[\\:]/.test(name))) return [];
    return /(^|\/)\.\.?(\/|$)|^\/|\/\/|^$|\0/.test(name) ? [] : [[name, typeof size === "number" ? size : undefined]];
  } catch {
    return [];
  }
}

/**
 * The list, in a folder, of what a run or a study has made there. Each line is JSON: a name relative to the folder, or
 * a name and the file's final size. A folder's name ends in a slash, and stands for none of its content.
 */
export class FileRecord {
  private readonly folder: string;
  private readonly file: string;
  /** By name. */
  private readonly finalSizes: Map<string, number | undefined>;
  private descriptor: number | undefined;

  constructor(folder: string, fileName: string) {
    this.folder = folder;
    this.file = join(folder, fileName);
    this.finalSizes = new Map(this.exists ? readFileSync(this.file, "utf8").split("\n").flatMap(entryIn) : []);
  }

  get exists(): boolean {
    return existsSync(this.file);
  }

  has(name: string): boolean {
    return this.finalSizes.has(name);
  }

  /** Call it before the files are made, so that the record holds after a kill. */
  add(names: readonly string[]): void {
    const added = names.filter((name) => !this.has(name) || this.finalSizes.get(name) !== undefined);
    this.write(added);
    for (const name of added) this.finalSizes.set(name, undefined);
  }

  /** Notes each file's size, by which one that a user edits or replaces later is told apart. */
  seal(knownSizes: ReadonlyMap<string, number | undefined>): void {
    const files = [...this.finalSizes.keys()].filter((name) => !name.endsWith("/"));
    // Whatever comes to bear the name of a file that is gone is not ours either.
    this.write(files.map((name) => [name, knownSizes.get(name) ?? this.entryAt(name)?.size ?? -1]));
  }

  /**
   * The latest go first, so a summary never outlasts its files. It follows no link, and leaves folders with content.
   * Gives the files that it left because they were changed.
   */
  removeAll(): string[] {
    const realFolders = new Map([[".", true]]);
    const isRealFolder = (name: string): boolean => {
      if (!realFolders.has(name))
        realFolders.set(name, isRealFolder(posix.dirname(name)) && this.entryAt(name)?.isDirectory() === true);
      return realFolders.get(name)!;
    };
    const latestFirst = [...this.finalSizes.keys()].reverse();
    const changed: string[] = [];
    for (const name of latestFirst.filter((each) => !each.endsWith("/"))) {
      const entry = isRealFolder(posix.dirname(name)) ? this.entryAt(name) : undefined;
      if (entry === undefined || entry.isDirectory()) continue;
      if ((this.finalSizes.get(name) ?? entry.size) === entry.size) unlinkSync(join(this.folder, name));
      else changed.push(name);
    }
    for (const name of latestFirst.filter((each) => each.endsWith("/")).sort((a, b) => b.length - a.length)) {
      if (isRealFolder(name.slice(0, -1))) removeIfEmpty(join(this.folder, name));
    }
    this.close();
    rmSync(this.file, { force: true });
    this.finalSizes.clear();
    return changed;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private write(entries: readonly unknown[]): void {
    if (entries.length === 0) return;
    this.descriptor ??= openSync(this.file, APPEND);
    // The break comes first, to end a line that was cut off.
    writeFileSync(this.descriptor, entries.map((entry) => `\n${JSON.stringify(entry)}`).join(""));
  }

  private entryAt(name: string): Stats | undefined {
    return entryAt(join(this.folder, name));
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch (error) {
    if (!["ENOTEMPTY", "EEXIST", "ENOENT"].includes(codeOf(error) ?? "")) throw error;
  }
}
