import {
  closeSync,
  constants,
  existsSync,
  lstatSync,
  openSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, posix, sep } from "node:path";
import { codeOf } from "../support/errors.ts";

const APPEND = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | (constants.O_NOFOLLOW ?? 0);

/** A line that a kill has cut off gives nothing, and neither does a name that leads out of the folder. */
function nameIn(line: string): string[] {
  try {
    const name: unknown = JSON.parse(line);
    if (typeof name !== "string" || (sep !== "/" && /[\\:]/.test(name))) return [];
    return /(^|\/)\.\.?(\/|$)|^\/|\/\/|^$|\0/.test(name) ? [] : [name];
  } catch {
    return [];
  }
}

/**
 * The list, in a folder, of what a run or a study has made there: one JSON text a line, each a name relative to the
 * folder. A folder's name ends in a slash, and stands for none of its content.
 */
export class FileRecord {
  private readonly folder: string;
  private readonly file: string;
  private readonly names: Set<string>;
  private descriptor: number | undefined;

  constructor(folder: string, fileName: string) {
    this.folder = folder;
    this.file = join(folder, fileName);
    this.names = new Set(this.exists ? readFileSync(this.file, "utf8").split("\n").flatMap(nameIn) : []);
  }

  get exists(): boolean {
    return existsSync(this.file);
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  /** Call it before the files are made, so that the record holds after a kill. */
  add(names: readonly string[]): void {
    const added = names.filter((name) => !this.names.has(name));
    if (added.length === 0) return;
    this.descriptor ??= openSync(this.file, APPEND);
    // The break comes first, to end a line that was cut off.
    writeFileSync(this.descriptor, added.map((name) => `\n${JSON.stringify(name)}`).join(""));
    for (const name of added) this.names.add(name);
  }

  /** The latest go first, so a summary never outlasts its files. It follows no link, and leaves folders with content. */
  removeAll(): void {
    const realFolders = new Map([[".", true]]);
    const isRealFolder = (name: string): boolean => {
      if (!realFolders.has(name))
        realFolders.set(name, isRealFolder(posix.dirname(name)) && this.isFolder(name) === true);
      return realFolders.get(name)!;
    };
    const latestFirst = [...this.names].reverse();
    for (const name of latestFirst.filter((each) => !each.endsWith("/"))) {
      if (isRealFolder(posix.dirname(name)) && this.isFolder(name) === false) rmSync(join(this.folder, name));
    }
    for (const name of latestFirst.filter((each) => each.endsWith("/")).sort((a, b) => b.length - a.length)) {
      if (isRealFolder(name.slice(0, -1))) removeIfEmpty(join(this.folder, name));
    }
    this.close();
    rmSync(this.file, { force: true });
    this.names.clear();
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** Undefined if nothing has that name. */
  private isFolder(name: string): boolean | undefined {
    return lstatSync(join(this.folder, name), { throwIfNoEntry: false })?.isDirectory();
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch (error) {
    if (!["ENOTEMPTY", "EEXIST", "ENOENT"].includes(codeOf(error) ?? "")) throw error;
  }
}
