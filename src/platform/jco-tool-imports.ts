// In the executable, the build puts this in place of jco's own tool-imports.js. That one reads jco's modules from
// node_modules, and needs a native addon for a file system that transpiling never uses.
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { readAsset } from "./assets.ts";

/** The build embeds them gzipped. */
export const JCO_MODULES = ["", "2", "3", "4"].map(
  (number) => `node_modules/@bytecodealliance/jco-transpile/vendor/js-component-bindgen-component.core${number}.wasm`,
);

export function compileCoreModule(url: URL): Promise<WebAssembly.Module> {
  const path = JCO_MODULES.find((candidate) => basename(candidate) === basename(url.pathname))!;
  return WebAssembly.compile(gunzipSync(readAsset(path)));
}

/** Every WASI interface, of which only the environment and the seed of hash tables are there. */
export function createToolImports(): object {
  const offered: Readonly<Record<PropertyKey, unknown>> = {
    getEnvironment: () => [],
    getRandomBytes: (count: bigint) => crypto.getRandomValues(new Uint8Array(Number(count))),
  };
  const missing = (name: PropertyKey) =>
    function refuse(): never {
      throw new Error(`jco failed, and called for ${String(name)}.`);
    };
  const anyInterface = new Proxy({}, { get: (_, name) => offered[name] ?? missing(name) });
  return new Proxy({}, { get: () => anyInterface });
}
