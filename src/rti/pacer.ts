import { setImmediate } from "node:timers/promises";
import { NS_PER_MS } from "../support/time.ts";
import type { Federation } from "./federation.ts";
import { Lag } from "./lag.ts";

/** A wait is cut into pieces no longer than this, which also keeps a paused process alive. */
const LONGEST_SLEEP_MS = 1000;

/** Holds a run to the wall clock, or still. It decides when time is granted, never in which order. */
export class Pacer {
  /** From when the first grant of each millisecond was due, to when the last was served. */
  readonly lag = new Lag();
  private simulatedPerWall: number;
  private paused = false;
  /** While paused, grants up to this time are still served. */
  private stepEndNs = -1;
  /** The moment that the pace is counted from. A run that falls behind catches up. */
  private anchor: { readonly wallMs: number; readonly timeNs: number } | undefined;
  private changes = 0;
  private wake: (() => void) | undefined;

  /** Simulated seconds per second. Infinity is as fast as can be. */
  constructor(factor: number) {
    this.simulatedPerWall = factor;
  }

  get factor(): number {
    return this.simulatedPerWall;
  }

  get isPaused(): boolean {
    return this.paused;
  }

  setFactor(factor: number): void {
    this.simulatedPerWall = factor;
    this.noteChange();
  }

  /** With a time, the run first goes on to it at full speed. */
  pause(atNs = -1): void {
    this.paused = true;
    this.stepEndNs = atNs;
    this.noteChange();
  }

  resume(): void {
    this.paused = false;
    this.noteChange();
  }

  /** In place of `federation.runUntil(Infinity)`. */
  async run(federation: Federation, signal: AbortSignal | undefined): Promise<void> {
    const { clock } = federation;
    const wake = (): void => this.wake?.();
    signal?.addEventListener("abort", wake, { once: true });
    while (!signal?.aborted) {
      const nextNs = Math.min(clock.nextGrantNs, clock.endNs);
      if (!Number.isFinite(nextNs) || (clock.nextGrantNs > clock.endNs && clock.nowNs >= clock.endNs)) break;
      const allowedNs = this.allowedNs(clock.nowNs);
      if (nextNs <= allowedNs) {
        const { changes, anchor, factor } = this;
        // A backlog is served a millisecond at a time, or a long stall would count as one late moment.
        const untilNs = anchor ? Math.min(allowedNs, nextNs + Math.floor(NS_PER_MS * factor)) : allowedNs;
        await federation.runUntil(untilNs, () => this.changes !== changes);
        if (anchor) this.lag.note(performance.now() - anchor.wallMs - (nextNs - anchor.timeNs) / NS_PER_MS / factor);
        await setImmediate();
      } else {
        await this.sleep(this.paused ? LONGEST_SLEEP_MS : (nextNs - allowedNs) / NS_PER_MS / this.factor);
      }
    }
    signal?.removeEventListener("abort", wake);
  }

  private allowedNs(nowNs: number): number {
    if (this.paused) return this.stepEndNs;
    if (!Number.isFinite(this.factor)) return Number.POSITIVE_INFINITY;
    this.anchor ??= { wallMs: performance.now(), timeNs: nowNs };
    return this.anchor.timeNs + Math.floor((performance.now() - this.anchor.wallMs) * NS_PER_MS * this.factor);
  }

  private noteChange(): void {
    this.anchor = undefined;
    this.changes++;
    this.wake?.();
  }

  private sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(ms, LONGEST_SLEEP_MS));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
