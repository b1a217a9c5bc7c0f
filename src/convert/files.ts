import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { removeIfEmpty } from "../results/file-record.ts";
import { setAside } from "../results/set-aside.ts";
import { codeOf, InputError, messageOf, RunError } from "../support/errors.ts";
import { isFolder } from "../support/files.ts";
import { breakingOnSigint, Interrupted } from "../support/signals.ts";
import { readXml } from "../xml/reader.ts";
import { textChunks } from "../xml/text-chunks.ts";
import { isPbf } from "./osm/read-pbf.ts";
import { CHANGES_ARE_NO_MAP } from "./osm/read-xml.ts";
import { hasSignature } from "./signature.ts";

export type InputKind = "osm" | "net" | "routes" | "database";

const KINDS_BY_ROOT: ReadonlyMap<string, InputKind> = new Map(
  Object.entries({ osm: "osm", net: "net", routes: "routes", additional: "routes" } as const),
);
const DESCRIPTIONS: Readonly<Record<InputKind, string>> = {
  osm: "an OpenStreetMap file",
  net: "a SUMO network",
  routes: "a SUMO route file",
  database: "a scenario database",
};

const ARCHIVES = [
  ["BZh", "a bzip2 archive", "bunzip2 -k"],
  ["PK\x03\x04", "a zip archive", "unzip"],
  ["\xfd7zXZ", "an xz archive", "unxz -k"],
] as const;

/** What a server sent in place of a map, from its error on if it names one. A web page need not be XML. */
function excerptOf(text: string): string {
  const words = text.replace(/<[^<>]*>/g, "").replace(/[\s\p{C}]+/gu, " ");
  return words
    .slice(Math.max(0, words.indexOf("Error:")))
    .trim()
    .slice(0, 240);
}

export function requireFile(file: string): void {
  if (!existsSync(file)) throw new InputError({ file, message: "no such file" });
  if (!statSync(file).isFile()) throw new InputError({ file, message: "found a folder or device, expected a file" });
}

/** By its content, as names such as `map` or `export.xml` say nothing. */
export function kindOf(file: string, expected: readonly InputKind[]): InputKind {
  requireFile(file);
  const refuse = (found: string, wayOut = ""): never => {
    const wanted = expected.map((kind) => DESCRIPTIONS[kind]).join(" or ");
    throw new InputError({ file, message: `found ${found}, expected ${wanted}${wayOut && `. ${wayOut}`}` });
  };
  for (const [signature, found, program] of ARCHIVES)
    if (hasSignature(file, signature)) refuse(found, `Unpack it first: ${program} ${basename(file)}`);
  let kind: InputKind = "osm";
  if (hasSignature(file, "SQLite format 3")) kind = "database";
  else if (!isPbf(file)) {
    const [head = ""] = textChunks(file);
    if (/^\s*[{[]/.test(head)) refuse("JSON", "Ask Overpass for [out:xml] in place of [out:json]");
    if (/^\s*[^\s<]/.test(head)) refuse(`the text "${excerptOf(head)}"`);
    if (/^\s*(<[?!][^>]*>\s*)*<html/i.test(head))
      refuse(`a web page that says "${excerptOf(head)}"`, "The download failed");
    readXml(file, {
      open({ name }, stop) {
        if (name === "osmChange") refuse("OpenStreetMap's changes", CHANGES_ARE_NO_MAP);
        kind = KINDS_BY_ROOT.get(name) ?? refuse(`<${name}>`);
        stop();
      },
    });
  }
  return expected.includes(kind) ? kind : refuse(DESCRIPTIONS[kind]);
}

/** The file's name without its folder and its known endings. */
export function stemOf(file: string): string {
  return basename(file).replace(/(.)(\.(osm|pbf|net|rou|xml|gz|db))+$/i, "$1");
}

/** With the further files that a writer has named after it. */
function removeScratch(file: string): void {
  const folder = dirname(file);
  if (!isFolder(folder)) return;
  for (const name of readdirSync(folder)) if (name.startsWith(basename(file))) rmSync(join(folder, name));
}

/** The files of one conversion. All are written under other names first, so a failure or refusal changes none. */
export class Outputs {
  private readonly force: boolean;
  private readonly stale: string[] = [];
  private readonly planned = new Map<string, (scratchFile: string) => void>();

  constructor(force: boolean) {
    this.force = force;
  }

  add(file: string, write: (scratchFile: string) => void): void {
    if (existsSync(file) && !this.force)
      throw new InputError({ file, message: "exists already; --force overwrites it" });
    this.extend(file, write);
  }

  /** For a file that is only added to. */
  extend(file: string, write: (scratchFile: string) => void): void {
    if (this.planned.has(file)) throw new InputError({ file, message: "is named for two different outputs" });
    if (existsSync(file)) requireFile(file);
    this.planned.set(file, write);
  }

  /** For a file that would not fit the new ones. It may be the user's, so it is only set aside. */
  drop(file: string): void {
    if (this.force) this.stale.push(file);
  }

  /** Gives the files' names. The signal is heeded after each file, and Ctrl-C at once. */
  async write(warn: (text: string) => void, signal: AbortSignal): Promise<string[]> {
    const newFolders: string[] = [];
    const scratchOf = (file: string): string => `${file}.${process.pid}.part`;
    let current = "";
    try {
      for (const [file, write] of this.planned) {
        current = file;
        for (let folder = dirname(resolve(file)); !existsSync(folder); folder = dirname(folder))
          newFolders.push(folder);
        mkdirSync(dirname(file), { recursive: true });
        breakingOnSigint(() => write(scratchOf(file)));
        // A signal's handler runs only between two turns of the event loop.
        await sleep(1);
        if (signal.aborted) throw new Interrupted();
      }
      for (const file of this.planned.keys()) renameSync(scratchOf(file), file);
      for (const file of this.stale.filter(existsSync))
        warn(`${file} would not fit the new files. It is now ${file}${setAside(file)}.`);
      return [...this.planned.keys()];
    } catch (error) {
      for (const file of this.planned.keys()) removeScratch(scratchOf(file));
      // Left behind, they would make the next try need --force.
      for (const folder of newFolders.filter(isFolder).sort().reverse()) removeIfEmpty(folder);
      const code = codeOf(error);
      if (code === undefined) throw error;
      const message = `cannot be written: ${messageOf(error).replaceAll(scratchOf(current), current)}`;
      throw code === "ENOSPC" ? new RunError(`${current} ${message}`) : new InputError({ file: current, message });
    }
  }
}
