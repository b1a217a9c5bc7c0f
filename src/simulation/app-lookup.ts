import { basename, extname, join, resolve } from "node:path";
import { STOCK_APPS } from "../apps/stock-apps.ts";
import { namesIn } from "../scenario/input/paths.ts";
import type { App } from "../sdk/app.ts";
import { InputError } from "../support/errors.ts";
import { isFile } from "../support/files.ts";
import { didYouMean } from "../support/nearest-name.ts";
import type { CodeOptions } from "./options.ts";
import { definitionFault, loadUserFile } from "./user-module.ts";

const ENDINGS = [".ts", ".js", ".mts", ".mjs", ".wasm"];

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
  options: CodeOptions,
): Promise<FoundApp | undefined> {
  const file = fileOf(name, directories);
  if (file !== undefined) return { name: basename(file, extname(file)), file, app: await importApp(file, options) };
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

async function importApp(file: string, options: CodeOptions): Promise<App> {
  const exported = await loadUserFile("app", file, options, extname(file) === ".wasm" ? importComponent : undefined);
  const fault = definitionFault("app", exported);
  if (fault !== undefined) throw new InputError({ file, message: fault });
  return exported as App;
}
