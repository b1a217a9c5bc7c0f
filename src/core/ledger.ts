import { RunError } from "../support/errors.ts";
import { BIN_COUNT, BIN_WIDTH_M, type Calls, MAX_MESSAGE_TYPES } from "./generated/boundary.ts";
import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

export { BIN_WIDTH_M };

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

/** What a run adds up as it goes. A sender notes what it sends; the network notes what is received. */
export class Ledger {
  private readonly calls: Calls;
  private readonly types = new Map<string, MessageType>();
  private messageCount = 0;
  private catchUp: (() => void) | undefined;

  constructor(wasm: Wasm) {
    this.calls = wasm.calls;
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
    this.calls.ledgerNoteMovements(timeNs);
  }

  /** Counts a new message and gives its id. */
  noteSent(timeNs: number, type: MessageType, sender: UnitHandle, bytes: number): number {
    this.calls["ledgerNoteSent(timeNs, messageId, typeId, sender, bytes)"](
      timeNs,
      this.messageCount,
      type.id,
      sender,
      bytes,
    );
    return this.messageCount++;
  }

  noteReceived(timeNs: number, messageId: number, type: MessageType, receiver: UnitHandle): void {
    this.calls["ledgerNoteReceived(timeNs, messageId, typeId, receiver)"](timeNs, messageId, type.id, receiver);
  }

  noteAdhocOffered(distanceM: number): void {
    this.calls.tallyNoteOffered(distanceM);
  }

  /** Adds to delivery by distance and to the latency only: call `noteReceived` as well. */
  noteAdhocReceived(distanceM: number, latencyNs: number): void {
    this.calls["tallyNoteReceived(distanceM, latencyNs)"](distanceM, latencyNs);
  }

  fingerprint(): string {
    this.catchUp?.();
    return BigInt.asUintN(64, this.calls.ledgerFingerprint()).toString(16).padStart(16, "0");
  }

  /** NaN if no vehicle was ever on the road. */
  meanSpeedMps(): number {
    return this.calls.ledgerMeanSpeedMps();
  }

  messageCounts(): { type: string; sent: number; received: number }[] {
    this.catchUp?.();
    return [...this.types.values()].map(({ name, id }) => ({
      type: name,
      sent: this.calls.ledgerSent(id),
      received: this.calls.ledgerReceived(id),
    }));
  }

  /** The bins up to the last one that was offered anything. */
  adhocDeliveryByDistance(): DistanceBin[] {
    this.catchUp?.();
    const bins = Array.from({ length: BIN_COUNT }, (_, bin) => ({
      from: bin * BIN_WIDTH_M,
      to: (bin + 1) * BIN_WIDTH_M,
      offered: this.calls.tallyOffered(bin),
      received: this.calls.tallyReceived(bin),
    }));
    return bins.slice(0, bins.findLastIndex(({ offered }) => offered > 0) + 1);
  }

  adhocLatencySumNs(): number {
    this.catchUp?.();
    return this.calls.tallyLatencySumNs();
  }
}
