// The one place that knows how Bun and Deno load a user's code.
import { pathToFileURL } from "node:url";
import { entryPath, runsAsPackage } from "./assets.ts";

type Module = Record<string, unknown>;

async function importUnderBun(file: string, sdk: object): Promise<Module> {
  // The plugin stays, and a program that imports the package later on must still find the whole library.
  const provided: object = runsAsPackage() ? await import(entryPath("index")) : sdk;
  Bun.plugin({
    name: "roadcast",
    setup(build) {
      build.module("roadcast", () => ({ loader: "object", exports: { ...provided } }));
    },
  });
  return import(file);
}

async function importUnderDeno(file: string): Promise<Module> {
  const { registerHooks } = await import("node:module");
  const library = { url: pathToFileURL(entryPath("index")).href, shortCircuit: true };
  const hooks = registerHooks({
    resolve: (specifier, context, next) => (specifier === "roadcast" ? library : next(specifier, context)),
    // Without this one, Deno resolves the file's own imports by itself.
    load: (url, context, next) => next(url, context),
  });
  return import(pathToFileURL(file).href).finally(() => hooks.deregister());
}

/** Imports a user's `.ts` or `.js` file as it is, wherever it lies, and serves it the module "roadcast". */
export function importUserModule(file: string, sdk: object): Promise<Module> {
  return typeof Bun === "undefined" ? importUnderDeno(file) : importUnderBun(file, sdk);
}

/** Where a file that did not compile is wrong, as far as the runtime's error tells. */
export function syntaxProblemOf(error: unknown): { file?: string; line?: number; message: string } | undefined {
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { position, message } = (first ?? {}) as { position?: { file: string; line: number } | null; message?: string };
  return position && message ? { file: position.file, line: position.line, message } : undefined;
}
