// Compiles one C file to an app: bun scripts/build-component.ts APP.c APP.wasm. It needs clang and lld.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { componentEmbed, componentNew } from "@bytecodealliance/jco-transpile/wasm-tools";

const FLAGS = ["--target=wasm32", "-O2", "-nostdlib", "-ffreestanding", "-Wl,--no-entry"];

export const APP_WORLD = readFileSync(join(import.meta.dirname, "..", "wit", "app.wit"), "utf8");

export async function buildComponent(source: string, target: string, witSource = APP_WORLD): Promise<void> {
  execFileSync("clang", [...FLAGS, "-o", target, source], { stdio: "inherit" });
  writeFileSync(target, await componentNew(await componentEmbed({ binary: readFileSync(target), witSource })));
}

if (import.meta.main) {
  const [source, target] = process.argv.slice(2);
  if (source === undefined || target === undefined) throw new Error("Usage: build-component.ts APP.c APP.wasm");
  await buildComponent(source, target);
}
