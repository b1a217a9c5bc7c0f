import { areaOf, type BoundedArea } from "./area.ts";
import { type Calls, Loss, ReceiverBatchReader } from "./generated/boundary.ts";
import type { MessageType } from "./ledger.ts";
import type { Memory, Pointer } from "./memory.ts";
import { type PacketRadioSetup, setUpPacketRadio } from "./packet-radio-setup.ts";
import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

type Draft = Pointer<"Message">;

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

/** The 802.11p stations of one simulation. Call `catchUp` before anything that changes or reads them. */
export class PacketRadio {
  private readonly memory: Memory;
  private readonly calls: Calls;
  private readonly batch: ReceiverBatch = {
    slot: 0,
    receivers: new Int32Array(0),
    signalDbm: new Float32Array(0),
    count: 0,
    listenerCount: 0,
  };
  private readonly found: ReceiverBatchReader;

  constructor(wasm: Wasm, setup: PacketRadioSetup) {
    this.memory = wasm.memory;
    this.calls = wasm.calls;
    this.found = new ReceiverBatchReader(wasm.memory).at(wasm.calls.packetBatch());
    setUpPacketRadio(wasm, setup);
  }

  /** Nothing is received before this time. `nextBatch` must be called at it. */
  nextDeliveryNs(): number {
    return this.calls.packetNextDeliveryNs();
  }

  catchUp(nowNs: number): void {
    this.calls.packetCatchUp(nowNs);
  }

  /** Runs up to and including the time, or until a frame has receivers for the host. The result is reused. */
  nextBatch(nowNs: number, includesNonListeners: boolean): ReceiverBatch | undefined {
    const count = this.calls.packetRunThrough(nowNs, includesNonListeners);
    if (count === 0) return undefined;
    const { batch, memory, found } = this;
    batch.receivers = memory.copyOut(found.units, count, batch.receivers);
    if (count > batch.signalDbm.length) batch.signalDbm = new Float32Array(2 * count);
    const signals = memory.indexOf(found.signalDbm);
    for (let index = 0; index < count; index++) batch.signalDbm[index] = memory.f32[signals + index]!;
    batch.slot = found.messageSlot;
    batch.count = count;
    batch.listenerCount = found.listenerCount;
    return batch;
  }

  turnOn(unit: UnitHandle, channel: number, transmitter: Transmitter): void {
    this.station(unit, channel, transmitter);
    this.calls.packetTune({ unit, tunedChannel: channel });
  }

  turnOff(unit: UnitHandle): void {
    this.calls.packetTune({ unit, tunedChannel: -1 });
  }

  /** Takes over the positions of a traffic step, and turns off the radios of those that leave. */
  followUnits(): void {
    this.calls.packetFollowUnits();
  }

  /** A broadcast for `send`, unless it is addressed in between. */
  draft(messageId: number, type: MessageType, bytes: number, category: number, maxHops: number): Draft {
    return this.calls["packetDraft(id, typeId, typeBit, bytes, category, maxHops)"](
      messageId,
      type.id,
      type.bit,
      bytes,
      category,
      maxHops,
    );
  }

  addressToUnit(draft: Draft, receiver: UnitHandle | undefined): void {
    this.calls.packetAddressToUnit(draft, receiver ?? -1);
  }

  addressToArea(draft: Draft, area: BoundedArea): void {
    this.calls.packetAddressToArea(draft, areaOf(area));
  }

  /** Gives the message's slot: a small number, which a later message takes over once this one is gone. */
  send(draft: Draft, sender: UnitHandle, channel: number, transmitter: Transmitter): number {
    return this.calls.packetSend(draft, this.station(sender, channel, transmitter));
  }

  sendGapNs(unit: UnitHandle, channel: number): number {
    return this.calls["packetSendGapNs(unit, channel)"](unit, channel);
  }

  /** Summed over all radios: how long they have been on, and how long they found the channel busy. */
  channelTime(): { onNs: number; busyNs: number } {
    return { onNs: this.calls.packetListenedNs(false), busyNs: this.calls.packetListenedNs(true) };
  }

  /** Once, at the end of the run. */
  countUnderWay(): void {
    this.calls.packetCountUnderWay();
  }

  /** The reasons that occurred. */
  losses(): Record<string, number> {
    const counts = (Object.keys(Loss) as Loss[]).map((reason) => [reason, this.calls.packetLost(reason)] as const);
    return Object.fromEntries(counts.filter(([, count]) => count > 0));
  }

  /** By the ledger's bins of distance. */
  latencySumNs(bin: number): number {
    return this.calls.packetLatencySumNs(bin);
  }

  private station(
    unit: UnitHandle,
    channel: number,
    { kind, powerMw, reachM, cutOffM }: Transmitter,
  ): Pointer<"Station"> {
    return this.calls["packetStation(unit, channel, kind, powerMw, reachM, cutOffM)"](
      unit,
      channel,
      kind,
      powerMw,
      reachM,
      cutOffM,
    );
  }
}
