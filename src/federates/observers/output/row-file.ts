import { BinaryFile } from "../../../results/binary-file.ts";
import type { Clock, FederateContext } from "../../../rti/federate.ts";
import type { FileOutput } from "../../../scenario/model/output.ts";

const FLUSH_AT_CHARACTERS = 1 << 18;
/** A fast run passes thousands of flush periods in a second, and nobody reads along that closely. */
const LEAST_FLUSH_GAP_MS = 200;

/** The rows of one output on their way to the disk. Compressed, each flush is a gzip member. */
export class RowFile {
  private readonly output: FileOutput;
  private readonly clock: Clock;
  private readonly file: BinaryFile;
  private pending = "";
  private isEmpty = true;
  private nextFlushNs = 0;
  private lastFlushMs = performance.now();

  constructor(context: FederateContext, output: FileOutput) {
    this.output = output;
    this.clock = context.clock;
    this.file = new BinaryFile(context.results, output.path);
  }

  write(row: string): void {
    this.pending += row;
    if (this.pending.length >= FLUSH_AT_CHARACTERS) this.flush();
  }

  flushIfDue(): void {
    const { flushPeriodNs } = this.output;
    if (this.clock.nowNs < this.nextFlushNs || this.pending === "") return;
    this.nextFlushNs = this.clock.nowNs + flushPeriodNs;
    if (flushPeriodNs === 0 || performance.now() - this.lastFlushMs >= LEAST_FLUSH_GAP_MS) this.flush();
  }

  close(): void {
    try {
      if (this.pending !== "" || this.isEmpty) this.flush();
    } finally {
      this.file.close();
    }
  }

  private flush(): void {
    const text = this.pending;
    this.pending = "";
    this.isEmpty = false;
    this.lastFlushMs = performance.now();
    this.file.write(this.output.compress ? process.getBuiltinModule("node:zlib").gzipSync(text, { level: 3 }) : text);
  }
}
