import type { Program } from "assemblyscript";
import { main, type Transform } from "assemblyscript/asc";
import { Boundary } from "./model.ts";
import { boundaryCode } from "./write.ts";

// The minimal runtime brings an allocator that can free. Its collector never runs: the core has no managed objects.
// The allocator calls `unreachable` when the memory cannot grow, which would be a trap like any other.
const FLAGS = "--enable simd --runtime minimal --debug --use unreachable=wasm/base/host/outOfMemory".split(" ");

/** The module, and the TypeScript side of its boundary. The entries are relative to `baseDir`, which holds wasm/. */
export async function compileCore(
  entries: readonly string[],
  flags: readonly string[],
  baseDir = ".",
): Promise<{ binary: Uint8Array<ArrayBuffer>; code: string }> {
  let binary = new Uint8Array();
  let program: Program | undefined;
  const keepProgram: Partial<Transform> = {
    afterInitialize(initialized) {
      program = initialized;
    },
  };
  const { error, stderr } = await main([...entries, ...FLAGS, ...flags, "--baseDir", baseDir, "-o", "core.wasm"], {
    transforms: [keepProgram as Transform],
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = new Uint8Array(contents);
    },
  });
  process.stderr.write(stderr.toString());
  if (error) throw new Error(`The core does not compile: ${error.message}`);
  const unused = new Proxy({}, { get: () => () => {} });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { host: unused, env: unused });
  return { binary, code: boundaryCode(new Boundary(program!, entries), exports) };
}
