import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

const FLAGS = "--ignoreConfig --declaration --emitDeclarationOnly --allowImportingTsExtensions --noCheck".split(" ");
const RELATIVE_IMPORT = /(?:from |import\()"(\.[^"]*)\.ts"/g;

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

/** The npm package's: of all that tsc declares, only the files that the library's types lead to. */
export function buildLibraryTypes(outDir: string): void {
  const all = `${outDir}-all`;
  emitDeclarations("src", all);
  const reached = new Set(["index.d.ts"]);
  for (const file of reached) {
    cpSync(join(all, file), join(outDir, file));
    for (const [, stem] of readFileSync(join(all, file), "utf8").matchAll(RELATIVE_IMPORT)) {
      reached.add(join(dirname(file), `${stem}.d.ts`));
    }
  }
  rmSync(all, { recursive: true });
}
