// The one place that knows what is Bun's alone.
import { pathToFileURL } from "node:url";

/**
 * Imports a user's `.ts` or `.js` file as it is, serving it `provided` as the module "roadcast". Under Deno the import
 * map in deno.json does that.
 */
export async function importUserModule(file: string, provided: object): Promise<Record<string, unknown>> {
  if (typeof Bun !== "undefined") {
    Bun.plugin({
      name: "roadcast",
      setup(build) {
        build.module("roadcast", () => ({ loader: "object", exports: { ...provided } }));
      },
    });
  }
  return import(typeof Bun === "undefined" ? pathToFileURL(file).href : file);
}

/** Where a file that did not compile is wrong, as far as the runtime's error tells. */
export function syntaxProblemOf(error: unknown): { file?: string; line?: number; message: string } | undefined {
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { position, message } = (first ?? {}) as { position?: { file: string; line: number } | null; message?: string };
  return position && message ? { file: position.file, line: position.line, message } : undefined;
}
