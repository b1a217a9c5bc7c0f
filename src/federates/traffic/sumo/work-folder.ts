import { copyFileSync, existsSync, mkdirSync, rmdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix, resolve } from "node:path";
import type { ProgramFolder } from "../../../results/program-folder.ts";
import { InputError } from "../../../support/errors.ts";

/** Inputs lie beside the outputs, as versions of SUMO differ in which of the two folders a path starts from. */
const INPUT_PREFIX = ".input-";
/** Names that SUMO takes for a stream or a socket. */
const NOT_A_FILE = /^(|-|nul|NUL|\/dev\/null|stdout|STDOUT|stderr|STDERR|[\w.-]{2,}:\d+)$/;

/**
 * The folder in the results in which SUMO runs. SUMO sees its inputs under plain relative names, as it splits paths at
 * commas and decodes percent signs; and all that it writes is led here.
 */
export class WorkFolder {
  readonly path: string;
  private readonly folder: ProgramFolder;
  /** By name in this folder: the user's file that it stands for. */
  private readonly inputs = new Map<string, string | undefined>();
  /** By the place that the scenario meant: the name in this folder. */
  private readonly outputs = new Map<string, string>();

  constructor(folder: ProgramFolder) {
    this.folder = folder;
    this.path = folder.path;
  }

  /** These three give a name relative to this folder. */
  link(file: string): string {
    if (!existsSync(file)) throw new InputError({ file, message: "SUMO needs this file, but it does not exist." });
    const name = this.newInput(basename(file), file);
    try {
      symlinkSync(resolve(file), join(this.path, name));
    } catch {
      // Windows and some file systems allow no links.
      copyFileSync(file, join(this.path, name));
    }
    return name;
  }

  write(fileName: string, text: string, original?: string): string {
    const name = this.newInput(fileName, original);
    writeFileSync(join(this.path, name), text);
    return name;
  }

  /** A path that stays inside keeps its folders. Of any other, the last part is kept. */
  output(written: string, baseFolder: string): string {
    if (NOT_A_FILE.test(written)) return written;
    const meant = resolve(baseFolder, written);
    let name = this.outputs.get(meant);
    if (name === undefined) {
      name = posix.normalize(written.replaceAll("\\", "/"));
      if (isAbsolute(name) || /^\.\.(\/|$)|^\.input-|:/.test(name)) name = posix.basename(name).replace(/^\.+/, "");
      const taken = new Set(this.outputs.values());
      while (taken.has(name)) name = posix.join(posix.dirname(name), `_${posix.basename(name)}`);
      this.outputs.set(meant, name);
      this.folder.expect(name);
      mkdirSync(join(this.path, name.endsWith("/") ? name : dirname(name)), { recursive: true });
    }
    return name;
  }

  /** Puts the user's own paths into a message of SUMO's. */
  restorePaths(text: string): string {
    return text.replace(/(?:[^\s'"=,]*\/)?(\.input-[\w.-]*\w)/g, (whole, name) => this.inputs.get(name) ?? whole);
  }

  /** Leaves only what SUMO wrote. */
  removeInputs(): void {
    for (const name of this.inputs.keys()) rmSync(join(this.path, name), { force: true });
    try {
      rmdirSync(this.path);
    } catch {
      // It holds outputs, or was never made.
    }
  }

  private newInput(fileName: string, original: string | undefined): string {
    const name = `${INPUT_PREFIX}${this.inputs.size}-${fileName.replace(/[^\w.-]|\W$/g, "_")}`;
    this.inputs.set(name, original);
    mkdirSync(this.path, { recursive: true });
    this.folder.expect(name);
    return name;
  }
}
