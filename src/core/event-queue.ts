import type { Pointer, Wasm } from "./wasm.ts";

interface QueueExports {
  queueCreate(): Pointer;
  queuePush(queue: Pointer, timeNs: number, priority: number, payload: number): void;
  queueNextTimeNs(queue: Pointer): number;
  queuePop(queue: Pointer): number;
}

/** Events in a total order: time, then priority (0 to 65535, the lower first), then order of insertion. */
export class EventQueue<Event> {
  /** Infinity when the queue is empty. */
  nextTimeNs = Number.POSITIVE_INFINITY;
  private readonly exports: QueueExports;
  private readonly queue: Pointer;
  private readonly events: (Event | undefined)[] = [];
  private readonly freeSlots: number[] = [];

  constructor(wasm: Wasm) {
    this.exports = wasm.exports<QueueExports>();
    this.queue = this.exports.queueCreate();
  }

  push(timeNs: number, priority: number, event: Event): void {
    const slot = this.freeSlots.pop() ?? this.events.length;
    this.events[slot] = event;
    this.exports.queuePush(this.queue, timeNs, priority, slot);
    if (timeNs < this.nextTimeNs) this.nextTimeNs = timeNs;
  }

  /** Removes and gives the first event. The queue must not be empty. */
  pop(): Event {
    const slot = this.exports.queuePop(this.queue);
    const event = this.events[slot] as Event;
    this.events[slot] = undefined;
    this.freeSlots.push(slot);
    this.nextTimeNs = this.exports.queueNextTimeNs(this.queue);
    return event;
  }
}
