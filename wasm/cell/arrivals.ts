// The downlinks that will arrive unless their receiver leaves first.
//
// Only those that the host wants are put in order. One that an app listens to is counted as it is handed over. The
// others lie in a flat list, which a sweep counts once their time has passed. No count depends on which way is taken.
import { Column } from "../base/column";
import { Records } from "../base/records";
import { Ledger } from "../ledger/ledger";
import { RadixQueue, Timed } from "../queue/radix-queue";
import { UnitFlag, Units } from "../units/unit-table";
import { Dispatch, Dispatches } from "./dispatches";
import { Nodes } from "./nodes";

const FIRST_CAPACITY: i32 = 256;
const TWO_TO_64: f64 = 18446744073709551616.0;

@unmanaged
export class Arrival extends Timed {
  unit: i32;
  ticket: i32;
}

/** The receivers of one message at one time. */
@unmanaged
export class ArrivalBatch {
  ticket: i32;
  receivers: Column<i32>;
  capacity: i32;
}

export class Arrivals {
  static heard: RadixQueue<Arrival> = changetype<RadixQueue<Arrival>>(0);
  /** All arrivals once more, while the host observes them. */
  static observed: RadixQueue<Arrival> = changetype<RadixQueue<Arrival>>(0);
  static readonly batch: ArrivalBatch = changetype<ArrivalBatch>(memory.data(offsetof<ArrivalBatch>(), 8));
  static lostToDeparture: f64 = 0;
  static unheardCount: i32 = 0;
  /** In `heard` and `observed`. */
  static queuedCount: i32 = 0;

  private static received: f64 = 0;
  // In 128 bits, so that the order of adding cannot matter.
  private static latencySumLowNs: u64 = 0;
  private static latencySumHighNs: u64 = 0;
  private static unheard: Records<Arrival> = changetype<Records<Arrival>>(0);
  private static unheardCapacity: i32 = 0;
  // The open dispatch.
  private static ticket: i32 = -1;
  private static nowNs: f64 = 0;
  private static isObserved: bool = false;

  static create(): void {
    Arrivals.heard = RadixQueue.create<Arrival>();
    Arrivals.observed = RadixQueue.create<Arrival>();
  }

  /** Closes the open dispatch and opens another. Gives its ticket. */
  static open(nowNs: f64, isObserved: bool): i32 {
    if (Arrivals.ticket >= 0) Dispatches.release(Arrivals.ticket);
    Arrivals.ticket = Dispatches.take();
    Dispatches.at(Arrivals.ticket).generations = Units.generations;
    Arrivals.nowNs = nowNs;
    Arrivals.isObserved = isObserved;
    const batch = Arrivals.batch;
    if (batch.capacity < Units.capacity) {
      batch.capacity = Units.capacity;
      batch.receivers = batch.receivers.enlarged(0, batch.capacity);
    }
    return Arrivals.ticket;
  }

  /** One arrival of the open dispatch. */
  @inline
  static add(unit: i32, dueNs: f64): void {
    const ticket = Arrivals.ticket;
    const dispatch = Dispatches.at(ticket);
    dispatch.users += 1 + <i32>Arrivals.isObserved;
    if ((Units.listens[unit] & dispatch.typeBit) !== 0) enqueue(Arrivals.heard, dueNs, unit, ticket);
    else Arrivals.addUnheard(unit, dueNs);
    if (Arrivals.isObserved) enqueue(Arrivals.observed, dueNs, unit, ticket);
  }

  /** A handler that is added during a downlink still gets the message. */
  static noteListener(unit: i32, nowNs: f64): void {
    let kept = 0;
    for (let index = 0; index < Arrivals.unheardCount; index++) {
      const arrival = Arrivals.unheard.at(index);
      const isDue = arrival.unit === unit && arrival.timeNs > nowNs;
      if (isDue && (Units.listens[unit] & Dispatches.at(arrival.ticket).typeBit) !== 0) {
        enqueue(Arrivals.heard, arrival.timeNs, unit, arrival.ticket);
      } else Arrivals.keepUnheard(arrival, kept++);
    }
    Arrivals.unheardCount = kept;
  }

  /** Counts the unheard arrivals before this time, and drops the later ones of vehicles that are leaving. */
  static sweep(beforeNs: f64): void {
    let kept = 0;
    for (let index = 0; index < Arrivals.unheardCount; index++) {
      const arrival = Arrivals.unheard.at(index);
      if (arrival.timeNs < beforeNs) Arrivals.count(arrival, Dispatches.at(arrival.ticket));
      else if (Units.has(arrival.unit, UnitFlag.leaving)) Arrivals.lostToDeparture += 1;
      else {
        Arrivals.keepUnheard(arrival, kept++);
        continue;
      }
      Dispatches.release(arrival.ticket);
    }
    Arrivals.unheardCount = kept;
  }

  /** Fills the batch with the first arrivals of one message, as far as their units remain, and says how many. */
  @inline
  static takeBatch(isObserved: bool): i32 {
    const queue = isObserved ? Arrivals.observed : Arrivals.heard;
    const timeNs = queue.nextTimeNs;
    const ticket = queue.first().ticket;
    const dispatch = Dispatches.at(ticket);
    const receivers = Arrivals.batch.receivers;
    Arrivals.batch.ticket = ticket;
    let count = 0;
    do {
      const arrival = queue.take();
      Arrivals.queuedCount--;
      const remains = Units.survivedSince(arrival.unit, dispatch.generations);
      if (remains) receivers[count++] = arrival.unit;
      Dispatches.release(ticket);
      if (isObserved) continue;
      if (remains) Arrivals.count(arrival, dispatch);
      else Arrivals.lostToDeparture += 1;
    } while (queue.nextTimeNs === timeNs && queue.first().ticket === ticket);
    return count;
  }

  /** Counts what is left at the end of the run, and says how many downlinks are still under way. */
  static settle(nowNs: f64): i32 {
    Arrivals.sweep(nowNs + 1);
    let underWay = Arrivals.unheardCount;
    while (Arrivals.heard.nextTimeNs < Infinity) {
      const arrival = Arrivals.heard.take();
      const dispatch = Dispatches.at(arrival.ticket);
      if (!Units.survivedSince(arrival.unit, dispatch.generations)) Arrivals.lostToDeparture += 1;
      else if (arrival.timeNs <= nowNs) Arrivals.count(arrival, dispatch);
      else underWay++;
    }
    return underWay;
  }

  static meanLatencyNs(): f64 {
    return (<f64>Arrivals.latencySumHighNs * TWO_TO_64 + <f64>Arrivals.latencySumLowNs) / Arrivals.received;
  }

  @inline
  private static count(arrival: Arrival, dispatch: Dispatch): void {
    Ledger.noteReceived(arrival.timeNs, dispatch.messageId, dispatch.typeId, arrival.unit);
    Arrivals.received += 1;
    const latencyNs = <u64>(<i64>(arrival.timeNs - dispatch.originNs));
    Arrivals.latencySumLowNs += latencyNs;
    Arrivals.latencySumHighNs += <u64>(Arrivals.latencySumLowNs < latencyNs);
  }

  private static addUnheard(unit: i32, dueNs: f64): void {
    if (Arrivals.unheardCount === Arrivals.unheardCapacity) Arrivals.makeRoom();
    const arrival = Arrivals.unheard.at(Arrivals.unheardCount++);
    arrival.timeNs = dueNs;
    arrival.unit = unit;
    arrival.ticket = Arrivals.ticket;
    Nodes.lastUnheardNs[unit] = max(Nodes.lastUnheardNs[unit], dueNs);
  }

  @inline
  private static keepUnheard(arrival: Arrival, index: i32): void {
    if (offsetof<Arrival>() !== sizeof<v128>()) ERROR("An arrival is copied as one vector.");
    v128.store(changetype<usize>(Arrivals.unheard.at(index)), v128.load(changetype<usize>(arrival)));
  }

  /** A run without traffic has no steps to sweep at. */
  private static makeRoom(): void {
    Arrivals.sweep(Arrivals.nowNs);
    if (2 * Arrivals.unheardCount < Arrivals.unheardCapacity) return;
    Arrivals.unheardCapacity = max(FIRST_CAPACITY, 2 * Arrivals.unheardCapacity);
    Arrivals.unheard = Arrivals.unheard.enlarged(Arrivals.unheardCount, Arrivals.unheardCapacity);
  }
}

function enqueue(queue: RadixQueue<Arrival>, dueNs: f64, unit: i32, ticket: i32): void {
  const arrival = queue.add(dueNs);
  Arrivals.queuedCount++;
  arrival.unit = unit;
  arrival.ticket = ticket;
}
