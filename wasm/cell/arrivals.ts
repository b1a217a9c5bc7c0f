// The downlinks that will arrive unless their receiver leaves first.
//
// Counting and handing over are apart, so that neither a handler nor recording can change a count. Every arrival lies
// in one flat list, which a sweep counts once its time has passed. Only those that the host wants are also put in order.
import { Column } from "../base/column";
import { enlarge } from "../base/memory";
import { Ledger } from "../ledger/ledger";
import { LEAVING, Units } from "../units/unit-table";
import { Agenda } from "./agenda";
import { Nodes } from "./nodes";

const FIRST_CAPACITY: i32 = 256;

/** One message as it leaves the server. The host finds the message by its index, the ticket. */
@unmanaged
export class Dispatch {
  messageId: f64;
  /** An arrival's latency is counted from here. */
  originNs: f64;
  typeId: i32;
  /** The type's bit in `Units.listens`. */
  typeBit: u32;
  /** Its arrivals in the list, and 1 while it is open. At 0 the ticket is free. */
  users: i32;
  nextFree: i32;
}

@unmanaged
class Arrival {
  dueNs: f64;
  unit: i32;
  /** The ticket times 2, plus 1 if it is in the agenda for the apps. */
  mark: i32;
}

export class Arrivals {
  static forApps: Agenda = changetype<Agenda>(0);
  /** All arrivals, while the host observes them. */
  static forObservers: Agenda = changetype<Agenda>(0);
  static received: f64 = 0;
  static latencySumNs: f64 = 0;
  static lostToDeparture: f64 = 0;
  static count: i32 = 0;
  /** The receivers of the last `takeBatch`. */
  static batch: Column<i32> = changetype<Column<i32>>(0);
  static batchTicket: i32 = 0;

  private static list: usize = 0;
  private static capacity: i32 = 0;
  private static batchCapacity: i32 = 0;
  private static dispatches: usize = 0;
  private static tickets: i32 = 0;
  private static freeTicket: i32 = -1;
  // The open dispatch.
  private static ticket: i32 = -1;
  private static nowNs: f64 = 0;
  private static isObserved: bool = false;

  /** Closes the open dispatch and opens another. Gives its ticket. */
  static open(nowNs: f64, isObserved: bool): i32 {
    if (Arrivals.ticket >= 0) Arrivals.release(Arrivals.ticket);
    if (Arrivals.freeTicket < 0) Arrivals.addTickets();
    Arrivals.ticket = Arrivals.freeTicket;
    const dispatch = Arrivals.dispatchOf(Arrivals.ticket);
    Arrivals.freeTicket = dispatch.nextFree;
    dispatch.users = 1;
    Arrivals.nowNs = nowNs;
    Arrivals.isObserved = isObserved;
    return Arrivals.ticket;
  }

  @inline
  static dispatchOf(ticket: i32): Dispatch {
    return changetype<Dispatch>(Arrivals.dispatches + <usize>ticket * offsetof<Dispatch>());
  }

  /** One arrival of the open dispatch. */
  static add(unit: i32, dueNs: f64): void {
    if (Arrivals.count === Arrivals.capacity) Arrivals.makeRoom();
    const ticket = Arrivals.ticket;
    const dispatch = Arrivals.dispatchOf(ticket);
    const isHeard = (Units.listens[unit] & dispatch.typeBit) !== 0;
    const arrival = Arrivals.at(Arrivals.count++);
    arrival.dueNs = dueNs;
    arrival.unit = unit;
    arrival.mark = 2 * ticket + <i32>isHeard;
    dispatch.users++;
    if (isHeard) Arrivals.forApps.add(dueNs, unit, ticket, 0);
    else Nodes.lastUnheardNs[unit] = max(Nodes.lastUnheardNs[unit], dueNs);
    if (Arrivals.isObserved) Arrivals.forObservers.add(dueNs, unit, ticket, 0);
  }

  /** A handler that is added during a downlink still gets the message. */
  static noteListener(unit: i32, nowNs: f64): void {
    for (let index = 0; index < Arrivals.count; index++) {
      const arrival = Arrivals.at(index);
      if (arrival.unit !== unit || (arrival.mark & 1) !== 0 || arrival.dueNs <= nowNs) continue;
      if ((Units.listens[unit] & Arrivals.dispatchOf(arrival.mark >> 1).typeBit) === 0) continue;
      arrival.mark |= 1;
      Arrivals.forApps.add(arrival.dueNs, unit, arrival.mark >> 1, 0);
    }
  }

  /** Counts the arrivals before this time, and drops the later ones of vehicles that are leaving. */
  static sweep(beforeNs: f64): void {
    let kept = 0;
    for (let index = 0; index < Arrivals.count; index++) {
      const arrival = Arrivals.at(index);
      if (arrival.dueNs < beforeNs) {
        const dispatch = Arrivals.dispatchOf(arrival.mark >> 1);
        Ledger.noteReceived(arrival.dueNs, dispatch.messageId, dispatch.typeId, arrival.unit);
        Arrivals.received += 1;
        Arrivals.latencySumNs += arrival.dueNs - dispatch.originNs;
      } else if (Units.has(arrival.unit, LEAVING)) {
        Arrivals.lostToDeparture += 1;
      } else {
        v128.store(changetype<usize>(Arrivals.at(kept++)), v128.load(changetype<usize>(arrival)));
        continue;
      }
      Arrivals.release(arrival.mark >> 1);
    }
    Arrivals.count = kept;
  }

  /** Takes the agenda's first arrivals of one message, as far as their units remain, and counts them. */
  static takeBatch(agenda: Agenda): i32 {
    if (Arrivals.batchCapacity < Units.capacity) {
      Arrivals.batchCapacity = Units.capacity;
      Arrivals.batch = Arrivals.batch.enlarged(0, Arrivals.batchCapacity);
    }
    const timeNs = agenda.nextTimeNs();
    Arrivals.batchTicket = agenda.first().subject;
    let count = 0;
    while (agenda.nextTimeNs() === timeNs && agenda.first().subject === Arrivals.batchTicket) {
      const item = agenda.take();
      if (item.hasItsUnit()) Arrivals.batch[count++] = item.unit;
    }
    return count;
  }

  @inline
  private static at(index: i32): Arrival {
    return changetype<Arrival>(Arrivals.list + <usize>index * offsetof<Arrival>());
  }

  @inline
  private static release(ticket: i32): void {
    const dispatch = Arrivals.dispatchOf(ticket);
    if (--dispatch.users > 0) return;
    dispatch.nextFree = Arrivals.freeTicket;
    Arrivals.freeTicket = ticket;
  }

  /** A run without traffic has no steps to sweep at. */
  private static makeRoom(): void {
    Arrivals.sweep(Arrivals.nowNs);
    if (2 * Arrivals.count < Arrivals.capacity) return;
    const capacity = max(FIRST_CAPACITY, 2 * Arrivals.capacity);
    const bytes = offsetof<Arrival>();
    Arrivals.list = enlarge(Arrivals.list, <usize>Arrivals.count * bytes, <usize>capacity * bytes);
    Arrivals.capacity = capacity;
  }

  private static addTickets(): void {
    const old = Arrivals.tickets;
    Arrivals.tickets = max(FIRST_CAPACITY, 2 * old);
    const bytes = offsetof<Dispatch>();
    Arrivals.dispatches = enlarge(Arrivals.dispatches, <usize>old * bytes, <usize>Arrivals.tickets * bytes);
    for (let ticket = Arrivals.tickets - 1; ticket >= old; ticket--) {
      Arrivals.dispatchOf(ticket).nextFree = Arrivals.freeTicket;
      Arrivals.freeTicket = ticket;
    }
  }
}
