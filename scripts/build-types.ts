// Writes the SDK's type declarations to dist/types, from where `roadcast new` copies them for editors.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

const FLAGS = "--ignoreConfig --declaration --emitDeclarationOnly --allowImportingTsExtensions --noCheck".split(" ");

export function buildTypes(): void {
  rmSync("dist/types", { recursive: true, force: true });
  const args = [
    "node_modules/typescript/bin/tsc",
    "src/sdk/index.ts",
    ...FLAGS,
    "--rootDir",
    "src/sdk",
    "--outDir",
    "dist/types",
  ];
  const { status } = spawnSync("node", args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
