// Writes the one executable, dist/roadcast, with the core and every other asset inside it.

import { existsSync, readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { BunPlugin } from "bun";
import { JCO_MODULES } from "../src/platform/jco-tool-imports.ts";
import { buildCore } from "./build-core.ts";
import { buildPage } from "./build-page.ts";
import { buildTypes } from "./build-types.ts";

/** Files and folders that `readAsset` finds inside the executable. */
const ASSETS = [
  "dist/core.wasm",
  "dist/page",
  "dist/types",
  "scenarios",
  "schemas",
  "simulators/ns3",
  "templates",
  ...JCO_MODULES,
];

/** Parts of Bun that neither roadcast nor an app needs. Its own command line and tools are always trimmed. */
const LEFT_OUT_OF_BUN = [
  ...["bundler", "test", "image", "sql", "redis", "s3", "html-rewriter", "webview", "http3"],
  ...["fs-router", "terminal", "cron", "secrets", "markdown", "password", "csrf"],
];

/** Code is compiled once it is this many times as hot as usual. That spares a short run a tenth of its CPU time. */
const JIT_RELUCTANCE = 10;

function filesUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(`${path}/${name}`));
}

const embedAssets: BunPlugin = {
  name: "embed-assets",
  setup(build) {
    build.onResolve({ filter: /^asset:/ }, ({ path }) => ({ path: path.slice("asset:".length), namespace: "asset" }));
    build.onLoad({ filter: /.*/, namespace: "asset" }, async ({ path }) => {
      const bytes = await Bun.file(resolve(path)).bytes();
      return { contents: JCO_MODULES.includes(path) ? Bun.gzipSync(bytes) : bytes, loader: "file" };
    });
    build.onLoad({ filter: /platform[\\/]embedded\.ts$/ }, () => {
      const files = ASSETS.flatMap(filesUnder);
      const imports = files.map((file, index) => `import file${index} from ${JSON.stringify(`asset:${file}`)};`);
      const entries = files.map((file, index) => `${JSON.stringify(file)}: file${index}`);
      return { contents: `${imports.join("\n")}\nexport const embeddedFiles = {${entries.join(",")}};`, loader: "js" };
    });
  },
};

const withEmbeddedJco: BunPlugin = {
  name: "with-embedded-jco",
  setup(build) {
    build.onResolve({ filter: /^\.\/tool-imports\.js$/ }, () => ({
      path: resolve("src/platform/jco-tool-imports.ts"),
    }));
  },
};

/** The SSH library works without its native parts, which would tie the executable to one processor and system. */
const withoutNativeAddons: BunPlugin = {
  name: "without-native-addons",
  setup(build) {
    build.onResolve({ filter: /^cpu-features$|sshcrypto\.node$/ }, ({ path }) => ({ path, namespace: "absent" }));
    build.onLoad({ filter: /.*/, namespace: "absent" }, () => ({
      contents: 'module.exports = {}; throw new Error("This addon is left out.");',
      loader: "js",
    }));
  },
};

export async function buildAssets(): Promise<void> {
  await buildCore();
  await buildPage();
  buildTypes();
}

export async function buildExecutable(compile: Bun.CompileBuildOptions): Promise<void> {
  // Without its package.json, a package that an app imports is not found.
  const autoload = { autoloadDotenv: false, autoloadBunfig: false, autoloadPackageJson: true };
  const options = { ...compile, ...autoload, trim: { remove: LEFT_OUT_OF_BUN } };
  await Bun.build({
    entrypoints: ["src/main.ts"],
    compile: { ...options, jitPolicy: JIT_RELUCTANCE },
    // Names stay, for the stack of a fault.
    minify: { whitespace: true, syntax: true },
    format: "esm",
    bytecode: true,
    // In one file, every run would load all that any `import()` needs of the runtime.
    splitting: true,
    plugins: [embedAssets, withoutNativeAddons, withEmbeddedJco],
  });
}

if (import.meta.main) {
  await buildAssets();
  await buildExecutable({ outfile: "dist/roadcast" });
}
