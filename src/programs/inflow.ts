import type { Duplex } from "node:stream";

/** Beyond this many unread items, or bytes of them, the peer has to wait. */
const MAX_QUEUED = 1 << 16;
const MAX_QUEUED_BYTES = 64 * 2 ** 20;

/** The other side broke the protocol or the connection. The message continues a sentence that begins with its name. */
export class PeerFault extends Error {}

export class PeerGone extends PeerFault {
  constructor() {
    super("closed the connection");
  }
}

/** What arrives on a connection, item by item. */
export class Inflow<Item> {
  private readonly stream: Duplex;
  private items: Item[] = [];
  private position = 0;
  private queuedBytes = 0;
  private fault: unknown;
  private wake: (() => void) | undefined;

  /** `split` adds the items that a chunk completes, and throws a PeerFault at the first that is bad. */
  constructor(stream: Duplex, split: (chunk: Buffer, items: Item[]) => void) {
    this.stream = stream;
    stream.on("data", (chunk: Buffer) => {
      if (this.fault !== undefined) return;
      try {
        split(chunk, this.items);
      } catch (error) {
        this.fail(error);
      }
      this.queuedBytes += chunk.length;
      const isFull = this.items.length > MAX_QUEUED || this.queuedBytes > MAX_QUEUED_BYTES;
      if (isFull) stream.pause();
      this.wake?.();
    });
    for (const event of ["end", "close", "error"]) stream.on(event, () => this.fail(new PeerGone()));
  }

  /** What had arrived before a fault is still given. */
  async next(): Promise<Item> {
    while (this.position === this.items.length) {
      if (this.fault !== undefined) throw this.fault;
      this.items = [];
      this.position = 0;
      this.queuedBytes = 0;
      this.stream.resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.items[this.position++]!;
  }

  fail(fault: unknown): void {
    this.fault ??= fault;
    this.wake?.();
  }
}
