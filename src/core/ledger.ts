import { RunError } from "../support/errors.ts";
import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

// wasm/ledger has the same numbers.
const MAX_MESSAGE_TYPES = 4096;
export const BIN_WIDTH_M = 50;
const BIN_COUNT = 256;

export interface MessageType {
  readonly name: string;
  readonly id: number;
  /** Its bit in `Units.listens`. All types after the 30th share one, which only costs a needless delivery. */
  readonly bit: number;
}

export interface DistanceBin {
  readonly from: number;
  readonly to: number;
  readonly offered: number;
  readonly received: number;
}

interface LedgerExports {
  ledgerNoteMovements(timeNs: number): void;
  ledgerNoteSent(timeNs: number, messageId: number, typeId: number, sender: UnitHandle, bytes: number): void;
  ledgerNoteReceived(timeNs: number, messageId: number, typeId: number, receiver: UnitHandle): void;
  ledgerFingerprint(): bigint;
  ledgerMeanSpeedMps(): number;
  ledgerSent(typeId: number): number;
  ledgerReceived(typeId: number): number;
  tallyNoteOffered(distanceM: number): void;
  tallyNoteReceived(distanceM: number, latencyNs: number): void;
  tallyOffered(bin: number): number;
  tallyReceived(bin: number): number;
  tallyLatencySumNs(): number;
}

/** What a run adds up as it goes. A sender notes what it sends; the network notes what is received. */
export class Ledger {
  private readonly exports: LedgerExports;
  private readonly types = new Map<string, MessageType>();
  private messageCount = 0;
  private catchUp: (() => void) | undefined;

  constructor(wasm: Wasm) {
    this.exports = wasm.exports<LedgerExports>();
  }

  /** For the one network that counts its receptions late. */
  beforeReading(catchUp: () => void): void {
    this.catchUp = catchUp;
  }

  messageType(name: string): MessageType {
    let type = this.types.get(name);
    if (type === undefined) {
      const id = this.types.size;
      if (id === MAX_MESSAGE_TYPES) {
        throw new RunError(`A run can have ${MAX_MESSAGE_TYPES} message types. Put what varies in "data", not "type".`);
      }
      type = { name, id, bit: 1 << Math.min(id, 30) };
      this.types.set(name, type);
    }
    return type;
  }

  noteMovements(timeNs: number): void {
    this.exports.ledgerNoteMovements(timeNs);
  }

  /** Counts a new message and gives its id. */
  noteSent(timeNs: number, type: MessageType, sender: UnitHandle, bytes: number): number {
    this.exports.ledgerNoteSent(timeNs, this.messageCount, type.id, sender, bytes);
    return this.messageCount++;
  }

  noteReceived(timeNs: number, messageId: number, type: MessageType, receiver: UnitHandle): void {
    this.exports.ledgerNoteReceived(timeNs, messageId, type.id, receiver);
  }

  noteAdhocOffered(distanceM: number): void {
    this.exports.tallyNoteOffered(distanceM);
  }

  /** Adds to delivery by distance and to the latency only: call `noteReceived` as well. */
  noteAdhocReceived(distanceM: number, latencyNs: number): void {
    this.exports.tallyNoteReceived(distanceM, latencyNs);
  }

  fingerprint(): string {
    this.catchUp?.();
    return BigInt.asUintN(64, this.exports.ledgerFingerprint()).toString(16).padStart(16, "0");
  }

  /** NaN if no vehicle was ever on the road. */
  meanSpeedMps(): number {
    return this.exports.ledgerMeanSpeedMps();
  }

  messageCounts(): { type: string; sent: number; received: number }[] {
    this.catchUp?.();
    return [...this.types.values()].map(({ name, id }) => ({
      type: name,
      sent: this.exports.ledgerSent(id),
      received: this.exports.ledgerReceived(id),
    }));
  }

  /** The bins up to the last one that was offered anything. */
  adhocDeliveryByDistance(): DistanceBin[] {
    this.catchUp?.();
    const bins = Array.from({ length: BIN_COUNT }, (_, bin) => ({
      from: bin * BIN_WIDTH_M,
      to: (bin + 1) * BIN_WIDTH_M,
      offered: this.exports.tallyOffered(bin),
      received: this.exports.tallyReceived(bin),
    }));
    return bins.slice(0, bins.findLastIndex(({ offered }) => offered > 0) + 1);
  }

  adhocLatencySumNs(): number {
    this.catchUp?.();
    return this.exports.tallyLatencySumNs();
  }
}
