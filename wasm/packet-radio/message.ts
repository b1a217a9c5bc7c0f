// A message from its sending until its last packet is gone.
//
// A plain broadcast is one frame, and its receptions are counted as that frame's. Every other message may take many
// frames and is counted end to end: once for each unit that it is meant for, at that unit's distance from the origin.

import { AdhocTally } from "../ledger/adhoc-tally";
import { Ledger } from "../ledger/ledger";
import { Area } from "../space/area";
import { Units } from "../units/unit-table";
import { Agenda } from "./agenda";
import { Batch, Loss, Outcomes } from "./outcomes";
import { Pool } from "./pool";
import { Station } from "./station";
import { Visit, Visits } from "./visits";

export const PLAIN_BROADCAST = 0;
export const FLOOD = 1;
export const UNICAST = 2;
export const GEOCAST = 3;

@unmanaged
export class Message {
  static pool: Pool<Message> = changetype<Pool<Message>>(0);

  id: f64;
  sentAtNs: f64;
  airtimeNs: f64;
  /** Where the host keeps the message's content. */
  slot: i32;
  typeId: i32;
  typeBit: u32;
  category: i32;
  kind: i32;
  maxHops: i32;
  packets: i32;

  originX: f64;
  originY: f64;
  visits: Visits;
  /** The reason for the units that none of its frames came near. */
  unreachedReason: i32;
  /** Of a unicast; the unit is -1 if there is no such receiver. */
  targetUnit: i32;
  targetGeneration: u32;
  /** Of a geocast. */
  area: Area;

  isMeantFor(station: Station): bool {
    if (this.kind === UNICAST) return station.generation === this.targetGeneration;
    return this.kind !== GEOCAST || this.area.contains(station.x(), station.y());
  }

  /** The station's entry, after counting the message as offered to it if that is due. */
  meet(station: Station): Visit {
    const visit = this.visits.of(station.unit, station.generation);
    if (!visit.offered && !visit.received && this.isMeantFor(station)) {
      const dx = station.x() - this.originX;
      const dy = station.y() - this.originY;
      visit.offered = true;
      visit.bin = <i16>Outcomes.offer(<f32>(dx * dx + dy * dy));
    }
    return visit;
  }

  /** One frame of a routed message did not get through. A distant copy does not hide why a near one was lost. */
  noteMiss(station: Station, reason: i32): void {
    const visit = this.meet(station);
    if (reason !== Loss.tooWeak || visit.reason < 0) visit.reason = <i16>reason;
  }

  @inline
  deliver(station: Station, bin: i32, powerMw: f32): void {
    const latencyNs = Agenda.nowNs - this.sentAtNs;
    Ledger.noteReceived(Agenda.nowNs, this.id, this.typeId, station.unit);
    AdhocTally.noteReceived(bin, latencyNs);
    Outcomes.latencySumNs[bin] += latencyNs;
    Batch.add(station.unit, this.typeBit, powerMw);
  }

  dropPacket(): void {
    if (--this.packets > 0) return;
    if (this.kind !== PLAIN_BROADCAST) {
      this.countLosses(false);
      this.visits.release();
      if (this.kind === GEOCAST) this.area.release();
    }
    Message.pool.give(this.slot);
  }

  countLosses(isUnderWay: bool): void {
    for (let index = 0; index < this.visits.capacity; index++) {
      const visit = this.visits.entries.at(index);
      if (!visit.offered || visit.received) continue;
      let reason = visit.reason < 0 ? this.unreachedReason : <i32>visit.reason;
      if (isUnderWay) reason = Loss.underWay;
      Outcomes.lost[Units.survivedSince(visit.unit, visit.generation) ? reason : Loss.departed] += 1;
    }
  }
}
