import type { Calls } from "./generated/boundary.ts";
import type { Memory, Pointer } from "./memory.ts";
import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

export type { Area as CoreArea } from "./generated/boundary.ts";

/** Units at positions of the index's own. A move costs little, and a query follows the members near it. */
export class SpatialIndex {
  readonly pointer: Pointer<"SpatialIndex">;
  private readonly memory: Memory;
  private readonly calls: Calls;

  constructor(wasm: Wasm) {
    this.memory = wasm.memory;
    this.calls = wasm.calls;
    this.pointer = this.calls.indexCreate();
  }

  /** Adds a member or moves it. */
  place(member: UnitHandle, x: number, y: number): void {
    this.calls["indexPlace(index, member, x, y)"](this.pointer, member, x, y);
  }

  remove(member: UnitHandle): void {
    this.calls.indexRemove(this.pointer, member);
  }

  /** The members at most `radiusM` away, in a repeatable order. */
  findWithin(x: number, y: number, radiusM: number, except: UnitHandle = -1): Int32Array {
    const count = this.calls["indexFindWithin(index, x, y, radiusM, except)"](this.pointer, x, y, radiusM, except);
    const first = this.memory.indexOf(this.calls.indexFound(this.pointer));
    return this.memory.i32.slice(first, first + count);
  }
}
