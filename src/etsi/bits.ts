/** Bytes that break the rules of their format, or a value that its field cannot hold. */
export class CodingError extends Error {}

/** Most significant bit first. Fields are up to 48 bits wide, so wide ones use arithmetic instead of shifts. */
export class BitWriter {
  private readonly bytes: number[] = [];
  private freeBits = 0;

  write(width: number, value: number): this {
    if (width > 24) return this.write(width - 24, Math.floor(value / 2 ** 24)).write(24, value & 0xffffff);
    for (let left = width; left > 0; ) {
      if (this.freeBits === 0) {
        this.bytes.push(0);
        this.freeBits = 8;
      }
      const taken = Math.min(left, this.freeBits);
      left -= taken;
      this.freeBits -= taken;
      this.bytes[this.bytes.length - 1]! |= ((value >> left) & ((1 << taken) - 1)) << this.freeBits;
    }
    return this;
  }

  flag(isSet: boolean): this {
    return this.write(1, isSet ? 1 : 0);
  }

  /** Padded with zeros to whole bytes. */
  finish(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }
}

export class BitReader {
  /** Set once a part was passed over whose length is unknown: nothing after it can be read. */
  isAbandoned = false;
  private readonly bytes: Uint8Array;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  read(width: number): number {
    const start = this.skip(width);
    let value = 0;
    for (let bit = start; bit < start + width; bit++)
      value = 2 * value + ((this.bytes[bit >> 3]! >> (7 - (bit & 7))) & 1);
    return value;
  }

  flag(): boolean {
    return this.read(1) === 1;
  }

  /** Only at a byte boundary. */
  take(byteCount: number): Uint8Array {
    const start = this.skip(8 * byteCount) >> 3;
    return this.bytes.subarray(start, start + byteCount);
  }

  /** Gives the position before. */
  skip(width: number): number {
    if (this.position + width > 8 * this.bytes.length) throw new CodingError("It ends too early.");
    this.position += width;
    return this.position - width;
  }
}
