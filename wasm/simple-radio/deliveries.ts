// The receptions that have to wait for their time: those that the host wants, and those that a traffic step or the
// end of the run could still prevent. All were counted when they were sent, and are taken back if they fail.
//
//   run:  | header | receiver i32 x capacity | distance bin u8 x capacity |     listeners come first
import { Column } from "../base/column";
import { allocate, release } from "../base/memory";
import { AdhocTally } from "../ledger/adhoc-tally";
import { Ledger } from "../ledger/ledger";
import { EventQueue } from "../queue/event-queue";
import { Units } from "../units/unit-table";

/** What is on the air right now. */
export class Sending {
  static timeNs: f64 = 0;
  static messageId: f64 = 0;
  static typeId: i32 = 0;
  /** The type's bit in `Units.listens`, or 0 if nobody listens to it. */
  static listenerBit: u32 = 0;
  /** How the host finds the message again. */
  static ticket: i32 = 0;
  /** A reception with at least this delay must wait. It is 0 while all receptions are observed. */
  static waitFromNs: f64 = 0;
  static runs: i32 = 0;

  @inline
  static isHeardBy(receiver: i32): bool {
    return (Units.listens[receiver] & Sending.listenerBit) !== 0;
  }
}

/** The receivers of one message at one time. */
@unmanaged
export class Run {
  ticket: i32;
  count: i32;
  listenerCount: i32;
  /** They follow the record, and their bins follow them. */
  receivers: Column<i32>;
  private capacity: i32;
  private typeId: i32;
  private generations: u32;
  private delayNs: f64;

  /** The caller fills it with `set`. */
  static schedule(delayNs: f64, count: i32, listenerCount: i32): Run {
    const run = changetype<Run>(allocate(offsetof<Run>() + 5 * <usize>count));
    run.receivers = changetype<Column<i32>>(changetype<usize>(run) + offsetof<Run>());
    run.ticket = Sending.ticket;
    run.count = count;
    run.listenerCount = listenerCount;
    run.capacity = count;
    run.typeId = Sending.typeId;
    run.generations = Units.generations;
    run.delayNs = delayNs;
    Deliveries.queue.push(Sending.timeNs + delayNs, 0, changetype<i32>(run));
    Sending.runs++;
    return run;
  }

  @inline
  set(index: i32, receiver: i32, bin: i32): void {
    this.receivers[index] = receiver;
    this.bins()[index] = <u8>bin;
  }

  /** Takes back the receptions of units that have left, or all of them, and counts how many. */
  takeBack(all: bool): i32 {
    const count = this.count;
    const listenerCount = this.listenerCount;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const receiver = this.receivers[index];
      if (!all && Units.survivedSince(receiver, this.generations)) {
        this.receivers[kept++] = receiver;
        continue;
      }
      if (index < listenerCount) this.listenerCount--;
      AdhocTally.received[this.bins()[index]] -= 1;
      AdhocTally.latencySumNs -= this.delayNs;
      Ledger.receivedByType[this.typeId] -= 1;
    }
    this.count = kept;
    return count - kept;
  }

  @inline
  sentNs(dueNs: f64): f64 {
    return dueNs - this.delayNs;
  }

  @inline
  private bins(): Column<u8> {
    return changetype<Column<u8>>(this.receivers.addressOf(this.capacity));
  }
}

export class Deliveries {
  static queue: EventQueue = changetype<EventQueue>(0);
  static lastStepNs: f64 = -1;
  static lostToDeparture: f64 = 0;
  private static served: usize = 0;

  /** The first run. It stays valid until the next call. */
  static next(): Run {
    release(Deliveries.served);
    const dueNs = Deliveries.queue.nextTimeNs();
    const run = changetype<Run>(Deliveries.queue.pop());
    Deliveries.served = changetype<usize>(run);
    if (run.sentNs(dueNs) <= Deliveries.lastStepNs) Deliveries.lostToDeparture += <f64>run.takeBack(false);
    return run;
  }

  /** Takes back all that is still under way, and counts it. */
  static abandon(): f64 {
    let count: f64 = 0;
    while (Deliveries.queue.size > 0) count += <f64>Deliveries.next().takeBack(true);
    return count;
  }
}

/** One reception outside the broadcast kernel. A negative delay is a loss. */
export function offer(receiver: i32, distanceM: f32, delayNs: f64): void {
  const bin = AdhocTally.binOf(distanceM);
  AdhocTally.offered[bin] += 1;
  if (delayNs < 0) return;
  AdhocTally.noteReceived(bin, delayNs);
  Ledger.noteReceived(Sending.timeNs + delayNs, Sending.messageId, Sending.typeId, receiver);
  const heard = Sending.isHeardBy(receiver);
  if (heard || delayNs >= Sending.waitFromNs) Run.schedule(delayNs, 1, <i32>heard).set(0, receiver, bin);
}
