import type { MessageType } from "./ledger.ts";
import { copyCorners, type Outline, type PacketRadioSetup, setUpPacketRadio } from "./packet-radio-setup.ts";
import type { UnitHandle } from "./units.ts";
import type { Pointer, Wasm } from "./wasm.ts";

// wasm/packet-radio/outcomes.ts has the same order.
const LOSS_REASONS = ["tooWeak", "collision", "transmitting", "queue", "noRoute", "departed", "underWay"] as const;

export interface Transmitter {
  /** The index into `PacketRadioSetup.kinds`. */
  readonly kind: number;
  readonly powerMw: number;
  /** Its frames count as offered within the first distance, and interfere within the second. */
  readonly reachM: number;
  readonly cutOffM: number;
}

interface ReceiverBatch {
  /** As `send` gave it. */
  slot: number;
  receivers: Int32Array;
  signalDbm: Float32Array;
  count: number;
  listenerCount: number;
}

interface PacketRadioExports {
  packetCatchUp(nowNs: number): void;
  packetRunThrough(timeNs: number, includesAll: boolean): number;
  packetNextDeliveryNs(): number;
  packetBatchSlot(): number;
  packetBatchListeners(): number;
  packetBatchUnits(): Pointer;
  packetBatchSignals(): Pointer;
  packetStation(unit: UnitHandle, channel: number, kind: number, mw: number, reachM: number, cutOffM: number): Pointer;
  packetTune(unit: UnitHandle, channel: number): void;
  packetFollowUnits(): void;
  packetDraft(id: number, typeId: number, typeBit: number, bytes: number, category: number, maxHops: number): Pointer;
  packetAddressToUnit(message: Pointer, unit: UnitHandle): void;
  packetAddressToArea(message: Pointer, x: number, y: number, radiusM: number, corners: Pointer, count: number): void;
  packetSend(message: Pointer, sender: Pointer): number;
  packetSendGapNs(unit: UnitHandle, channel: number): number;
  packetListenedNs(onlyBusy: boolean): number;
  packetCountUnderWay(): void;
  packetLost(reason: number): number;
  packetLatencySumNs(bin: number): number;
}

/** The 802.11p stations of one simulation. Call `catchUp` before anything that changes or reads them. */
export class PacketRadio {
  private readonly wasm: Wasm;
  private readonly exports: PacketRadioExports;
  private readonly batch: ReceiverBatch = {
    slot: 0,
    receivers: new Int32Array(0),
    signalDbm: new Float32Array(0),
    count: 0,
    listenerCount: 0,
  };
  private signalBits: Int32Array = new Int32Array(0);

  constructor(wasm: Wasm, setup: PacketRadioSetup) {
    this.wasm = wasm;
    this.exports = wasm.exports<PacketRadioExports>();
    setUpPacketRadio(wasm, setup);
  }

  /** Nothing is received before this time. `nextBatch` must be called at it. */
  nextDeliveryNs(): number {
    return this.exports.packetNextDeliveryNs();
  }

  catchUp(nowNs: number): void {
    this.exports.packetCatchUp(nowNs);
  }

  /** Runs up to and including the time, or until a frame has receivers for the host. The result is reused. */
  nextBatch(nowNs: number, includesNonListeners: boolean): ReceiverBatch | undefined {
    const count = this.exports.packetRunThrough(nowNs, includesNonListeners);
    if (count === 0) return undefined;
    const { batch } = this;
    if (count > batch.receivers.length) {
      batch.receivers = new Int32Array(2 * count);
      batch.signalDbm = new Float32Array(2 * count);
      this.signalBits = new Int32Array(batch.signalDbm.buffer);
    }
    const units = this.exports.packetBatchUnits() >>> 2;
    const signals = this.exports.packetBatchSignals() >>> 2;
    const { i32 } = this.wasm;
    for (let index = 0; index < count; index++) {
      batch.receivers[index] = i32[units + index]!;
      this.signalBits[index] = i32[signals + index]!;
    }
    batch.slot = this.exports.packetBatchSlot();
    batch.count = count;
    batch.listenerCount = this.exports.packetBatchListeners();
    return batch;
  }

  turnOn(unit: UnitHandle, channel: number, transmitter: Transmitter): void {
    this.station(unit, channel, transmitter);
    this.exports.packetTune(unit, channel);
  }

  turnOff(unit: UnitHandle): void {
    this.exports.packetTune(unit, -1);
  }

  /** Takes over the positions of a traffic step, and turns off the radios of those that leave. */
  followUnits(): void {
    this.exports.packetFollowUnits();
  }

  /** A broadcast for `send`, unless it is addressed in between. */
  draft(messageId: number, type: MessageType, bytes: number, category: number, maxHops: number): Pointer {
    return this.exports.packetDraft(messageId, type.id, type.bit, bytes, category, maxHops);
  }

  addressToUnit(draft: Pointer, receiver: UnitHandle | undefined): void {
    this.exports.packetAddressToUnit(draft, receiver ?? -1);
  }

  /** The circle, or the polygon within it. */
  addressToArea(draft: Pointer, x: number, y: number, radiusM: number, polygon: Outline | undefined): void {
    const corners = polygon === undefined ? 0 : copyCorners(this.wasm, polygon);
    this.exports.packetAddressToArea(draft, x, y, radiusM, corners, polygon?.length ?? 0);
  }

  /** Gives the message's slot: a small number, which a later message takes over once this one is gone. */
  send(draft: Pointer, sender: UnitHandle, channel: number, transmitter: Transmitter): number {
    return this.exports.packetSend(draft, this.station(sender, channel, transmitter));
  }

  sendGapNs(unit: UnitHandle, channel: number): number {
    return this.exports.packetSendGapNs(unit, channel);
  }

  /** Summed over all radios: how long they have been on, and how long they found the channel busy. */
  channelTime(): { onNs: number; busyNs: number } {
    return { onNs: this.exports.packetListenedNs(false), busyNs: this.exports.packetListenedNs(true) };
  }

  /** Once, at the end of the run. */
  countUnderWay(): void {
    this.exports.packetCountUnderWay();
  }

  /** The reasons that occurred. */
  losses(): Record<string, number> {
    const counts = LOSS_REASONS.map((reason, index) => [reason, this.exports.packetLost(index)] as const);
    return Object.fromEntries(counts.filter(([, count]) => count > 0));
  }

  /** By the ledger's bins of distance. */
  latencySumNs(bin: number): number {
    return this.exports.packetLatencySumNs(bin);
  }

  private station(unit: UnitHandle, channel: number, { kind, powerMw, reachM, cutOffM }: Transmitter): Pointer {
    return this.exports.packetStation(unit, channel, kind, powerMw, reachM, cutOffM);
  }
}
