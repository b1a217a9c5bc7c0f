import { readAsset } from "../platform/assets.ts";
import { RunError } from "../support/errors.ts";

/** An address in the core's memory. */
export type Pointer = number;

interface BaseExports {
  readonly memory: WebAssembly.Memory;
  allocate(bytes: number): Pointer;
  release(block: Pointer): void;
}

/**
 * One instance of the WASM module; each simulation has its own.
 *
 * Any call into it may grow the memory, which kills every view. The views here, and those that listeners renew, are
 * current again before that call returns: read them from their owner after a call, and never keep one across it.
 */
export class Wasm {
  i32 = new Int32Array(0);
  f64 = new Float64Array(0);
  private readonly base: BaseExports;
  private readonly listeners: (() => void)[] = [];

  constructor() {
    const instance = new WebAssembly.Instance(new WebAssembly.Module(readAsset("dist/core.wasm")), {
      host: { layoutChanged: () => this.renewViews() },
      env: {
        abort: () => {
          throw new RunError("The simulation core ran out of memory (it can address 4 GiB).");
        },
      },
    });
    this.base = instance.exports as unknown as BaseExports;
    this.renewViews();
  }

  get buffer(): ArrayBuffer {
    return this.base.memory.buffer;
  }

  /** The module's functions, typed as the part of the core that asks declares them. */
  exports<Exports>(): Exports {
    return this.base as Exports;
  }

  /** A zeroed block, aligned to 16 bytes. */
  allocate(bytes: number): Pointer {
    return this.base.allocate(bytes) >>> 0;
  }

  release(block: Pointer): void {
    this.base.release(block);
  }

  /** A new block with a copy of the values. */
  copyIn(values: ArrayBufferView): Pointer {
    const block = this.allocate(values.byteLength);
    new Uint8Array(this.buffer).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), block);
    return block;
  }

  onLayoutChange(renew: () => void): void {
    this.listeners.push(renew);
  }

  private renewViews(): void {
    this.i32 = new Int32Array(this.buffer);
    this.f64 = new Float64Array(this.buffer);
    for (const renew of this.listeners) renew();
  }
}
