import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generatedFiles } from "../../scripts/config-docs/main.ts";
import { repository, roadcast } from "../support/cli.ts";

const files = await generatedFiles();
const schemaNames = readdirSync(join(repository, "schemas")).sort();

/** The formatter aligns the columns of tables. */
const withoutPadding = (text) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---");

test("the reference and the JSON Schemas are current; if not, run npm run renew:reference", () => {
  expect([...files.keys()].sort()).toEqual(["docs/configuration.md", ...schemaNames.map((name) => `schemas/${name}`)]);
  for (const [path, content] of files) {
    const read = path.endsWith(".json") ? JSON.parse : withoutPadding;
    expect(read(readFileSync(join(repository, path), "utf8"))).toEqual(read(content));
  }
});

test("a schema gives an editor names, choices, ranges, defaults and both spellings", () => {
  const { properties } = JSON.parse(files.get("schemas/mapping_config.schema.json"));
  const spawner = properties.vehicles.items.properties;
  expect(spawner.targetFlow).toMatchObject({
    type: "number",
    minimum: 0,
    default: 600,
    description: "Vehicles per hour.",
  });
  expect(spawner.targetDensity).toEqual(spawner.targetFlow);
  expect(spawner.spawningMode.enum).toContain("POISSON");
  expect(spawner.startingTime.type).toEqual(["number", "string"]);
  expect(spawner.origin.required).toEqual(["center"]);
});

test("the executable writes the schemas out", async () => {
  const { exitCode, cwd } = await roadcast(["schemas", "my schemas"]);
  expect([exitCode, readdirSync(join(cwd, "my schemas")).sort()]).toEqual([0, schemaNames]);
});
