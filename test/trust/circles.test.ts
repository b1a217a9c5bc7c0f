// Biome finds circles of values. Those of types tie files together just as tightly.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { repository } from "../support/cli.ts";

function importsOf(file) {
  const source = readFileSync(join(repository, "src", file), "utf8");
  return [...source.matchAll(/^(?:import|export|\})[^"\n]* from "(\.[^"]+\.ts)"/gm)].map(([, specifier]) =>
    posix.join(posix.dirname(file), specifier),
  );
}

test("no files import each other in a circle, not even for types", () => {
  const done = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (path.includes(file) || done.has(file)) return;
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
    done.add(file);
  };
  for (const file of new Bun.Glob("**/*.ts").scanSync(join(repository, "src"))) visit(file, []);
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
