import { EventQueue } from "../../../core/event-queue.ts";
import { type FederateContext, Phase } from "../../../rti/federate.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import type { AppRunner } from "./app-runner.ts";
import { type Timer, TimerLine } from "./timer-line.ts";
import type { AppInstance } from "./unit-host.ts";

/** docs/apps.md states these. */
const MAX_TIMERS = 3_000_000;
const MAX_ROUNDS = 1_000_000;

/** The timers of all apps. Those that are due together fire in the order in which they were set. */
export class Timers {
  private readonly context: FederateContext;
  private readonly runner: AppRunner;
  /** Of each line, only the first timer is in it. */
  private readonly queue: EventQueue<Timer>;
  private readonly lines = new Map<number, TimerLine>();
  private turns = 0;
  private running = 0;
  /** How often, within the present instant, timers have fired that the ones before them had set. */
  private rounds = 0;

  constructor(context: FederateContext, runner: AppRunner) {
    this.context = context;
    this.runner = runner;
    this.queue = new EventQueue(context.core.wasm);
  }

  get nextTimeNs(): number {
    return this.queue.nextTimeNs;
  }

  /** With a period above 0, the delay must be that period. */
  set(owner: AppInstance, delayNs: number, periodNs: number, action: () => void): Cancel {
    if (++this.running > MAX_TIMERS && this.running > this.context.core.units.grownLimit(MAX_TIMERS)) {
      throw new RangeError(`The apps have ${this.running - 1} timers running, which is the limit.`);
    }
    if (this.rounds > MAX_ROUNDS) {
      throw new RangeError(
        `${MAX_ROUNDS} timers or events without a delay have set each other off, which is the limit.`,
      );
    }
    const line =
      periodNs > 0 ? (this.lines.get(periodNs) ?? new TimerLine(periodNs, this.context.core.units)) : undefined;
    if (line !== undefined) this.lines.set(periodNs, line);
    const dueNs = this.context.clock.nowNs + delayNs;
    const timer: Timer = { owner, line, action, dueNs, turn: 0 };
    if (dueNs < this.queue.nextTimeNs) this.context.requestAdvance(dueNs, Phase.wakeUp);
    this.enqueue(dueNs, timer);
    return () => this.end(timer);
  }

  /** The caller asks for the next grant. */
  fireDue(timeNs: number): void {
    while (this.queue.nextTimeNs <= timeNs) {
      this.rounds++;
      const first = this.take();
      if (this.queue.nextTimeNs > timeNs) {
        this.fire(first, timeNs);
        continue;
      }
      const due = [first];
      while (this.queue.nextTimeNs <= timeNs) due.push(this.take());
      for (const timer of due.sort((a, b) => a.turn - b.turn)) this.fire(timer, timeNs);
    }
    this.rounds = 0;
  }

  private fire(timer: Timer, timeNs: number): void {
    const { action, owner, line } = timer;
    if (action === undefined || owner.stopped) {
      this.end(timer);
      if (line?.count === 0) this.lines.delete(line.periodNs);
      return;
    }
    if (line === undefined) this.end(timer);
    else this.enqueue(timeNs + line.periodNs, timer);
    this.runner.call(owner, action);
  }

  private end(timer: Timer): void {
    if (timer.action !== undefined) this.running--;
    timer.action = undefined;
  }

  private take(): Timer {
    const timer = this.queue.pop();
    timer.line?.dropFirst();
    const next = timer.line?.first;
    if (next !== undefined) this.queue.push(next.dueNs, 0, next);
    return timer;
  }

  private enqueue(dueNs: number, timer: Timer): void {
    if (dueNs > this.context.clock.endNs) {
      this.end(timer);
      return;
    }
    const { line } = timer;
    timer.dueNs = dueNs;
    timer.turn = this.turns++;
    if (line === undefined || line.count === 0) this.queue.push(dueNs, 0, timer);
    line?.append(timer);
  }
}
