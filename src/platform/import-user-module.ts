// The one place that knows how Bun and Deno load a user's code.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { codeOf, RunError } from "../support/errors.ts";
import { Interrupted, stopListening } from "../support/signals.ts";
import { entryPath, runsAsPackage } from "./assets.ts";

type Module = Record<string, unknown>;

/** What keeps code that is being loaded from holding up the process for ever. */
export interface LoadGuard {
  run(work: () => void): void;
  wait(work: Promise<unknown>): Promise<void>;
}

/** `require` runs the file's code inside the call, where it can be broken off. `import` then finds it loaded. */
async function importGuarded(file: string, specifier: string, guard: LoadGuard): Promise<Module> {
  const require = createRequire(file);
  try {
    if (!(file in require.cache)) guard.run(() => require(file));
    return import(specifier);
  } catch (error) {
    // Under Deno, `import` reads more kinds of file, and tells better what is wrong with one.
    const mayImport = typeof Bun === "undefined" || codeOf(error) === "ERR_REQUIRE_ASYNC_MODULE";
    if (!mayImport || error instanceof RunError || error instanceof Interrupted) throw error;
  }
  // Code after a top-level `await` is out of reach of all but a signal's default action.
  const listenAgain = stopListening();
  const loading = import(specifier);
  await guard.wait(loading).finally(listenAgain);
  return loading;
}

async function importUnderBun(file: string, sdk: object, guard: LoadGuard): Promise<Module> {
  // The plugin stays, and a program that imports the package later on must still find the whole library.
  const provided: object = runsAsPackage() ? await import(entryPath("index")) : sdk;
  Bun.plugin({
    name: "roadcast",
    setup(build) {
      build.module("roadcast", () => ({ loader: "object", exports: { ...provided } }));
    },
  });
  return importGuarded(file, file, guard);
}

async function importUnderDeno(file: string, guard: LoadGuard): Promise<Module> {
  const { registerHooks } = await import("node:module");
  const library = { url: pathToFileURL(entryPath("index")).href, shortCircuit: true };
  const hooks = registerHooks({
    resolve: (specifier, context, next) => (specifier === "roadcast" ? library : next(specifier, context)),
    // Without this one, Deno resolves the file's own imports by itself.
    load: (url, context, next) => next(url, context),
  });
  return importGuarded(file, pathToFileURL(file).href, guard).finally(() => hooks.deregister());
}

/** Imports a user's `.ts` or `.js` file as it is, wherever it lies, and serves it the module "roadcast". */
export function importUserModule(file: string, sdk: object, guard: LoadGuard): Promise<Module> {
  return typeof Bun === "undefined" ? importUnderDeno(file, guard) : importUnderBun(file, sdk, guard);
}

/** Where a file that did not compile is wrong, as far as the runtime's error tells. */
export function syntaxProblemOf(error: unknown): { file?: string; line?: number; message: string } | undefined {
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { position, message } = (first ?? {}) as { position?: { file: string; line: number } | null; message?: string };
  return position && message ? { file: position.file, line: position.line, message } : undefined;
}
