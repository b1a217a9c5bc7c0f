// Writes docs/configuration.md and the JSON Schemas in schemas/ from the readers' own schemas.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFormats } from "./formats.ts";
import { jsonSchemaOf } from "./json-schema.ts";
import { referenceOf } from "./reference.ts";

/** Contents by path in the repository. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const formats = await findFormats();
  const files = new Map([["docs/configuration.md", referenceOf(formats)]]);
  for (const format of formats.filter(({ fileName }) => fileName.endsWith(".json"))) {
    files.set(`schemas/${format.name}.schema.json`, jsonSchemaOf(format));
  }
  return files;
}

if (import.meta.main) {
  const repository = join(import.meta.dir, "../..");
  const files = await generatedFiles();
  rmSync(join(repository, "schemas"), { recursive: true, force: true });
  mkdirSync(join(repository, "schemas"));
  for (const [path, content] of files) writeFileSync(join(repository, path), content);
  execFileSync(join(repository, "node_modules/.bin/biome"), ["format", "--write", "schemas", "docs/configuration.md"], {
    cwd: repository,
  });
}
