import { existsSync, readdirSync, renameSync } from "node:fs";
import { join, posix } from "node:path";
import { codeOf, RunError } from "../support/errors.ts";
import { entryAt } from "../support/files.ts";
import { type FileRecord, removeIfEmpty } from "./file-record.ts";

/** All that is in a folder, parents first, without following links. A folder's name ends in a slash. */
export function namesBelow(root: string, folder: string): string[] {
  try {
    return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const name = `${folder}/${entry.name}`;
      return entry.isDirectory() ? [`${name}/`, ...namesBelow(root, name)] : name;
    });
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EACCES"].includes(codeOf(error) ?? "")) return [];
    throw error;
  }
}

interface Owner {
  readonly path: string;
  readonly record: FileRecord;
  claim(name: string): string;
}

/**
 * Where another program works. Nobody knows beforehand what that will write, so it starts with nothing: if the folder
 * holds a user's files, it works in one beside it, and its files are moved over at the end.
 */
export class ProgramFolder {
  /** It is not made yet. */
  readonly path: string;
  private readonly owner: Owner;
  private readonly finalName: string;
  private readonly name: string;
  private hasHadFiles = false;

  constructor(owner: Owner, finalName: string) {
    const isTaken = (name: string): boolean => {
      const entry = entryAt(join(owner.path, name));
      // A file in the way is an error now, and not only after the run.
      return entry !== undefined && (readdirSync(join(owner.path, name)).length > 0 || entry.isSymbolicLink());
    };
    this.owner = owner;
    this.finalName = finalName;
    this.name = finalName;
    for (let count = 1; isTaken(this.name); count++) this.name = `${finalName}.running-${count}`;
    this.path = join(owner.path, this.name);
    owner.record.add([`${this.name}/`]);
  }

  /** Records a file that is about to be written, by its name in this folder. */
  expect(name: string): void {
    const steps = posix.normalize(`${this.name}/${name}`).split("/");
    const folders = steps.slice(1).map((_, index) => `${steps.slice(0, index + 1).join("/")}/`);
    this.owner.record.add([...folders, steps.join("/")]);
  }

  /** Records what is there now. */
  survey(): void {
    const names = namesBelow(this.owner.path, this.name);
    this.owner.record.add(names);
    this.hasHadFiles ||= names.length > 0;
    if (this.hasHadFiles && !existsSync(this.path))
      throw new RunError(`${this.path} was removed while the run went on.`);
  }

  /** Once the program has ended. */
  takeBack(): void {
    const { owner } = this;
    const names = namesBelow(owner.path, this.name);
    owner.record.add(names);
    if (this.name === this.finalName) return;
    for (const name of names.reverse()) {
      if (name.endsWith("/")) removeIfEmpty(join(owner.path, name));
      else renameSync(join(owner.path, name), owner.claim(this.finalName + name.slice(this.name.length)));
    }
    removeIfEmpty(this.path);
  }
}
