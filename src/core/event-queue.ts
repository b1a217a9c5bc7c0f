import type { Calls } from "./generated/boundary.ts";
import type { Pointer } from "./memory.ts";
import type { Wasm } from "./wasm.ts";

/** Events in a total order: time, then priority (0 to 65535, the lower first), then order of insertion. */
export class EventQueue<Event> {
  /** Infinity when the queue is empty. */
  nextTimeNs = Number.POSITIVE_INFINITY;
  private readonly calls: Calls;
  private readonly queue: Pointer<"EventQueue">;
  private readonly events: (Event | undefined)[] = [];
  private readonly freeSlots: number[] = [];

  constructor(wasm: Wasm) {
    this.calls = wasm.calls;
    this.queue = this.calls.queueCreate();
  }

  push(timeNs: number, priority: number, event: Event): void {
    const slot = this.freeSlots.pop() ?? this.events.length;
    this.events[slot] = event;
    this.calls["queuePush(queue, timeNs, priority, payload)"](this.queue, timeNs, priority, slot);
    if (timeNs < this.nextTimeNs) this.nextTimeNs = timeNs;
  }

  /** Removes and gives the first event. The queue must not be empty. */
  pop(): Event {
    const slot = this.calls.queuePop(this.queue);
    const event = this.events[slot] as Event;
    this.events[slot] = undefined;
    this.freeSlots.push(slot);
    this.nextTimeNs = this.calls.queueNextTimeNs(this.queue);
    return event;
  }
}
