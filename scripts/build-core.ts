// Compiles wasm/ to dist/core.wasm. Every wasm/<part>/exports.ts is an entry, so a new part needs no registration.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const OUTPUT = "dist/core.wasm";
const STAMP = "dist/core.stamp";
// The minimal runtime brings an allocator that can free. Its collector never runs: the core has no managed objects.
const FLAGS = ["-O3", "--noAssert", "--enable", "simd", "--runtime", "minimal", "--debug"];

export function buildCore(): void {
  const sources = readdirSync("wasm", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `wasm/${file.replaceAll("\\", "/")}`)
    .sort();
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const file of [...sources, "node_modules/assemblyscript/package.json"]) {
    hash.update(file).update(readFileSync(file));
  }
  const stamp = hash.digest("hex");
  if (existsSync(OUTPUT) && existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp) return;

  mkdirSync("dist", { recursive: true });
  const entries = sources.filter((file) => file.endsWith("/exports.ts"));
  const compiler = "node_modules/assemblyscript/bin/asc.js";
  const { status } = spawnSync("node", [compiler, ...entries, ...FLAGS, "-o", OUTPUT], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, stamp);
}

if (import.meta.main) buildCore();
