declare const RECORD: unique symbol;

/** The address of a record of the core. Its type allows no arithmetic, and no use in place of another record's. */
export interface Pointer<Record extends string> {
  readonly [RECORD]: Record;
}

type View = "i8" | "u8" | "i32" | "u32" | "f32" | "f64";
type Value = number | boolean | Pointer<string>;

/**
 * The core's memory. Any call into the core may grow it, which kills every view. The views here, and those that
 * listeners renew, are current again before that call returns: read them from their owner, and keep none across a call.
 */
export class Memory {
  i8 = new Int8Array(0);
  u8 = new Uint8Array(0);
  i32 = new Int32Array(0);
  u32 = new Uint32Array(0);
  f32 = new Float32Array(0);
  f64 = new Float64Array(0);
  /** The address of a zeroed block. */
  readonly allocate: (bytes: number) => number;
  private readonly memory: WebAssembly.Memory;
  private readonly listeners: (() => void)[] = [];

  constructor(memory: WebAssembly.Memory, allocate: (bytes: number) => number) {
    this.memory = memory;
    this.allocate = allocate;
    this.renewViews();
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  set(view: View, address: number, value: Value): void {
    this[view][(address >>> 0) / this[view].BYTES_PER_ELEMENT] = value as number;
  }

  /** The address of a new block with a copy of the values. */
  copyIn(view: View, values: ArrayLike<Value>): number {
    const size = this[view].BYTES_PER_ELEMENT;
    const first = (this.allocate(size * values.length) >>> 0) / size;
    this[view].set(values as ArrayLike<number>, first);
    return first * size;
  }

  /** Where the column begins in `i32`, or in `f32`. */
  indexOf(column: Pointer<"Column<i32>" | "Column<f32>">): number {
    return (column as unknown as number) >>> 2;
  }

  /** Copies the first values into the array, or into a larger one if they do not fit, and gives that array. */
  copyOut(column: Pointer<"Column<i32>">, count: number, reused: Int32Array): Int32Array {
    const target = count > reused.length ? new Int32Array(2 * count) : reused;
    const { i32 } = this;
    const first = this.indexOf(column);
    for (let index = 0; index < count; index++) target[index] = i32[first + index]!;
    return target;
  }

  onLayoutChange(renew: () => void): void {
    this.listeners.push(renew);
  }

  renewViews(): void {
    const { buffer } = this;
    this.i8 = new Int8Array(buffer);
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
    for (const renew of this.listeners) renew();
  }
}

/** Reads one record at a time, in place. The build derives a class from it for each record, with a getter a field. */
export class Reader<Record extends string> {
  protected readonly memory: Memory;
  protected address = 0;

  constructor(memory: Memory) {
    this.memory = memory;
  }

  at(record: Pointer<Record>): this {
    this.address = record as unknown as number;
    return this;
  }
}
