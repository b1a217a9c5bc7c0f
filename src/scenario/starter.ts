import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listAssets, readAsset } from "../platform/assets.ts";
import { InputError, messageOf } from "../support/errors.ts";

/** Shipped folders, and where each goes in the new scenario. */
const PARTS = { "templates/starter": ".", "dist/types": "types" };

const EDITOR_SETTINGS = {
  compilerOptions: {
    target: "es2024",
    module: "preserve",
    moduleResolution: "bundler",
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
    paths: { roadcast: ["./types/index.d.ts"] },
  },
};

/** Writes a small working scenario, with the type declarations that an editor needs for its apps. */
export function writeStarterScenario(directory: string): void {
  const write = (path: string, content: Uint8Array | string): void => {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content, { flag: "wx" });
  };
  try {
    if (existsSync(directory) && readdirSync(directory).length > 0) throw new Error("it is not empty.");
    for (const [source, target] of Object.entries(PARTS)) {
      for (const asset of listAssets(source)) write(join(target, asset.slice(source.length)), readAsset(asset));
    }
    write("tsconfig.json", `${JSON.stringify(EDITOR_SETTINGS, null, 2)}\n`);
  } catch (error) {
    throw new InputError({ file: directory, message: `cannot hold a new scenario: ${messageOf(error)}` });
  }
}
