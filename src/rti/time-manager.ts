import { EventQueue } from "../core/event-queue.ts";
import type { Wasm } from "../core/wasm.ts";
import { RunError } from "../support/errors.ts";
import { formatSeconds, MAX_TIME_NS } from "../support/time.ts";
import type { Clock, Phase } from "./federate.ts";

const PRIORITIES_PER_PHASE = 101;

/** Something that is granted times. */
export interface Grantee {
  readonly id: string;
  readonly priority: number;
  advance(timeNs: number): void | Promise<void>;
}

/** A grantee's requests in one phase. */
export class RequestLine {
  readonly grantee: Grantee;
  readonly rank: number;
  /** The pending times. Nearly always there is one, which `soleNs` holds without the cost of a set. */
  private soleNs = -1;
  private readonly othersNs = new Set<number>();

  constructor(grantee: Grantee, phase: Phase) {
    this.grantee = grantee;
    this.rank = phase * PRIORITIES_PER_PHASE + grantee.priority;
  }

  /** False if the time was already pending. */
  add(timeNs: number): boolean {
    if (timeNs === this.soleNs || (this.othersNs.size > 0 && this.othersNs.has(timeNs))) return false;
    if (this.soleNs < 0) this.soleNs = timeNs;
    else this.othersNs.add(timeNs);
    return true;
  }

  remove(timeNs: number): void {
    if (timeNs === this.soleNs) this.soleNs = -1;
    else this.othersNs.delete(timeNs);
  }
}

/** Grants time in a total order: time, phase, priority, order of asking. */
export class TimeManager implements Clock {
  nowNs: number;
  readonly beginNs: number;
  endNs: number;
  /** Who was granted time last. */
  current: Grantee | undefined;
  private readonly requests: EventQueue<RequestLine>;
  // The limits of the `serve` that is under way.
  private untilNs = 0;
  private grantsLeft = 0;

  constructor(wasm: Wasm, beginNs: number, endNs: number) {
    this.nowNs = beginNs;
    this.beginNs = beginNs;
    this.endNs = endNs;
    this.requests = new EventQueue(wasm);
  }

  get nextGrantNs(): number {
    return this.requests.nextTimeNs;
  }

  hasRequestsUntil(untilNs: number): boolean {
    const { nextTimeNs } = this.requests;
    return nextTimeNs <= untilNs && nextTimeNs <= this.endNs && nextTimeNs <= MAX_TIME_NS;
  }

  /** Moves the clock over a span in which nothing is requested. */
  idleUntil(untilNs: number): void {
    const targetNs = Math.min(untilNs, this.endNs);
    if (targetNs > this.nowNs && targetNs <= MAX_TIME_NS) this.nowNs = targetNs;
  }

  request(line: RequestLine, timeNs: number): void {
    if (timeNs > this.endNs || timeNs > MAX_TIME_NS) return;
    if (!(timeNs >= this.nowNs) || !Number.isInteger(timeNs)) {
      throw new RunError(
        `Federate "${line.grantee.id}" asked for the time ${timeNs} ns at ${formatSeconds(this.nowNs)} s; ` +
          "expected whole nanoseconds that are not in the past.",
      );
    }
    if (line.add(timeNs)) this.requests.push(timeNs, line.rank, line);
  }

  /** Serves at most so many requests, up to the time. It stops early with the promise of a federate that has to wait. */
  serve(untilNs: number, grants: number): void | Promise<void> {
    this.untilNs = Math.min(untilNs, MAX_TIME_NS);
    this.grantsLeft = grants;
    while (this.grantsLeft > 0 && this.hasRequestsUntil(untilNs)) {
      this.grantsLeft--;
      this.nowNs = this.requests.nextTimeNs;
      const line = this.requests.pop();
      line.remove(this.nowNs);
      this.current = line.grantee;
      const waiting = line.grantee.advance(this.nowNs);
      if (waiting === undefined) continue;
      this.grantsLeft = 0;
      return waiting;
    }
    this.grantsLeft = 0;
  }

  /** Moves the clock, if a request for this time would be the next that is served. */
  tryAdvance(timeNs: number): boolean {
    const isNext = timeNs < this.requests.nextTimeNs && timeNs >= this.nowNs;
    if (!isNext || timeNs > this.untilNs || timeNs > this.endNs || this.grantsLeft === 0) return false;
    this.grantsLeft--;
    this.nowNs = timeNs;
    return true;
  }
}
