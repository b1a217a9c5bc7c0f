// A frame on the air, with two lists of links: all stations that it reaches, and those that may yet receive it.
import { enlarge } from "../base/memory";
import { LogTable } from "./log-table";
import { Message } from "./message";
import { Outcomes } from "./outcomes";
import { EVERYONE, Packet } from "./packet";
import { Pool } from "./pool";
import { Station } from "./station";

/** In place of a bin of distance: the link is beyond the sender's reach, or its station is not listening. */
export const NOT_OFFERED = -1;

@unmanaged
export class Link {
  station: Station;
  powerMw: f32;
  bin: i32;

  @inline
  assign(station: Station, powerMw: f32, bin: i32): void {
    this.station = station;
    this.powerMw = powerMw;
    this.bin = bin;
  }
}

const LINK_BYTES: usize = offsetof<Link>();

@unmanaged
export class Frame {
  static pool: Pool<Frame> = changetype<Pool<Frame>>(0);

  startNs: f64;
  id: i32;
  sender: Station;
  /** Null for an acknowledgement. */
  packet: Packet | null;
  addressee: u32;
  hazardTable: LogTable;
  isPlainBroadcast: bool;
  signalCount: i32;
  candidateCount: i32;
  private signals: usize;
  private candidates: usize;
  private capacity: i32;

  @inline
  signal(index: i32): Link {
    return changetype<Link>(this.signals + <usize>index * LINK_BYTES);
  }

  @inline
  candidate(index: i32): Link {
    return changetype<Link>(this.candidates + <usize>index * LINK_BYTES);
  }

  @inline
  message(): Message {
    return changetype<Packet>(this.packet).message;
  }

  @inline
  isAddressedTo(station: Station): bool {
    return this.addressee === EVERYONE || this.addressee === station.generation;
  }

  reserve(links: i32): void {
    if (links <= this.capacity) return;
    this.capacity = links + links / 2;
    this.signals = enlarge(this.signals, 0, <usize>this.capacity * LINK_BYTES);
    this.candidates = enlarge(this.candidates, 0, <usize>this.capacity * LINK_BYTES);
  }

  @inline
  lose(station: Station, bin: i32, reason: i32): void {
    if (bin !== NOT_OFFERED) {
      if (this.isPlainBroadcast) Outcomes.lost[reason] += 1;
      else if (this.packet !== null && this.isAddressedTo(station)) this.message().noteMiss(station, reason);
    }
  }

  release(): void {
    this.candidateCount = 0;
    Frame.pool.give(this.id);
  }
}
