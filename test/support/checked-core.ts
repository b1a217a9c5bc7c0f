// Whatever runs in this process gets the core with assertions, which is built when it is first needed.
import { execFileSync } from "node:child_process";
import { Wasm } from "../../src/core/wasm.ts";
import { readAsset, sourcePath } from "../../src/platform/assets.ts";

let binary: Uint8Array<ArrayBuffer> | undefined;

function build() {
  execFileSync(process.execPath, ["scripts/build-core.ts", "--checked"], { cwd: sourcePath(".") });
  return readAsset("dist/core-checked.wasm");
}

Wasm.binary = () => (binary ??= build());
