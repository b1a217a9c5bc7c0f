// The radio's own events. Only the end of a frame can concern the host, so those have a queue of their own.
import { EventQueue } from "../queue/event-queue";

// At one instant frames end first, and the other events follow in this order. So stations whose backoff ends in the
// same slot all transmit, and none of them senses another in time.
export enum Task {
  access,
  sendAck,
  detect,
  checkHeader,
  ackTimeout,
  measureLoad,
  openGate,
  forward,
  dispatch,
  retire,
  reuse,
}

/** An event is its kind, in the low bits of the address of its subject, which is aligned to 16 bytes. */
export const KIND_MASK = 15;

export class Agenda {
  static nowNs: f64 = 0;
  static frameEnds: EventQueue = changetype<EventQueue>(0);
  static others: EventQueue = changetype<EventQueue>(0);
  /** When the last of the frames that have begun will end. */
  static lastFrameEndNs: f64 = 0;

  static init(): void {
    Agenda.frameEnds = EventQueue.create();
    Agenda.others = EventQueue.create();
  }

  @inline
  static add<Subject>(timeNs: f64, kind: Task, subject: Subject): void {
    Agenda.others.push(timeNs, kind, changetype<i32>(subject) | kind);
  }

  @inline
  static addFrameEnd<Subject>(timeNs: f64, frame: Subject): void {
    Agenda.frameEnds.push(timeNs, 0, changetype<i32>(frame));
    Agenda.lastFrameEndNs = max(Agenda.lastFrameEndNs, timeNs);
  }
}
