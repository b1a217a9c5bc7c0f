const LOOP = 0x03;
/** The first byte of a typed reference, which is longer than other types. */
const TYPED_REFERENCES = [0x63, 0x64];
const NO_OPERAND = [0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b, 0xd1];
const ONE_NUMBER = [0x0c, 0x0d, 0x10, 0x12, 0x3f, 0x40, 0x41, 0x42, 0xd0, 0xd2];
/** How many numbers follow each instruction with the prefix 0xFC. */
const BULK_OPERANDS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

const isWithin = (value: number, first: number, last: number): boolean => value >= first && value <= last;

export function beyondVersion2(what: string): never {
  throw new Error(`It uses ${what}, which WebAssembly 2.0 does not have.`);
}

/** Walks over the binary format of a core module that is known to be valid. */
export class WasmReader {
  position = 0;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get isDone(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.position++] ?? 0;
  }

  /** LEB128. A signed one is passed over rightly, but read wrongly. */
  number(): number {
    const byte = this.byte();
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * this.number();
  }

  /** Bytes behind their count. */
  sized(): Uint8Array {
    const size = this.number();
    this.position += size;
    return this.bytes.subarray(this.position - size, this.position);
  }

  list<Item>(read: () => Item): Item[] {
    return Array.from({ length: this.number() }, read);
  }

  limits(): { initial: number; max: number } {
    const [flags, initial] = [this.number(), this.number()];
    if (flags > 1) beyondVersion2("shared or 64-bit memory");
    return { initial, max: flags === 1 ? this.number() : Number.POSITIVE_INFINITY };
  }

  /** Of a value or a block. */
  skipType(): void {
    if (TYPED_REFERENCES.includes(this.bytes[this.position]!)) beyondVersion2("typed references");
    this.number();
  }

  /** Gives whether it begins a loop. */
  skipInstruction(): boolean {
    const code = this.byte();
    if (NO_OPERAND.includes(code) || isWithin(code, 0x45, 0xc4)) return false;
    if (ONE_NUMBER.includes(code) || isWithin(code, 0x20, 0x26)) this.skipNumbers(1);
    else if (isWithin(code, 0x02, 0x04)) this.skipType();
    else if (isWithin(code, 0x28, 0x3e)) this.skipAddress();
    else if (code === 0x11 || code === 0x13) this.skipNumbers(2);
    else if (code === 0x0e) this.skipNumbers(this.number() + 1);
    else if (code === 0x1c) this.list(() => this.skipType());
    else if (code === 0x43 || code === 0x44) this.position += code === 0x43 ? 4 : 8;
    else if (code === 0xfc) this.skipNumbers(BULK_OPERANDS[this.number()] ?? beyondVersion2("wide arithmetic"));
    else if (code === 0xfd) this.skipVectorOperands(this.number());
    else beyondVersion2(`the instruction 0x${code.toString(16)}`);
    return code === LOOP;
  }

  private skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.number();
  }

  /** Alignment and offset, with a memory's index between them if the alignment says so. */
  private skipAddress(): void {
    this.skipNumbers(this.number() & 0x40 ? 2 : 1);
  }

  private skipVectorOperands(code: number): void {
    if (code > 0xff) beyondVersion2("relaxed SIMD");
    if (code <= 11 || isWithin(code, 84, 93)) this.skipAddress();
    if (code === 12 || code === 13) this.position += 16;
    if (isWithin(code, 21, 34) || isWithin(code, 84, 91)) this.position += 1;
  }
}
