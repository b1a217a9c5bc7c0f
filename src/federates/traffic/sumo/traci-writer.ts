import { Buffer } from "node:buffer";
import { Type } from "./traci-codes.ts";

const MESSAGE_HEADER_BYTES = 4;
const SHORT_COMMAND_MAX_BYTES = 255;

/**
 * Builds one TraCI message in a buffer that is kept.
 *
 *   message:  i32 length, commands
 *   command:  u8 length, u8 id, content     or, beyond 255 bytes:  0, i32 length, u8 id, content
 *
 * Lengths count themselves, and all numbers are big-endian.
 */
export class TraciWriter {
  private buffer = Buffer.allocUnsafeSlow(256);
  private size = MESSAGE_HEADER_BYTES;
  private commandStart = 0;

  clear(): void {
    this.size = MESSAGE_HEADER_BYTES;
  }

  /** Valid until the next write. */
  message(): Uint8Array {
    this.buffer.writeInt32BE(this.size, 0);
    return this.buffer.subarray(0, this.size);
  }

  begin(command: number): this {
    this.commandStart = this.size;
    return this.byte(0).byte(command);
  }

  end(): void {
    const start = this.commandStart;
    const length = this.size - start;
    if (length <= SHORT_COMMAND_MAX_BYTES) {
      this.buffer[start] = length;
      return;
    }
    this.take(4);
    this.buffer.copyWithin(start + 5, start + 1, start + length);
    this.buffer.writeInt32BE(length + 4, start + 1);
  }

  byte(value: number): this {
    const offset = this.take(1);
    this.buffer[offset] = value;
    return this;
  }

  bytes(values: Uint8Array): this {
    const offset = this.take(values.length);
    this.buffer.set(values, offset);
    return this;
  }

  integer(value: number): this {
    const offset = this.take(4);
    this.buffer.writeInt32BE(value, offset);
    return this;
  }

  double(value: number): this {
    const offset = this.take(8);
    this.buffer.writeDoubleBE(value, offset);
    return this;
  }

  string(value: string): this {
    const length = Buffer.byteLength(value);
    const offset = this.integer(length).take(length);
    this.buffer.write(value, offset);
    return this;
  }

  typedByte(value: number): this {
    return this.byte(Type.byte).byte(value);
  }

  typedInteger(value: number): this {
    return this.byte(Type.integer).integer(value);
  }

  typedDouble(value: number): this {
    return this.byte(Type.double).double(value);
  }

  typedString(value: string): this {
    return this.byte(Type.string).string(value);
  }

  typedStrings(values: readonly string[]): this {
    this.byte(Type.stringList).integer(values.length);
    for (const value of values) this.string(value);
    return this;
  }

  compound(items: number): this {
    return this.byte(Type.compound).integer(items);
  }

  /** It may replace the buffer. */
  private take(bytes: number): number {
    const offset = this.size;
    this.size += bytes;
    if (this.size > this.buffer.length) {
      const larger = Buffer.allocUnsafeSlow(2 * this.size);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return offset;
  }
}
