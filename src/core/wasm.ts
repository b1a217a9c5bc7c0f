import { readAsset } from "../platform/assets.ts";
import { RunError } from "../support/errors.ts";
import { bindCalls, type Calls } from "./generated/boundary.ts";
import { Memory } from "./memory.ts";

/** The calls of one part of the core, for the federate that it belongs to. */
export type CallsOf<Part extends string> = Pick<Calls, Extract<keyof Calls, `${Part}${string}`>>;

/** One instance of the WASM module; each simulation has its own. Its members are for src/core alone. */
export class Wasm {
  readonly calls: Calls;
  readonly memory: Memory;

  /** Tests put the build with assertions in its place. */
  static binary(): Uint8Array<ArrayBuffer> {
    return readAsset("dist/core.wasm");
  }

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Wasm.binary()), {
      host: {
        layoutChanged: () => this.memory.renewViews(),
        outOfMemory: () => {
          throw new RunError("The simulation core ran out of memory (it can address 4 GiB, and 1 GiB in one piece).");
        },
      },
      env: {
        abort: (message: number, file: number, line: number) => {
          throw new Error(`${this.textAt(message) || "An assertion failed"}, in ${this.textAt(file)}:${line}`);
        },
      },
    });
    this.memory = new Memory(exports.memory as WebAssembly.Memory, (bytes) => this.calls.allocate(bytes));
    this.calls = bindCalls(exports, this.memory);
  }

  /** AssemblyScript keeps a string as UTF-16, after its length in bytes. */
  private textAt(address: number): string {
    const bytes = address === 0 ? 0 : this.memory.u32[address / 4 - 1]!;
    return Buffer.from(this.memory.buffer, address, bytes).toString("utf16le");
  }
}
