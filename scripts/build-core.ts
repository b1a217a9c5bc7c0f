// Compiles wasm/ to dist/core.wasm, and derives src/core/generated/ from it. With --checked, it compiles the core that
// tests load, which has assertions. Every wasm/<part>/exports.ts is an entry, so a new part needs no registration.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync } from "node:fs";

const GENERATED = "src/core/generated/boundary.ts";

export async function buildCore(isChecked = false): Promise<void> {
  const output = isChecked ? "dist/core-checked" : "dist/core";
  const sources = ["wasm/**/*.ts", "scripts/core-boundary/*.ts"]
    .flatMap((pattern) => [...new Bun.Glob(pattern).scanSync()])
    .map((file) => file.replaceAll("\\", "/"))
    .sort();
  const hash = createHash("sha256");
  for (const file of [...sources, "scripts/build-core.ts", "node_modules/assemblyscript/package.json"]) {
    hash.update(file).update(readFileSync(file));
  }
  const stamp = hash.digest("hex");
  const isBuilt = [`${output}.wasm`, `${output}.stamp`, GENERATED].every(existsSync);
  if (isBuilt && readFileSync(`${output}.stamp`, "utf8") === stamp) return;

  const { compileCore } = await import("./core-boundary/compile.ts");
  const entries = sources.filter((file) => file.endsWith("/exports.ts"));
  const { binary, code } = await compileCore(entries, isChecked ? [] : ["-O3", "--noAssert"]);
  // Tests that run side by side may both build it.
  await Bun.write(`${output}.${process.pid}`, binary);
  renameSync(`${output}.${process.pid}`, `${output}.wasm`);
  if (!isChecked) await Bun.write(GENERATED, code);
  await Bun.write(`${output}.stamp`, stamp);
}

if (import.meta.main) await buildCore(process.argv.includes("--checked"));
