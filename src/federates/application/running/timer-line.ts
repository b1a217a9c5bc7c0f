import type { Units } from "../../../core/units.ts";
import { type AppInstance, PREFETCH } from "./unit-host.ts";

export interface Timer {
  readonly owner: AppInstance;
  /** Undefined fires once. */
  readonly line: TimerLine | undefined;
  /** Undefined once it has ended or is cancelled. */
  action: (() => void) | undefined;
  dueNs: number;
  /** Counts up with each timer that is set or repeated. */
  turn: number;
}

const PREFETCHED_TIMERS = 32;

/** The timers of one period, which come due in the order in which they line up. */
export class TimerLine {
  readonly periodNs: number;
  count = 0;
  /** Keeps the compiler from dropping the reads of `prefetch`. */
  checksum = 0;
  private readonly units: Units;
  /** A ring, whose length is a power of two. */
  private timers: (Timer | undefined)[] = [undefined];
  private head = 0;

  constructor(periodNs: number, units: Units) {
    this.units = units;
    this.periodNs = periodNs;
  }

  get first(): Timer | undefined {
    return this.timers[this.head];
  }

  append(timer: Timer): void {
    if (this.count === this.timers.length) {
      const { timers, head } = this;
      this.timers = [...timers.slice(head), ...timers.slice(0, head), ...timers.map(() => undefined)];
      this.head = 0;
    }
    this.timers[(this.head + this.count++) & (this.timers.length - 1)] = timer;
  }

  dropFirst(): void {
    this.timers[this.head] = undefined;
    this.head = (this.head + 1) & (this.timers.length - 1);
    this.count--;
    if (this.count >= PREFETCHED_TIMERS && this.head % PREFETCHED_TIMERS === 0) this.prefetch();
  }

  /** Reads what the next timers are likely to need. Each pass follows one reference, so that its waits overlap. */
  private prefetch(): void {
    const { timers, head } = this;
    const { x, y, generation, flags } = this.units;
    const end = head + PREFETCHED_TIMERS;
    let sum = 0;
    for (let index = head; index < end; index++) sum += timers[index]!.owner.handle;
    for (let index = head; index < end; index++) sum += typeof timers[index]!.action === "function" ? 1 : 0;
    for (let index = head; index < end; index++) {
      const { handle } = timers[index]!.owner;
      sum += x[handle]! + y[handle]! + generation[handle]! + flags[handle]!;
    }
    for (let index = head; index < end; index++) {
      sum += timers[index]!.owner.unit?.[PREFETCH]() ? 1 : 0;
    }
    this.checksum = sum;
  }
}
