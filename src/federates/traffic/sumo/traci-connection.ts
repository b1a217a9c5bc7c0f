import { Buffer } from "node:buffer";
import type { Duplex } from "node:stream";
import { RunError } from "../../../support/errors.ts";
import { malformedReply, TraciReader } from "./traci-reader.ts";

const LENGTH_BYTES = 4;

/** The other side is gone. Why, only the process can tell. */
export class ConnectionLost extends RunError {}

/** Sends one message at a time, and gathers its reply in a buffer that is kept. */
export class TraciConnection {
  private readonly stream: Duplex;
  private buffer = Buffer.allocUnsafeSlow(1 << 16);
  private received = 0;
  private waiting: PromiseWithResolvers<TraciReader> | undefined;
  private failure: RunError | undefined;

  constructor(stream: Duplex) {
    this.stream = stream;
    stream.on("data", (chunk: Uint8Array) => this.receive(chunk));
    for (const event of ["error", "end", "close"]) {
      stream.on(event, () => this.fail(new ConnectionLost("SUMO closed the connection.")));
    }
  }

  /** The reply that is under way, if any. */
  get pendingReply(): Promise<unknown> | undefined {
    return this.waiting?.promise;
  }

  /** The reader is valid until the next exchange. */
  exchange(message: Uint8Array): Promise<TraciReader> {
    if (this.failure !== undefined) return Promise.reject(this.failure);
    const waiting = Promise.withResolvers<TraciReader>();
    this.waiting = waiting;
    this.received = 0;
    this.stream.write(message);
    return waiting.promise;
  }

  destroy(): void {
    this.fail(new ConnectionLost("The connection to SUMO is closed."));
  }

  private receive(chunk: Uint8Array): void {
    const { waiting } = this;
    if (waiting === undefined) {
      this.fail(malformedReply("bytes came that nothing asked for"));
      return;
    }
    this.append(chunk);
    if (this.received < LENGTH_BYTES) return;
    const length = this.buffer.readInt32BE(0);
    if (this.received > length) {
      this.fail(malformedReply(`a message of ${length} bytes has at least ${this.received}`));
    } else if (this.received === length) {
      this.waiting = undefined;
      waiting.resolve(new TraciReader(this.buffer.subarray(LENGTH_BYTES, length)));
    }
  }

  /** The buffer grows with what has come, not with what was announced. */
  private append(chunk: Uint8Array): void {
    const size = this.received + chunk.length;
    if (size > this.buffer.length) {
      const larger = Buffer.allocUnsafeSlow(2 * size);
      larger.set(this.buffer.subarray(0, this.received));
      this.buffer = larger;
    }
    this.buffer.set(chunk, this.received);
    this.received = size;
  }

  private fail(failure: RunError): void {
    this.failure ??= failure;
    this.waiting?.reject(this.failure);
    this.waiting = undefined;
    this.stream.destroy();
  }
}
