import { Loss, ReceiverBatchReader } from "./generated/boundary.ts";
import type { MessageType } from "./ledger.ts";
import type { Memory, Pointer } from "./memory.ts";
import { type PacketRadioSetup, setUpPacketRadio } from "./packet-radio-setup.ts";
import type { Receivers, UnitHandle } from "./units.ts";
import type { CallsOf, Wasm } from "./wasm.ts";

type Draft = Pointer<"Message">;

export interface Transmitter {
  /** The index into `PacketRadioSetup.kinds`. */
  readonly kind: number;
  readonly powerMw: number;
  /** Its frames count as offered within the first distance, and interfere within the second. */
  readonly reachM: number;
  readonly cutOffM: number;
}

/** The 802.11p stations of one simulation. Call `packetCatchUp` before anything that changes or reads them. */
export class PacketRadio {
  readonly calls: CallsOf<"packet">;
  private readonly memory: Memory;
  private readonly found: ReceiverBatchReader;

  constructor(wasm: Wasm, setup: PacketRadioSetup) {
    this.memory = wasm.memory;
    this.calls = wasm.calls;
    this.found = new ReceiverBatchReader(wasm.memory).at(wasm.calls.packetBatch());
    setUpPacketRadio(wasm, setup);
  }

  /** Runs through the time, or until a frame has receivers for the batch. Then it gives the slot, as `send` did. */
  nextBatch(nowNs: number, includesNonListeners: boolean, batch: Receivers): number | undefined {
    const count = this.calls.packetRunThrough(nowNs, includesNonListeners);
    if (count === 0) return undefined;
    const { memory, found } = this;
    batch.receivers = memory.copyOut(found.units, count, batch.receivers);
    if (batch.signalDbm === undefined || count > batch.signalDbm.length) batch.signalDbm = new Float32Array(2 * count);
    const signals = memory.indexOf(found.signalDbm);
    for (let index = 0; index < count; index++) batch.signalDbm[index] = memory.f32[signals + index]!;
    batch.count = count;
    batch.listenerCount = found.listenerCount;
    return found.messageSlot;
  }

  turnOn(unit: UnitHandle, channel: number, transmitter: Transmitter): void {
    this.station(unit, channel, transmitter);
    this.calls.packetTune({ unit, tunedChannel: channel });
  }

  turnOff(unit: UnitHandle): void {
    this.calls.packetTune({ unit, tunedChannel: -1 });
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

  /** Gives the message's slot: a small number, which a later message takes over once this one is gone. */
  send(draft: Draft, sender: UnitHandle, channel: number, transmitter: Transmitter): number {
    return this.calls.packetSend(draft, this.station(sender, channel, transmitter));
  }

  /** Summed over all radios: how long they have been on, and how long they found the channel busy. */
  channelTime(): { onNs: number; busyNs: number } {
    return { onNs: this.calls.packetListenedNs(false), busyNs: this.calls.packetListenedNs(true) };
  }

  /** The reasons that occurred. */
  losses(): Record<string, number> {
    const counts = (Object.keys(Loss) as Loss[]).map((reason) => [reason, this.calls.packetLost(reason)] as const);
    return Object.fromEntries(counts.filter(([, count]) => count > 0));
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
