import type { UnitHandle } from "./units.ts";
import type { Pointer, Wasm } from "./wasm.ts";

interface IndexExports {
  indexCreate(): Pointer;
  indexPlace(index: Pointer, member: number, x: number, y: number): void;
  indexRemove(index: Pointer, member: number): void;
  indexFindWithin(index: Pointer, x: number, y: number, radiusM: number, except: number): number;
  indexFound(index: Pointer): Pointer;
}

/** Units at positions of the index's own. A move costs little, and a query follows the members near it. */
export class SpatialIndex {
  readonly pointer: Pointer;
  private readonly wasm: Wasm;
  private readonly exports: IndexExports;

  constructor(wasm: Wasm) {
    this.wasm = wasm;
    this.exports = wasm.exports<IndexExports>();
    this.pointer = this.exports.indexCreate();
  }

  /** Adds a member or moves it. */
  place(member: UnitHandle, x: number, y: number): void {
    this.exports.indexPlace(this.pointer, member, x, y);
  }

  remove(member: UnitHandle): void {
    this.exports.indexRemove(this.pointer, member);
  }

  /** The members at most `radiusM` away, in a repeatable order. */
  findWithin(x: number, y: number, radiusM: number, except: UnitHandle = -1): Int32Array {
    const count = this.exports.indexFindWithin(this.pointer, x, y, radiusM, except);
    const first = this.exports.indexFound(this.pointer) >>> 2;
    return this.wasm.i32.slice(first, first + count);
  }
}
