import type { Point } from "../../../geo/shapes.ts";
import { RunError } from "../../../support/errors.ts";
import { RESPONSE_OFFSET, Type } from "./traci-codes.ts";

const STATUS_OK = 0;

export function malformedReply(what: string): RunError {
  return new RunError(`SUMO's reply is not valid TraCI: ${what}.`);
}

/** Reads one reply in place. No read goes past its end: a damaged reply gives a `RunError`. */
export class TraciReader {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private offset = 0;
  private commandEnd = 0;

  /** `bytes` are those after the message's length. */
  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Reads a command's header, and gives its number. */
  enterCommand(): number {
    const start = this.offset;
    const length = this.byte() || this.integer();
    this.commandEnd = start + length;
    if (this.commandEnd <= this.offset || this.commandEnd > this.bytes.length) {
      throw malformedReply(`a command of ${length} bytes at byte ${start} of ${this.bytes.length}`);
    }
    return this.byte();
  }

  /** Skips what is left of the command. */
  leaveCommand(): void {
    if (this.offset > this.commandEnd) throw malformedReply("a value is longer than its command");
    this.offset = this.commandEnd;
  }

  /** Reads the status that answers each command. Gives SUMO's reason if it refused. */
  status(command: number): string | undefined {
    this.expect("the status of command", command, this.enterCommand());
    const refusal = this.byte() === STATUS_OK ? undefined : this.string();
    this.leaveCommand();
    return refusal;
  }

  /** Reads the response to a get command as far as its value. */
  enterValue(command: number, variable: number): void {
    this.expect("response", command + RESPONSE_OFFSET, this.enterCommand());
    this.expect("variable", variable, this.byte());
    this.take(this.integer());
  }

  expect(what: string, expected: number, found: number): void {
    if (found !== expected) throw malformedReply(`expected ${what} ${hex(expected)}, found ${hex(found)}`);
  }

  byte(): number {
    return this.bytes[this.take(1)]!;
  }

  integer(): number {
    return this.view.getInt32(this.take(4));
  }

  double(): number {
    return this.view.getFloat64(this.take(8));
  }

  /** A view that is valid until the next reply. */
  rest(): Uint8Array {
    return this.bytes.subarray(this.take(this.bytes.length - this.offset));
  }

  string(): string {
    const start = this.take(this.integer());
    return this.decoder.decode(this.bytes.subarray(start, this.offset));
  }

  /** Reads a type's tag, which must be this one. */
  typed(type: number): this {
    this.expect("type", type, this.byte());
    return this;
  }

  typedInteger(): number {
    return this.typed(Type.integer).integer();
  }

  typedDouble(): number {
    return this.typed(Type.double).double();
  }

  typedString(): string {
    return this.typed(Type.string).string();
  }

  typedStrings(): string[] {
    return this.list(this.typed(Type.stringList).integer(), () => this.string());
  }

  /** Gives the number of its items. */
  compound(): number {
    return this.typed(Type.compound).integer();
  }

  typedPolygon(): Point[] {
    const count = this.typed(Type.polygon).byte() || this.integer();
    return this.list(count, () => ({ x: this.double(), y: this.double() }));
  }

  /** Whether the string that follows has these bytes. It makes no string. */
  typedStringEquals(expected: Uint8Array): boolean {
    const start = this.take(this.typed(Type.string).integer());
    if (this.offset - start !== expected.length) return false;
    for (let index = 0; index < expected.length; index++) {
      if (this.bytes[start + index] !== expected[index]) return false;
    }
    return true;
  }

  /** Reads a lane's id, as in `road_2`, and gives its index: -1 for none, or for a lane inside a junction (`:`). */
  typedLaneIndex(): number {
    const start = this.take(this.typed(Type.string).integer());
    if (start === this.offset || this.bytes[start] === 0x3a) return -1;
    let index = 0;
    for (let at = this.offset - 1, weight = 1; at > start && this.bytes[at] !== 0x5f; at--, weight *= 10) {
      index += weight * (this.bytes[at]! - 0x30);
    }
    return index;
  }

  /** `readItem` must read at least a byte, which bounds the count. */
  list<Item>(count: number, readItem: () => Item): Item[] {
    if (count < 0 || count > this.bytes.length - this.offset) throw malformedReply(`a list of ${count} items`);
    const items: Item[] = [];
    for (let index = 0; index < count; index++) items.push(readItem());
    return items;
  }

  private take(length: number): number {
    const start = this.offset;
    if (length < 0 || length > this.bytes.length - start) {
      throw malformedReply(`${length} bytes are wanted at byte ${start} of ${this.bytes.length}`);
    }
    this.offset = start + length;
    return start;
  }
}

export function hex(code: number): string {
  return `0x${code.toString(16).padStart(2, "0")}`;
}
