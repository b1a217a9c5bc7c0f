// One hop of a message, in the hands of the station that has to send it.
import { Agenda } from "./agenda";
import { Message, PLAIN_BROADCAST } from "./message";
import { Loss, Outcomes } from "./outcomes";
import { Pool } from "./pool";
import { Settings } from "./settings";
import { Station, Stations } from "./station";

/** Generations count from 1. */
export const EVERYONE: u32 = 0;
export const NOBODY: u32 = u32.MAX_VALUE;

@unmanaged
export class Packet {
  static pool: Pool<Packet> = changetype<Pool<Packet>>(0);

  /** When its holder got it. */
  takenAtNs: f64;
  queuedAtNs: f64;
  id: i32;
  message: Message;
  holder: Station;
  /** The next `Packet` in its queue. */
  next: usize;
  /** 1 at the origin. */
  hop: i32;
  /** The generation of the unit that has to acknowledge it, or `EVERYONE`. */
  addressee: u32;
  attempts: i32;
  /** Whether it waits to go on the air. */
  isWaiting: bool;

  static create(message: Message, holder: Station, hop: i32): Packet {
    const packet = Packet.pool.take();
    packet.id = Packet.pool.lastTaken;
    packet.message = message;
    packet.holder = holder;
    packet.hop = hop;
    packet.takenAtNs = Agenda.nowNs;
    packet.isWaiting = true;
    message.packets++;
    holder.duties++;
    return packet;
  }

  @inline
  hasExpired(): bool {
    return Agenda.nowNs - this.queuedAtNs > Settings.queueLifetimeNs;
  }

  release(): void {
    this.isWaiting = false;
    this.holder.finishDuty();
    this.message.dropPacket();
    Packet.pool.give(this.id);
  }

  dropFromQueue(): void {
    if (this.message.kind === PLAIN_BROADCAST) this.countUnsent(Loss.queue);
    else this.message.unreachedReason = Loss.queue;
    this.release();
  }

  /** Counts a plain broadcast that never went on the air as lost to all who are in its reach. */
  countUnsent(reason: i32): void {
    const count = this.holder.findOthersWithin(this.holder.reachM);
    const index = this.holder.index();
    for (let link = 0; link < count; link++) {
      const squaredDistance = index.foundSquaredDistance[link];
      if (!Stations.pool.at(index.found[link]).listening || sqrt(squaredDistance) >= this.holder.reachM) continue;
      Outcomes.offer(squaredDistance);
      Outcomes.lost[reason] += 1;
    }
  }
}
