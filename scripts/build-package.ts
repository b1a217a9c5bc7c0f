// Writes dist/package, the code of the npm package. It is JavaScript, as Deno runs no TypeScript from node_modules.
import { rmSync } from "node:fs";
import { buildAssets } from "./build.ts";
import { buildLibraryTypes } from "./build-types.ts";

/** Two folders down, like `src/platform/assets.ts`, which finds the shipped files from there. */
const OUTPUT = "dist/package";

export async function buildPackage(): Promise<void> {
  rmSync(OUTPUT, { recursive: true, force: true });
  await Bun.build({
    entrypoints: ["src/main.ts", "src/index.ts", "src/library/under-node.ts"],
    outdir: OUTPUT,
    naming: { entry: "[name].js", chunk: "chunk-[hash].js" },
    target: "node",
    packages: "external",
    splitting: true,
  });
  buildLibraryTypes(`${OUTPUT}/types`);
}

if (import.meta.main) {
  await buildAssets();
  await buildPackage();
}
