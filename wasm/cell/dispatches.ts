// The messages whose downlinks are under way. The host finds a message by its index here, the ticket.
import { Records } from "../base/records";

const FIRST_TICKETS: i32 = 256;

/** One message as it leaves the server. */
@unmanaged
export class Dispatch {
  messageId: f64;
  /** An arrival's latency is counted from here. */
  originNs: f64;
  typeId: i32;
  /** The type's bit in `Units.listens`. */
  typeBit: u32;
  /** `Units.generations` when it left. */
  generations: u32;
  /** Its arrivals in any queue or list, and 1 while it is open. Once that is 0, the next free ticket. */
  users: i32;
}

export class Dispatches {
  private static list: Records<Dispatch> = changetype<Records<Dispatch>>(0);
  private static tickets: i32 = 0;
  private static freeTicket: i32 = -1;

  @inline
  static at(ticket: i32): Dispatch {
    return Dispatches.list.at(ticket);
  }

  /** A ticket with one user. */
  static take(): i32 {
    if (Dispatches.freeTicket < 0) Dispatches.addTickets();
    const ticket = Dispatches.freeTicket;
    Dispatches.freeTicket = Dispatches.at(ticket).users;
    Dispatches.at(ticket).users = 1;
    return ticket;
  }

  @inline
  static release(ticket: i32): void {
    if (--Dispatches.at(ticket).users === 0) Dispatches.free(ticket);
  }

  private static free(ticket: i32): void {
    Dispatches.at(ticket).users = Dispatches.freeTicket;
    Dispatches.freeTicket = ticket;
  }

  private static addTickets(): void {
    const old = Dispatches.tickets;
    Dispatches.tickets = max(FIRST_TICKETS, 2 * old);
    Dispatches.list = Dispatches.list.enlarged(old, Dispatches.tickets);
    for (let ticket = Dispatches.tickets - 1; ticket >= old; ticket--) Dispatches.free(ticket);
  }
}
