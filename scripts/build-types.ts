import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

const FLAGS = "--ignoreConfig --declaration --emitDeclarationOnly --allowImportingTsExtensions --noCheck".split(" ");

function emitDeclarations(root: string, outDir: string): void {
  rmSync(outDir, { recursive: true, force: true });
  const args = ["node_modules/typescript/bin/tsc", `${root}/index.ts`, ...FLAGS, "--rootDir", root, "--outDir", outDir];
  const { status } = spawnSync("node", args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** The SDK's, which `roadcast new` copies for editors. */
export function buildTypes(): void {
  emitDeclarations("src/sdk", "dist/types");
}

/** The npm package's. */
export function buildLibraryTypes(): void {
  emitDeclarations("src", "dist/library-types");
}
