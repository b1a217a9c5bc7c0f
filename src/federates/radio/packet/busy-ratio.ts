import type { PacketRadio } from "../../../core/packet-radio.ts";
import type { PacketRadioSettings } from "../../../scenario/model/packet-radio.ts";

/** The share of their time that the radios found the channel busy, within a window of the run. */
export class BusyRatio {
  private readonly radio: PacketRadio;
  /** The window's edges that have not been passed yet. */
  private readonly edgesNs: number[];
  private readonly readings: ReturnType<PacketRadio["channelTime"]>[] = [];

  constructor(radio: PacketRadio, { fromNs, toNs }: PacketRadioSettings["busyRatioWindow"]) {
    this.radio = radio;
    this.edgesNs = [fromNs, toNs];
  }

  /** Before the radio runs up to this time. */
  passTime(nowNs: number): void {
    while (this.edgesNs.length > 0 && this.edgesNs[0]! <= nowNs) {
      this.radio.calls.packetCatchUp(this.edgesNs.shift()!);
      this.readings.push(this.radio.channelTime());
    }
  }

  /** Undefined if no radio was on. */
  value(): number | undefined {
    const [first, last = this.radio.channelTime()] = this.readings;
    if (first === undefined || last.onNs === first.onNs) return undefined;
    return (last.busyNs - first.busyNs) / (last.onNs - first.onNs);
  }
}
