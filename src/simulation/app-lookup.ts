import { basename, extname, join, resolve } from "node:path";
import { STOCK_APPS } from "../apps/stock-apps.ts";
import { KINDS } from "../core/unit-kinds.ts";
import { isFile, namesIn } from "../scenario/input/paths.ts";
import type { App } from "../sdk/app.ts";
import { InputError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { definitionFault, loadUserFile } from "./user-module.ts";

const ENDINGS = [".ts", ".js", ".mts", ".mjs", ".wasm"];
const DETAILS = ["road", "signals", "emissions"];

export interface FoundApp {
  readonly name: string;
  readonly file: string | undefined;
  readonly app: App;
}

/** `Beacon` for `org.acme.Beacon`. */
function simpleName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

function fileOf(name: string, directories: readonly string[]): string | undefined {
  const candidates = ENDINGS.includes(extname(name))
    ? [resolve(name), ...directories.map((directory) => join(directory, name))]
    : directories.flatMap((directory) =>
        [name, simpleName(name)].flatMap((stem) => ENDINGS.map((ending) => join(directory, stem + ending))),
      );
  return candidates.find(isFile);
}

/** A user's file comes before a stock app. Throws an InputError for a file that does not load or holds no app. */
export async function findApp(
  name: string,
  directories: readonly string[],
  watchdogSeconds: number,
): Promise<FoundApp | undefined> {
  const file = fileOf(name, directories);
  if (file !== undefined)
    return { name: basename(file, extname(file)), file, app: await importApp(file, watchdogSeconds) };
  const stock = STOCK_APPS.find(({ names }) => names.includes(name));
  return stock && { name: simpleName(name), file: undefined, app: stock.app as App };
}

export function describeMissingApp(name: string, directories: readonly string[]): string {
  if (ENDINGS.includes(extname(name))) return `There is no file "${name}".`;
  const files = directories.flatMap(namesIn).filter((file) => ENDINGS.includes(extname(file)));
  const known = [...files.map((file) => basename(file, extname(file))), ...STOCK_APPS.map(({ names }) => names[0]!)];
  const expected =
    directories[0] === undefined ? "" : ` and there is no ${join(directories[0], `${simpleName(name)}.ts`)}`;
  return `The app "${name}" is not a stock app${expected}.${didYouMean(simpleName(name), known)}`;
}

async function importComponent(file: string): Promise<App> {
  return (await import("./component/load.ts")).loadComponent(file);
}

async function importApp(file: string, watchdogSeconds: number): Promise<App> {
  const exported = await loadUserFile(
    "app",
    file,
    watchdogSeconds,
    extname(file) === ".wasm" ? importComponent : undefined,
  );
  const fault = definitionFault("app", exported) ?? settingsFault(exported as App);
  if (fault !== undefined) throw new InputError({ file, message: fault });
  return exported as App;
}

function settingsFault(app: App): string | undefined {
  const unknownKind = [app.runsOn ?? []].flat().find((kind) => !KINDS.includes(kind));
  if (unknownKind !== undefined) return `runsOn is "${unknownKind}"; expected ${KINDS.join(", ")}.`;
  if (app.reads !== undefined && !(Array.isArray(app.reads) && app.reads.every((detail) => DETAILS.includes(detail)))) {
    return `reads is ${JSON.stringify(app.reads)}; expected a list out of ${DETAILS.join(", ")}.`;
  }
  return undefined;
}
